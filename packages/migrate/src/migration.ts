import { type ast, type Inclusion, nextTokenStart, type Program, type Script } from "@gtkds/core-parser";
import type { Analysis, Binding, Context, FunctionInfo, Settings, Site, WrittenFunction } from "@gtkds/lower";
import { Receivers } from "./facts/receivers.ts";
import { contains, Syntax, textOf } from "./facts/syntax.ts";
import { Timeline } from "./facts/timeline.ts";
import { ValueFlow } from "./facts/value-flow.ts";
import { ensure, groupBy } from "./lists.ts";
import { Platform } from "./names/platform.ts";
import { wordsIn } from "./names/words.ts";
import { Findings, type Place } from "./output/findings.ts";
import { Editor } from "./text/editor.ts";
import { endWithComment, indentAt } from "./text/lines.ts";
import { Style } from "./text/style.ts";
import { type Unit, Units } from "./units.ts";

/** Text outside the program that may name its globals. */
export interface OutsideText extends Place {
  text: string;
  /** `code` is run. `markup` is an attribute or a template, which only a library would take for code. An `address` is an attribute that at most names a callback. */
  kind: "code" | "markup" | "address";
  /** Completes "'name' stays global: …". */
  why: string;
}

/** What to migrate, and what is around it. */
export interface Subject {
  program: Program;
  analysis: Analysis;
  settings: Settings;
  /** The scripts that become modules, by the entry module that loads them. The other scripts stay as they are. */
  runs: Script[][];
  /** A file among those that stays a classic script all the same, and so divides its run in two. */
  isExcluded?: (inclusion: Inclusion) => boolean;
  /** Whether a top-level name was a property of the global object, as a `let` or a `var` of a `module` scope is not. */
  wasGlobal: (name: string) => boolean;
  keepGlobals: string[];
  page?: {
    elementNames: Map<string, number>;
    texts: OutsideText[];
    /** Scripts that the page runs and that cannot be read, as they are on another host. */
    unseenScripts: Place[];
  };
}

export function placeOf({ context, node }: Site<ast.Range>): Place {
  return { file: context.inclusion.file, offset: node.start };
}

/** One migration under way: what is known of the program, and the edits so far. */
export class Migration {
  readonly subject: Subject;
  readonly analysis: Analysis;
  readonly units: Units;
  /** The files that are rewritten, at each place where they are included. */
  readonly inclusions: Inclusion[];
  readonly syntax = new Syntax();
  readonly findings = new Findings();
  readonly platform: Platform;
  readonly flow: ValueFlow;
  readonly receivers: Receivers;
  readonly timeline: Timeline;
  /** The habits of the program as a whole. */
  readonly commonStyle: Style;
  /** Function declarations that never ran, as a later one of the same name took their place from the start. */
  readonly overridden = new Set<FunctionInfo>();
  /** Variables whose names a module cannot spell, with their new names. */
  readonly renamed = new Map<Binding, string>();
  /** Functions that become expressions and must be able to name themselves, with the name that each is to have. */
  readonly ownNames = new Map<FunctionInfo, string>();
  readonly #editors = new Map<Inclusion, Editor>();
  readonly #styles = new Map<Inclusion, Style>();
  readonly #words = new Set<string>();

  constructor(subject: Subject) {
    const { program, analysis, runs } = subject;
    this.subject = subject;
    this.analysis = analysis;
    this.units = new Units(runs, subject.isExcluded ?? (() => false));
    this.inclusions = program.inclusions.filter((inclusion) => this.units.isMigrated(inclusion));
    const files = this.inclusions.map((inclusion) => ({ inclusion, syntax: this.syntax.of(inclusion) }));
    const mentioned = new Set<string>();
    for (const { syntax } of files) {
      for (const word of syntax.words) this.#words.add(word);
      for (const node of syntax.strings) for (const word of wordsIn(textOf(node))) mentioned.add(word);
    }
    const texts = [
      ...files.flatMap(({ syntax }) => syntax.strings.map(textOf)),
      ...(subject.page?.texts.map(({ text }) => text) ?? []),
    ];
    this.commonStyle = new Style(files);
    this.platform = new Platform(subject);
    this.flow = new ValueFlow(analysis);
    this.receivers = new Receivers(analysis, this.flow, this.units, texts);
    this.timeline = new Timeline(analysis, this.flow, this.units, mentioned);
    this.#findOverridden();
  }

  /** Whether code is migrated, and stays in the result. */
  isOwn(context: Context): boolean {
    if (!this.units.isMigrated(context.inclusion)) return false;
    let info: FunctionInfo | undefined = this.overridden.size > 0 ? context.owner : undefined;
    while (info && !this.overridden.has(info)) info = info.outside?.owner;
    return !info;
  }

  own<T extends { context: Context }>(sites: T[]): T[] {
    return sites.filter((site) => this.isOwn(site.context) && !this.#isInLoader(site));
  }

  get ownFunctions(): WrittenFunction[] {
    return this.analysis.functions.filter((info) => this.isOwn(info.outside) && !this.overridden.has(info));
  }

  editor({ inclusion }: { inclusion: Inclusion }): Editor {
    return ensure(this.#editors, inclusion, () => new Editor(inclusion));
  }

  style({ inclusion }: { inclusion: Inclusion }): Style {
    const syntax = this.syntax.of(inclusion);
    return ensure(this.#styles, inclusion, () => new Style([{ inclusion, syntax }], this.commonStyle));
  }

  unitOf({ context, node }: Site<ast.Range>): Unit {
    return this.units.locate(context.inclusion, node.start).unit;
  }

  parentOf({ context, node }: Site<ast.Node>): ast.SyntaxNode | undefined {
    return this.syntax.parentOf(context.inclusion, node);
  }

  /** Whether a statement stands directly in its module. */
  isTopLevel(site: Site<ast.Node>): boolean {
    return this.units.hasModules(site.context.inclusion) && !this.parentOf(site);
  }

  /** Reports a place that needs a person. */
  warn(at: Site<ast.Range> | Place, message: string, advice: string): void {
    this.findings.add("file" in at ? at : placeOf(at), { kind: "attention", message, advice });
  }

  /** The first of these that nothing in the program is called, or else the last with a number. */
  unusedName(...wishes: string[]): string {
    let name = wishes.find((wish) => !this.#words.has(wish));
    for (let count = 2; name === undefined || this.#words.has(name); count++) name = `${wishes.at(-1)}${count}`;
    return name;
  }

  /** An unused name, which is used from now on. */
  newName(...wishes: string[]): string {
    const name = this.unusedName(...wishes);
    this.#words.add(name);
    return name;
  }

  globalObject({ scope }: Pick<Context, "scope">): string {
    return this.subject.page && !scope.lookUp("window") ? "window" : "globalThis";
  }

  /** A built-in such as `Object`, which a variable may hide. */
  builtIn(name: string, context: Pick<Context, "scope">): string {
    const hider = context.scope.lookUp(name);
    return hider?.inclusion && this.units.isMigrated(hider.inclusion) ? `globalThis.${name}` : name;
  }

  /** Adds a statement, given without its end, at the start of a block and after its directives. */
  openBlock(where: { inclusion: Inclusion }, block: ast.BlockStatement, make: () => string): void {
    const { text } = where.inclusion.file;
    const directive = block.body.findLast(
      (node) => node.type === "ExpressionStatement" && node.directive !== undefined,
    );
    const opening = directive ?? { start: block.start, end: block.start + 1 };
    const next = nextTokenStart(text, opening.end);
    const gap = text.slice(opening.end, next);
    const separator = gap.includes("\n")
      ? `\n${indentAt(text, next)}`
      : directive && text[opening.end - 1] !== ";"
        ? "; "
        : " ";
    const range = { start: opening.end - 1, end: endWithComment(text, opening.end) };
    const { end } = this.style(where);
    this.editor(where).changeStatement(range, (inner) => inner() + separator + make() + end);
  }

  /** Adds a statement, given without its end, at the top of a module. */
  openModule(unit: Unit, make: () => string): void {
    unit.opening.push(() => make() + this.style(unit).end);
  }

  /** Declares a variable at the top of the function, or of the module, that a place is in. */
  declareAround(site: Site<ast.Range>, name: string): void {
    const { node, outside } = site.context.owner;
    if (node && outside) this.openBlock(outside, node.body as ast.BlockStatement, () => `var ${name}`);
    else this.openModule(this.unitOf(site), () => `var ${name}`);
  }

  /** Takes a statement out, and leaves an empty block where one is needed. */
  removeStatement({ context, node }: Site<ast.Node>): void {
    if (this.syntax.siblingsOf(context.inclusion, node)) this.editor(context).cut(node);
    else this.editor(context).changeStatement(node, "{}");
  }

  /** A call of `importScripts` that is followed is taken out, like an include. */
  #isInLoader({ context, node }: { context: Context; node?: ast.Range }): boolean {
    const { imports } = context.inclusion;
    return Boolean(imports && node && [...imports.keys()].some((call) => contains(call, node)));
  }

  #findOverridden(): void {
    const { functions, top } = this.analysis;
    // Inside a function, a module may still declare one twice.
    const declared = functions.filter(
      ({ node, binding }) =>
        node.type === "FunctionDeclaration" && (binding?.scope === top.body || binding?.kind === "block-function"),
    );
    for (const sameName of groupBy(declared, ({ binding }) => binding).values()) {
      for (const sameScript of groupBy(sameName, ({ outside }) => outside.inclusion.script).values())
        for (const info of sameScript.slice(0, -1)) this.overridden.add(info);
    }
  }
}
