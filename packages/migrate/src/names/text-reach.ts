import type { ast, Script } from "@gtkds/core-parser";
import { type Context, isWrite, type Reference, type Site } from "@gtkds/lower";
import { calleeName } from "../facts/receivers.ts";
import { textOf } from "../facts/syntax.ts";
import type { Call, Cell, ValueFlow } from "../facts/value-flow.ts";
import { firstWhere } from "../lists.ts";
import { type Migration, placeOf } from "../migration.ts";
import type { Place } from "../output/findings.ts";
import type { Reach, Reaches } from "./reach.ts";
import { findNamesOfRevivedFunctions } from "./revived-functions.ts";
import { assignedWordsIn, pathRootOf, usedWordsIn, wordsIn } from "./words.ts";

/** Stands for a part of a text that is known only when the program runs. */
const GAP = "\0";
const HANDLER_IN_TEXT = /(?:\son[a-z]+\s*=\s*\\?["']?|javascript:)([^>]*)/gi;
const CALLBACK_IN_ADDRESS = /[?&](?:callback|jsonp|onload|cb)=([\w$]+)/gi;
/** Direct `eval` in a module is strict: it declares nothing outside itself, and refuses old syntax. */
const NEEDS_SLOPPY_MODE = /\b(?:var|function|with|this|arguments|delete\s+[\w$]+\s*(?:$|[;)]))\b|\b0\d|\\[0-7]/;

/** An expression's text, as far as the program shows it. */
function knownText(flow: ValueFlow, expression: ast.SyntaxNode, context: Context, depth = 0): string {
  let text = "";
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const reference = depth < 3 ? flow.referenceAt(node, context) : undefined;
    const values = reference?.binding?.kind !== "parameter" && reference && flow.assigned.get(flow.cellOf(reference));
    if (node.type === "BinaryExpression" && node.operator === "+") pending.push(node.right, node.left);
    else if (node.type === "Literal") text += String(node.value);
    else if (node.type === "TemplateLiteral") text += node.quasis.map(textOf).join(GAP);
    else if (values && values.length === 1 && (reference.binding?.writes ?? 0) <= 1)
      text += knownText(flow, values[0].node, values[0].context, depth + 1);
    else text += (reference && constantParameter(flow, reference)) ?? GAP;
  }
  return text;
}

/** The `"ga"` in `(function (name) { window[name] = …; })("ga")`. */
function constantParameter(flow: ValueFlow, { binding, node, context }: Reference): string | undefined {
  const owner = binding?.kind === "parameter" && binding.writes === 0 ? binding.scope.owner : undefined;
  if (owner?.holder?.type !== "CallExpression" || owner.holder.callee !== owner.node || owner.binding?.isUsed)
    return undefined;
  const [value] = flow.expressionsOf(node, context);
  return value?.type === "Literal" ? String(value.value) : undefined;
}

function isText(node: ast.SyntaxNode | undefined): boolean {
  return node !== undefined && /^(?:Literal|TemplateLiteral|BinaryExpression)$/.test(node.type);
}

/** The arguments of a call that are run as code. */
function codeGivenTo(migration: Migration, { site, callee, values }: Call, evals: Set<Cell>): ast.SyntaxNode[] {
  const target = callee.type === "SequenceExpression" ? callee.expressions[callee.expressions.length - 1] : callee;
  const isDeclared = migration.flow.referenceAt(target, site.context)?.binding;
  const isEval = migration.flow.sources(callee, site.context).some((cell) => evals.has(cell));
  const name = isEval ? "eval" : isDeclared ? "" : calleeName(target);
  const [first, second] = values;
  if (name === "Function") return values.slice(-1);
  if (name === "eval" || name === "execScript" || name === "globalEval") return values.slice(0, 1);
  if (name === "setAttribute" && first?.type === "Literal" && /^on/i.test(String(first.value)) && second)
    return [second];
  if ((name !== "setTimeout" && name !== "setInterval") || !first) return [];
  return isText(first) || /[^\0]/.test(knownText(migration.flow, first, site.context)) ? [first] : [];
}

class TextSearch {
  readonly #migration: Migration;
  readonly #reaches: Reaches;
  /** The program's top-level names, sorted, and the same spelled backwards. */
  readonly #names: string[];
  readonly #reversedNames: string[];
  /** The lookups by a part of a name that have been followed. */
  readonly #patterns = new Set<string>();
  /** Set once some name or code is known only at run time, so that any string of the program may be a part of it. */
  #runsUnknownCode = false;
  #looksUpUnknownName = false;
  #mayWriteUnknownName = false;

  constructor(migration: Migration, reaches: Reaches, names: string[]) {
    this.#migration = migration;
    this.#reaches = reaches;
    this.#names = names.toSorted();
    this.#reversedNames = names.map(reversed).sort();
  }

  run(): void {
    const migration = this.#migration;
    for (const site of migration.own(this.#reaches.computed))
      this.#followLookup(site, isWrite(site.use) || site.use === "delete");
    const evals = migration.flow.variablesHolding(["eval"]);
    const revivers = new Map<Script, Place>();
    const directEvals = new Set<ast.Node>(migration.analysis.evals.map(({ node }) => node));
    for (const call of migration.flow.calls) {
      const { site } = call;
      const isOwn = migration.isOwn(site.context);
      for (const code of codeGivenTo(migration, call, evals)) {
        const text = knownText(migration.flow, code, site.context);
        if (text === `(${GAP})`) revivers.set(site.context.inclusion.script, placeOf(site));
        // A library's own text, such as a template compiler's, has many words that are not meant for this program.
        if (isOwn) this.#followCode(site, text, directEvals.has(site.node));
        else if (!text.includes(GAP))
          this.#addCode(text, placeOf(site), "a script that stays classic evaluates it here");
      }
    }
    const strings = migration.inclusions.flatMap((inclusion) =>
      migration.syntax.of(inclusion).strings.map((node) => ({
        text: textOf(node),
        file: inclusion.file,
        offset: node.start,
        isPart: /^(?:Binary|Template)/.test(migration.syntax.parentOf(inclusion, node)?.type ?? ""),
      })),
    );
    for (const string of strings) this.#findHandlers(string.text, string);
    for (const string of strings) this.#searchString(string.text, string, string.isPart);
    this.#searchPage();
    findNamesOfRevivedFunctions(migration, this.#reaches, revivers);
  }

  #addCode(code: string, place: Place, why: string, advice = "use a function in place of the text"): void {
    const assigned = new Set(assignedWordsIn(code));
    for (const name of wordsIn(code)) this.#reaches.add(name, { place, why, advice, mayWrite: assigned.has(name) });
  }

  /** `window["on" + action]` may be any name that starts with `on`. */
  #followLookup(site: Site<ast.MemberExpression>, mayWrite: boolean): void {
    const parts = knownText(this.#migration.flow, site.node.property, site.context).split(GAP);
    const [start, end] = [parts[0], parts[parts.length - 1]];
    const advice = "look it up in an object of the program's own";
    const reach: Reach = {
      place: placeOf(site),
      why: "this may look it up by text",
      advice,
      mayWrite,
      isProperty: true,
    };
    if (parts.length === 1) this.#reaches.addProperty(start, site, mayWrite);
    else if (start || end) {
      const pattern = [start, end, mayWrite].join(GAP);
      if (this.#patterns.has(pattern)) return;
      this.#patterns.add(pattern);
      const near = start
        ? startingWith(this.#names, start)
        : startingWith(this.#reversedNames, reversed(end)).map(reversed);
      for (const name of near) if (name.endsWith(end)) this.#reaches.add(name, reach);
    } else {
      this.#looksUpUnknownName = true;
      this.#mayWriteUnknownName ||= mayWrite;
      this.#migration.warn(
        site,
        "this reaches a global by a computed name, and only the names that the program spells in a string stay global",
        "name any other that it needs with --keep-global",
      );
    }
  }

  #followCode(site: Site<ast.Node>, code: string, isDirect: boolean): void {
    const migration = this.#migration;
    const { context } = site;
    const isLocal = (name: string): boolean => isDirect && (context.scope.lookUp(name)?.scope.parent ?? null) !== null;
    const assigned = new Set(assignedWordsIn(code));
    for (const name of wordsIn(code).filter((word) => !isLocal(word))) {
      const advice = "use a function in place of the text";
      this.#reaches.add(name, {
        place: placeOf(site),
        why: "this evaluates text that names it",
        isEvaluated: true,
        advice,
        mayWrite: assigned.has(name),
      });
    }
    const isStrictNow = isDirect && !context.strict;
    if (code.includes(GAP)) {
      this.#runsUnknownCode = true;
      const strictness = isStrictNow ? "is now strict, and " : "";
      const message = `the text that this evaluates ${strictness}finds only those globals that the program spells in a string`;
      migration.warn(site, message, "write it without text, or name what it needs with --keep-global");
    } else if (isStrictNow) {
      const isUndeclared = (name: string): boolean => !context.scope.lookUp(name);
      const isRenamed = /\b(?:yield|await|let|static|package|interface|implements|private|protected|public)\b/.test(
        code,
      );
      const isInWith = migration.flow
        .referenceAt((site.node as ast.CallExpression).callee, context)
        ?.detours?.some(({ kind }) => kind === "with");
      if (NEEDS_SLOPPY_MODE.test(code) || isRenamed || isInWith || [...assigned].some(isUndeclared))
        migration.warn(
          site,
          "the text that this evaluates is now strict code of a module, where it may not mean the same",
          "write it without eval",
        );
    }
  }

  #findHandlers(text: string, place: Place): void {
    for (const [, code] of text.matchAll(HANDLER_IN_TEXT)) {
      this.#addCode(code, place, "a handler in this markup uses it", "attach the handler with addEventListener");
      // The rest of the handler is in another string.
      if (!/["']\s*(?:$|\/|\s[\w-]+=)/.test(code) || !code.includes(")")) this.#runsUnknownCode = true;
    }
    this.#findCallbacks(text, place);
  }

  #findCallbacks(text: string, place: Place): void {
    for (const [, name] of text.matchAll(CALLBACK_IN_ADDRESS)) {
      const why = "this address names it as a callback";
      this.#reaches.add(name, {
        place,
        why,
        advice: "nothing, unless the service has another interface",
        mayWrite: false,
      });
    }
  }

  /** A string that `isPart` of a longer one may be the start of an assignment. */
  #searchString(text: string, place: Place, isPart: boolean): void {
    const { subject, analysis } = this.#migration;
    const advice = "if nothing takes this text for code, remove the global";
    const root = pathRootOf(text);
    if (this.#runsUnknownCode) {
      const assigned = assignedWordsIn(text);
      for (const name of [...usedWordsIn(text), ...assigned, ...(root ? [root] : [])]) {
        const mayWrite = (name === root && isPart) || assigned.includes(name);
        this.#reaches.add(name, { place, why: "this text, which may be evaluated, names it", advice, mayWrite });
      }
    }
    if (!root) return;
    // A library is told the name of a class, a function or a path, but hardly that of a plain variable.
    const isForLibrary = root !== text || /^[A-Z]/.test(root) || analysis.top.body.bindings?.get(root)?.functions;
    const hasLibrary = this.#reaches.hasSearchingLibrary || subject.page?.unseenScripts.length;
    if (this.#looksUpUnknownName || (hasLibrary && isForLibrary)) {
      const why = "it may be looked up by this text";
      this.#reaches.add(root, { place, why, advice, mayWrite: this.#mayWriteUnknownName, isProperty: true });
    }
  }

  #searchPage(): void {
    const { page } = this.#migration.subject;
    if (!page) return;
    const readsMarkup =
      this.#reaches.hasSearchingLibrary ||
      page.unseenScripts.length > 0 ||
      this.#runsUnknownCode ||
      this.#looksUpUnknownName;
    for (const outside of page.texts) {
      const { text, kind, why } = outside;
      if (kind === "code") this.#addCode(text, outside, why, "make that code import it");
      else {
        this.#findHandlers(text, outside);
        if (readsMarkup && kind === "markup")
          this.#addCode(text.replace(/^[^=]*=/, ""), outside, why, "if nothing takes that for code, remove the global");
      }
    }
  }
}

function reversed(text: string): string {
  return [...text].reverse().join("");
}

function startingWith(sorted: string[], start: string): string[] {
  const from = firstWhere(sorted, (name) => name >= start);
  return sorted.slice(
    from,
    firstWhere(sorted, (name) => name > start && !name.startsWith(start)),
  );
}

/** Finds the names that are reached through text: by `window[name]`, by `eval` and its like, and from markup. */
export function findNamesInText(migration: Migration, reaches: Reaches, names: string[]): void {
  new TextSearch(migration, reaches, names).run();
}
