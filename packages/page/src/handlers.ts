import type { ast, SourceFile } from "@gtkds/core-parser";
import { decodeHTMLAttribute } from "entities/decode";
import { percentDecoded } from "./addresses.ts";
import { FORM_MEMBERS, isInHandlerScope } from "./handler-scope.ts";
import { attributeOf, type Element } from "./markup.ts";
import type { Handler } from "./model.ts";

/** Other attributes start with `on` too, such as `only` and Polymer's `on-tap`. */
const EVENT_ATTRIBUTE = new RegExp(
  `^on(?:${`abort (?:after|before)\\w+ (?:webkit)?(?:animation|transition|fullscreen)\\w+ (?:aux|dbl)?click begin blur
    cancel canplay\\w* \\w*change close command context\\w+ copy cut drag\\w* drop emptied end ended error focus\\w*
    formdata \\w*pointer\\w+ input invalid key\\w+ load\\w* message\\w* mouse\\w+ offline online page\\w+ paste pause
    play playing popstate progress \\w*rejection\\w* repeat reset resize scroll\\w* search seek\\w+ select\\w* stalled
    storage submit suspend timeupdate toggle touch\\w+ unload waiting wheel`.replace(/\s+/g, "|")})$`,
);

/** A `<body>` takes these for the window, so they see only the globals. */
const WINDOW_EVENT =
  /^on(?:(?:before)?(?:un)?load|error|resize|scroll|focus|blur|hashchange|message|page\w+|popstate)$/;
const LINK_ATTRIBUTES = ["href", "xlink:href", "action", "formaction"];
const SCHEME = /^[\0- ]*javascript:/i;

/** Text, and for each index up to its length the offset in the page that it came from. */
interface Decoded {
  text: string;
  offsets: number[];
}

function decoded({ text, offsets }: Decoded, escapes: RegExp, decode: (escaped: string) => string): Decoded {
  const moved: number[] = [];
  let copied = 0;
  const copyUpTo = (end: number): void => {
    while (copied < end) moved.push(offsets[copied++]);
  };
  const plain = text.replace(escapes, (escaped, at: number) => {
    const meaning = decode(escaped);
    if (meaning === escaped) return escaped;
    copyUpTo(at);
    for (let count = 0; count < meaning.length; count++) moved.push(offsets[at]);
    copied += escaped.length;
    return meaning;
  });
  copyUpTo(offsets.length);
  return { text: plain, offsets: moved };
}

/** An attribute's value with its character references decoded. */
function valueAt(page: string, { start, end }: ast.Range): Decoded {
  const [head = "", quote = ""] = /^[^=]*=\s*(["']?)/.exec(page.slice(start, end)) ?? [];
  const first = head ? start + head.length : end;
  const text = page.slice(first, end - quote.length);
  const offsets = Array.from({ length: text.length + 1 }, (_, index) => first + index);
  // What follows a reference with no semicolon decides whether it is one.
  return decoded({ text, offsets }, /&#?\w+[;=]?/g, decodeHTMLAttribute);
}

function linkCode(value: Decoded): Decoded {
  const skipped = SCHEME.exec(value.text)?.[0].length ?? 0;
  const code = { text: value.text.slice(skipped), offsets: value.offsets.slice(skipped) };
  return decoded(code, /(?:%[\da-f]{2})+|[\t\n]/gi, (escaped) => (/^\s/.test(escaped) ? "" : percentDecoded(escaped)));
}

/** Finds the code in a page's attributes. */
export class HandlerReader {
  readonly #file: SourceFile;
  readonly #formsById = new Map<string, Element>();
  /** The names that each form has for its controls. */
  readonly #controls = new Map<Element, Set<string>>();

  constructor(file: SourceFile, elements: Element[]) {
    this.#file = file;
    for (const element of elements) {
      if (element.name === "form") this.#formsById.set(attributeOf(element, "id") ?? "", element);
    }
    for (const element of elements) {
      const form = this.#formOf(element);
      if (!form || form === element) continue;
      const names = this.#controls.get(form) ?? new Set();
      this.#controls.set(form, names.add(attributeOf(element, "name") ?? "").add(attributeOf(element, "id") ?? ""));
    }
  }

  handlersOf(element: Element): Handler[] {
    const handlers: Handler[] = [];
    for (const [attribute, { value, range }] of element.attributes) {
      const isLink = LINK_ATTRIBUTES.includes(attribute) && SCHEME.test(value);
      if (!isLink && !EVENT_ATTRIBUTE.test(attribute)) continue;
      const written = valueAt(this.#file.text, range);
      const code = isLink ? linkCode(written) : written;
      const supplied = isLink ? [] : this.#supplied(code.text, element, attribute);
      const [start, end] = [code.offsets[0], code.offsets[code.text.length]];
      const isAsWritten = this.#file.text.slice(start, end) === code.text;
      const input = { file: this.#file, start, end, parameters: supplied, decoded: isAsWritten ? undefined : code };
      const { name, inTemplate } = element;
      handlers.push({ element: name, attribute, range, code: code.text, supplied, inTemplate, input });
    }
    return handlers;
  }

  #formOf(element: Element): Element | undefined {
    if (element.name === "form") return element;
    if (!FORM_MEMBERS.has(element.name)) return undefined;
    const id = attributeOf(element, "form");
    return id ? this.#formsById.get(id) : element.form;
  }

  #supplied(code: string, element: Element, attribute: string): string[] {
    if (/^(?:body|frameset)$/.test(element.name) && WINDOW_EVENT.test(attribute)) {
      return attribute === "onerror" ? ["event", "source", "lineno", "colno", "error"] : ["event"];
    }
    const form = this.#formOf(element);
    const controls = form && this.#controls.get(form);
    const isSupplied = (name: string): boolean =>
      controls?.has(name) || isInHandlerScope(name, element.name, form !== undefined);
    return [...new Set([element.inSvg ? "evt" : "event", ...freeWordsIn(code).filter(isSupplied)])];
  }
}

const KEYWORD =
  /^(?:break|case|catch|class|const|continue|default|delete|do|else|false|finally|for|function|if|in|instanceof|let|new|null|return|switch|this|throw|true|try|typeof|undefined|var|void|while|with)$/;

/** The words of a short piece of code that may be variables: not keywords, properties, or parts of a string. */
export function freeWordsIn(code: string): string[] {
  const words = code.match(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?:(?<!\.)\.\s*)?[\p{ID_Continue}$]+/gu) ?? [];
  return words.filter((word) => !/^["'.\d]/.test(word) && !KEYWORD.test(word));
}
