import { nameOf, type Script } from "@gtkds/core-parser";
import type { Handler, Page, ScriptTag } from "../model.ts";
import { CallerSearch, isPassedOn } from "./callers.ts";
import { type CodeIndex, codeOf, nameOfPlace, type Place, placesMatching, textOf } from "./code-index.ts";
import { around, type CallPlace, callOf, isAssignedTo, isCall, lastName, memberNamedAt, memberOn } from "./syntax.ts";
import { howTagIsPicked, SELECTS_SCRIPTS } from "./tag-search.ts";
import { Values } from "./values.ts";

/** What a script's code asks of the way in which it is loaded. */
export interface Need {
  /**
   * `tag`: it must keep its own tag. `parser`: it feeds the parser. `place`: it must run when the parser reaches it.
   * `element`: other code may look for its tag, which need not be the one that runs it. `turn`: it leaves promise jobs
   * that must run before the next script does.
   */
  of: "tag" | "parser" | "place" | "element" | "turn";
  tag: ScriptTag;
  /** Completes "it …". */
  why: string;
}

/** Each word can begin one of the uses that `CodeNeeds` looks for. */
const SIGNS =
  /(?<![\w$])(?:write(?:ln)?|currentScript|scripts|getElements?By\w+|querySelector(?:All)?|(?:on)?readystatechange|body|head|forms|images|links|MutationObserver|customElements|addEventListener|eval|lastChild|lastElementChild|then|queueMicrotask|await|(?:\$|jQuery)(?=\s*\())(?![\w$])/g;

/** Nothing that is done with these depends on how much of the body there is. */
const BODY_ITSELF = /^(?:addEventListener|className|classList|dataset|[gs]etAttribute|id|on\w+|style)$/;

/** An event's name, as in `onload = f`, `window.onload = f`, `addEvent(window, "load", f)` or `$(window).load(f)`. */
function isAboutTheWindow(place: Place): boolean {
  const { node, parent, inclusion } = place;
  if (!parent) return false;
  if (/\b(?:window|self)\b/.test(inclusion.file.text.slice(parent.node.start, node.start))) return true;
  const callee = isCall(parent.node) && parent.node.callee;
  return isAssignedTo(place) || (callee && callee.type === "Identifier" && callee.name === "addEventListener");
}

/** `eval(unescape("%64%6f…"))` is how pages hid a `document.write` of an e-mail address. */
function evaluatesEncodedText(place: Place): boolean {
  const text = callOf(memberNamedAt(place) ?? place)?.node.arguments[0];
  return isCall(text) && /^(?:unescape|decodeURI\w*|atob|fromCharCode)$/.test(lastName(text.callee) ?? "");
}

/** `addEventListener("error", f, true)` hears of each image or style sheet that fails from then on. */
function catchesFailedLoads(place: Place): boolean {
  const [type, , captures] = callOf(place)?.node.arguments ?? [];
  return type?.type === "Literal" && type.value === "error" && captures?.type === "Literal" && captures.value === true;
}

/** Finds the code that would not do the same in a module, which runs once the whole page is parsed and has no tag. */
export class CodeNeeds {
  readonly list: Need[] = [];
  /** Code of a trusted script that may or may not run while the page loads. `why` completes "this …". */
  readonly doubts: { place: Place; why: string }[] = [];
  readonly #isTrusted: ((script: Script) => boolean) | undefined;
  readonly #page: Page;
  readonly #index: CodeIndex;
  readonly #callers: CallerSearch;
  readonly #values: Values;
  readonly #tags: Map<Script, ScriptTag>;
  readonly #lastBlocking: Script | undefined;

  constructor(page: Page, index: CodeIndex, tags: Map<Script, ScriptTag>, isTrusted?: (script: Script) => boolean) {
    this.#isTrusted = isTrusted;
    this.#page = page;
    this.#index = index;
    this.#tags = tags;
    this.#callers = new CallerSearch(index);
    this.#values = new Values(index);
    this.#lastBlocking = [...tags].findLast(([, { timing }]) => timing === "blocking")?.[0];
    for (const inclusion of index.inclusions) {
      for (const [place, word] of placesMatching(inclusion, SIGNS)) this.#consider(place, word);
    }
    for (const handler of page.handlers) if (handler.element === "body") this.#considerRivals(handler);
  }

  /**
   * `<body onload>` replaces an `onload` that an earlier script has set, and runs after that script's listeners. A
   * module would come second, and so turn both round.
   */
  #considerRivals({ attribute, range }: Handler): void {
    const isBefore = (script: Script): boolean => (this.#tags.get(script)?.range.start ?? range.start) < range.start;
    const sign = new RegExp(`\\b(?:on)?${attribute.slice("on".length)}\\b`, "g");
    for (const inclusion of this.#index.inclusions.filter(({ script }) => isBefore(script))) {
      for (const [place] of placesMatching(inclusion, sign)) {
        if (!isAboutTheWindow(place)) continue;
        const runners = this.#callers.plainRunners(place).filter(isBefore);
        this.#add(runners, "place", `waits for the same event as the body's ${attribute}`, place);
      }
    }
  }

  #consider(place: Place, word: string): void {
    const member = memberNamedAt(place);
    if (word === "write" || word === "writeln") {
      if (this.#writesToPage(place)) this.#write(place, `calls document.${word}`);
    } else if (word === "currentScript") {
      const isRead = member ? !isAssignedTo(member) : place.parent?.parent?.node.type === "ObjectPattern";
      if (isRead) this.#possibly(place, "tag", "reads document.currentScript");
    } else if (word.endsWith("readystatechange")) {
      if (this.#listensToPage(place)) this.#listener(place);
    } else if (word === "eval") {
      if (evaluatesEncodedText(place)) this.#plainly(place, "parser", "evaluates encoded text, which may write");
    } else if (word === "addEventListener") {
      if (catchesFailedLoads(member ?? place)) this.#readsPartly(place);
    } else if (word === "customElements") {
      if (lastName(memberOn(member ?? place)?.node ?? place.node) === "define") this.#readsPartly(place);
    } else if (word === "then" || word === "queueMicrotask" || word === "await") {
      if (word === "await" || callOf(member ?? place)) this.#plainly(place, "turn", "leaves a promise job");
    } else if (word === "MutationObserver") {
      if (callOf(member ?? place)) this.#readsPartly(place);
    } else if (word === "$" || word === "jQuery") {
      const call = callOf(member ?? place);
      if (call && /^[^<]/.test(this.#asked(call)?.trim() ?? "")) this.#query(place, call, this.#asked(call));
    } else if (member && this.#values.mayBeThePage(member.node.object)) this.#readOfPage(place, member, word);
    else if (member && word.startsWith("last") && this.#isRootElement(member.node.object)) this.#readsPartly(place);
    else if (member && word === "getElementsByTagName" && this.#isHead(member.node.object)) {
      const call = callOf(member);
      if (call && SELECTS_SCRIPTS.test(this.#asked(call) ?? "")) this.#searchOfTags(place, call);
    }
  }

  #write(place: Place, why: string): void {
    this.#possibly(place, "parser", why);
    // After `var say = document.write.bind(document)`, any later script may write.
    const member = memberNamedAt(place);
    const isKept = member && !callOf(member) && isPassedOn(member);
    if (isKept && this.#lastBlocking && this.#callers.possibleRunners(place)?.length !== 0) {
      this.#add([this.#lastBlocking], "parser", why, place);
    }
  }

  /** The document turns "interactive" before any module runs, and the listener may then need every blocking script. */
  #listener(place: Place): void {
    this.#possibly(place, "place", "waits for the document's readystatechange");
    const isEarly = /["'](?:interactive|loading)["']/.test(codeOf(place.inclusion));
    const tag = this.#lastBlocking && this.#tags.get(this.#lastBlocking);
    if (!tag || !isEarly || this.#callers.plainRunners(place).length === 0) return;
    this.list.push({
      of: "place",
      tag,
      why: `must run before a listener for readystatechange (${nameOfPlace(place)})`,
    });
  }

  #writesToPage(place: Place): boolean {
    const { node, parent } = place;
    const member = memberNamedAt(place);
    if (member) {
      const { object } = member.node;
      return (
        !isAssignedTo(member) && (this.#values.mayBeThePage(object) || this.#values.isPropertyGivenThePage(object))
      );
    }
    if (parent?.parent?.node.type === "ObjectPattern") {
      const holder = parent.parent.parent?.node;
      return holder?.type === "VariableDeclarator" && !!holder.init && this.#values.mayBeThePage(holder.init);
    }
    // The object of a `with` may be the document.
    if (node.type === "Identifier") return !!callOf(place) && !!this.#index.referenceAt(node)?.detours;
    // A packed script holds its words in a string, and evaluates what it makes of them.
    const isEvaluated = around(
      place,
      (outer) => isCall(outer) && /^(?:eval|Function)$/.test(lastName(outer.callee) ?? ""),
    );
    return isEvaluated !== undefined && /\bdocument\b/.test(textOf(isEvaluated));
  }

  #listensToPage(place: Place): boolean {
    const member = memberNamedAt(place);
    if (member) return isAssignedTo(member) && this.#values.mayBeThePage(member.node.object);
    const call = place.parent?.node;
    if (!isCall(call) || call.callee.type !== "MemberExpression") return false;
    return lastName(call.callee) === "addEventListener" && this.#values.mayBeThePage(call.callee.object);
  }

  #isRootElement(node: Place["node"]): boolean {
    return node.type === "MemberExpression" && /^(?:documentElement|head)$/.test(lastName(node) ?? "");
  }

  #isHead(node: Place["node"]): boolean {
    const isFirstFound = node.type === "MemberExpression" && isCall(node.object);
    return isFirstFound || /^(?:head|body|documentElement)$/.test(lastName(node) ?? "");
  }

  #readOfPage(place: Place, member: Place, word: string): void {
    const call = callOf(member);
    const asked = call && this.#asked(call);
    if (word === "scripts") this.#searchOfTags(place, member);
    else if (word === "body") {
      if (!BODY_ITSELF.test(lastName(memberOn(member)?.node ?? member.node) ?? "")) this.#readsPartly(place);
    } else if (word === "head") this.#addsToHead(place, member);
    else if (/^(?:last|forms|images|links)/.test(word)) this.#readsPartly(place);
    else if (call && asked === "head") this.#addsToHead(place, memberOn(call) ?? call);
    else if (call && word === "getElementById") {
      if (asked !== undefined) this.#readsPartly(place, this.#page.elementNames.get(asked) ?? -1);
    } else if (call) this.#query(place, call, /Name$/.test(word) && !/Tag/.test(word) ? undefined : asked);
  }

  /** A style sheet that is added would come after the page's later ones, and so win over them. */
  #addsToHead(place: Place, head: Place): void {
    const method = memberOn(head);
    const appends = method && /^append(?:Child)?$/.test(lastName(method.node) ?? "");
    if (appends && !this.#values.isNewScript(callOf(method)?.node.arguments[0]))
      this.#readsPartly(place, this.#page.lastStyle);
  }

  #query(place: Place, call: CallPlace, selector = ""): void {
    const id = /^#([\w-]+)$/.exec(selector)?.[1];
    if (SELECTS_SCRIPTS.test(selector)) this.#searchOfTags(place, call);
    else if (id) this.#readsPartly(place, this.#page.elementNames.get(id) ?? -1);
    else if (!/^(?:html|head|base|meta|link|title|style)\b/i.test(selector)) this.#readsPartly(place);
  }

  #asked({ node }: CallPlace): string | undefined {
    return this.#values.stringOf(node.arguments[0]);
  }

  #searchOfTags(place: Place, found: Place): void {
    const why = "searches the page for its own tag";
    const picked = howTagIsPicked(found, this.#callers);
    if (picked === "last") this.#possibly(place, "tag", why);
    // A search by address may come at any time, even from a handler, and needs only that the tag is there.
    else if (picked === "address") {
      const code = codeOf(place.inclusion).replaceAll("\\", "");
      this.#add([place.inclusion.script], "tag", why, place);
      for (const tag of this.#tags.values()) {
        if (!tag.path || !code.includes(nameOf(tag.path))) continue;
        this.list.push({ of: "tag", tag, why: `has a tag that is searched for (${nameOfPlace(place)})` });
      }
    }
  }

  /** `seen` is where the last thing starts that the code could find. */
  #readsPartly(place: Place, seen = this.#page.lastContent): void {
    const isAhead = (script: Script): boolean => (this.#tags.get(script)?.range.start ?? seen) < seen;
    if (!isAhead(place.inclusion.script)) return;
    const runners = this.#callers.plainRunners(place).filter(isAhead);
    this.#add(runners, "place", "uses the page while the rest of it is still to come", place);
  }

  #plainly(place: Place, of: Need["of"], why: string): void {
    this.#add(this.#callers.plainRunners(place), of, why, place);
  }

  #possibly(place: Place, of: Need["of"], why: string): void {
    const own = place.inclusion.script;
    const runners = this.#callers.possibleRunners(place);
    if (runners) this.#add(runners, of, why, place);
    else if (this.#isTrusted?.(own)) {
      this.#plainly(place, of, why);
      this.doubts.push({ place, why });
    } else {
      this.#add([own], of, why, place);
      if (this.#lastBlocking && this.#lastBlocking.index > own.index) this.#add([this.#lastBlocking], of, why, place);
    }
  }

  #add(runners: Script[], of: Need["of"], why: string, place: Place): void {
    for (const script of runners) {
      const tag = this.#tags.get(script);
      const who = script === place.inclusion.script ? "" : "may run code that ";
      if (tag) this.list.push({ of, tag, why: `${who}${why} (${nameOfPlace(place)})` });
    }
  }
}
