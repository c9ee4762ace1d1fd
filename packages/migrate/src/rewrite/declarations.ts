import { type ast, nextTokenStart } from "@gtkds/core-parser";
import type { Reference, Site, VarSite } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { append, ensure } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import { commentsIn, indentAt } from "../text/lines.ts";
import { OPEN_END } from "../text/statement-ends.ts";
import type { Unit } from "../units.ts";
import type { Variables } from "./access.ts";

/** What becomes of one declarator. */
type Fate = "stays" | "assigns" | "goes";

interface Part {
  declarator: ast.VariableDeclarator;
  /** The names that it declares. */
  own: Reference[];
  fate: Fate;
}

/**
 * Turns a `var` into an assignment where the variable is no longer this file's to declare.
 *
 * `var score = 0, lives;`  →  `setScore(0); var lives;`
 * `var App = App || {};`  →  `window.App = window.App || {};`, or nothing where the name is imported
 */
export class Declarations {
  /** The declarations that are as they were, with the top-level names of each, by module. */
  readonly intact = new Map<Unit, { site: Site<ast.VariableDeclaration>; names: TopName[] }[]>();
  /** The modules in which some `var` still declares a name. */
  readonly #declaredIn = new Map<TopName, Set<Unit>>();
  readonly #migration: Migration;
  readonly #names: Map<string, TopName>;
  readonly #variables: Variables;
  readonly #reopenings: Set<Reference>;

  constructor(migration: Migration, names: Map<string, TopName>, variables: Variables, reopenings: Set<Reference>) {
    this.#migration = migration;
    this.#names = names;
    this.#variables = variables;
    this.#reopenings = reopenings;
    for (const site of [...migration.own(migration.analysis.varStatements), ...this.#lexicalDeclarations()])
      this.#rewrite(site);
    for (const { parent, context } of reopenings) {
      if (parent.type === "AssignmentExpression")
        migration.removeStatement({ node: migration.parentOf({ node: parent, context }) as ast.Node, context });
    }
  }

  isDeclaredIn(name: TopName, unit: Unit): boolean {
    return this.#declaredIn.get(name)?.has(unit) ?? false;
  }

  #lexicalDeclarations(): VarSite[] {
    const migration = this.#migration;
    const sites = new Map<Unit, Map<ast.Node, VarSite>>();
    for (const reference of migration.own(migration.analysis.atTopLevel)) {
      const { use, binding, context } = reference;
      if (use !== "initialize" || binding?.scope.parent) continue;
      const around = migration.syntax.around(context.inclusion, reference.node);
      let node = around.next().value;
      while (node.type !== "VariableDeclaration") node = around.next().value;
      const inUnit = ensure(sites, migration.unitOf(reference), () => new Map<ast.Node, VarSite>());
      ensure(inUnit, node, (): VarSite => ({ node, context, parent: null, targets: [] })).targets.push(reference);
    }
    return [...sites.values()].flatMap((inUnit) => [...inUnit.values()]);
  }

  /** In `catch (x) { var x = 1; }` the value goes to the parameter, but the name is still declared at top level. */
  #topNameOf({ node, context }: Reference): TopName | undefined {
    return context.owner.outside ? undefined : this.#names.get(node.name);
  }

  #mayDeclare(target: Reference): boolean {
    const name = this.#topNameOf(target);
    if (!name || name.home.kind === "private") return true;
    if (name.home.kind === "global" || name.home.owner !== this.#migration.unitOf(target)) return false;
    return !name.isFunctionIn(this.#migration, name.home.owner);
  }

  #noteDeclared(target: Reference): void {
    const name = this.#topNameOf(target);
    if (name) ensure(this.#declaredIn, name, () => new Set()).add(this.#migration.unitOf(target));
  }

  #rewrite(site: VarSite): void {
    const migration = this.#migration;
    const { node, context, parent, targets } = site;
    let next = 0;
    const parts = node.declarations.map((declarator) => {
      const start = next;
      while (next < targets.length && contains(declarator.id, targets[next].node)) next++;
      const own = targets.slice(start, next);
      return { declarator, own, fate: this.#fateOf(declarator, own, site) };
    });
    const isEach = parent?.type === "ForInStatement" || parent?.type === "ForOfStatement";
    if (isEach && node.declarations[0].init) this.#moveInitializerOut(site, parts[0].fate);
    // The head of a `for` holds either a declaration or an expression.
    if (parent && parts.some(({ fate }) => fate === "assigns"))
      for (const part of parts) part.fate = part.declarator.init || isEach ? "assigns" : "goes";
    for (const { own, fate } of parts) {
      for (const target of own.filter((one) => this.#mayDeclare(one) && !this.#reopenings.has(one))) {
        if (fate !== "stays") migration.declareAround(target, this.#variables.spell(target.node.name));
        this.#noteDeclared(target);
      }
    }
    if (parts.every(({ fate }) => fate === "stays")) {
      const names = targets.flatMap((target) => this.#topNameOf(target) ?? []);
      if (migration.isTopLevel(site)) append(this.intact, migration.unitOf(site), { site, names });
      return;
    }
    const editor = migration.editor(context);
    if (isEach) {
      editor.change({ start: node.start, end: node.declarations[0].start }, "");
      return;
    }
    const kept = parts.filter(({ fate }) => fate !== "goes");
    const hasComments = (index: number): boolean => this.#commentsBefore(site, index) !== "";
    if (kept.length === 0 && !parent && !parts.some((_, index) => hasComments(index))) {
      migration.removeStatement(site);
      return;
    }
    const textOf = ({ declarator, own, fate }: Part): string => {
      if (fate === "stays") return editor.render(declarator);
      if (declarator.id.type === "Identifier") return this.#variables.declaratorAsAssignment(own[0], parent !== null);
      return declarator.id.type === "ObjectPattern" ? `(${editor.render(declarator)})` : editor.render(declarator);
    };
    // Setters are imported when their text is first made.
    for (const part of kept) if (part.fate === "assigns" && part.declarator.id.type === "Identifier") textOf(part);
    editor.changeStatement(node, () => {
      if (parent) return (kept[0]?.fate === "stays" ? `${node.kind} ` : "") + kept.map(textOf).join(", ");
      return this.#asStatements(site, parts, textOf);
    });
  }

  /** The declarators as statements, with the comments between them. Neighbours that stay keep their one `var`. */
  #asStatements(site: VarSite, parts: Part[], textOf: (part: Part) => string): string {
    const { node, context } = site;
    const editor = this.#migration.editor(context);
    const isInList = this.#migration.syntax.siblingsOf(context.inclusion, node) !== undefined;
    const lineBreak = `\n${indentAt(editor.text, node.start)}`;
    const end = editor.text[node.end - 1] === ";" ? ";" : OPEN_END;
    let text = "";
    let previous: Fate | undefined;
    let count = 0;
    for (const [index, part] of parts.entries()) {
      const comments = this.#commentsBefore(site, index);
      if (part.fate === "stays" && previous === "stays" && parts[index - 1].fate === "stays") {
        text += editor.render({ start: parts[index - 1].declarator.end, end: part.declarator.end });
        continue;
      }
      const code = part.fate === "goes" ? "" : (part.fate === "stays" ? `${node.kind} ` : "") + textOf(part);
      if (code === "" && comments === "") continue;
      if (previous) text += end;
      text += comments && text ? ` ${comments}` : comments;
      if (text) text += isInList || comments ? lineBreak : " ";
      text += code;
      previous = code ? part.fate : undefined;
      if (code) count++;
    }
    // A semicolon that starts the next line stays there.
    const tail = editor.render({ start: parts[parts.length - 1].declarator.end, end: node.end });
    if (previous) text += tail || OPEN_END;
    return isInList || count === 1 ? text : `{ ${text} }`;
  }

  #fateOf(declarator: ast.VariableDeclarator, own: Reference[], { parent, node }: VarSite): Fate {
    if (own.some((target) => this.#reopenings.has(target))) return "goes";
    const isEach = parent?.type === "ForInStatement" || parent?.type === "ForOfStatement";
    const assigns = Boolean(declarator.init) || isEach || node.kind !== "var";
    if (own.every((target) => this.#mayDeclare(target) && (!assigns || this.#variables.holdersOf(target).length === 0)))
      return "stays";
    return assigns ? "assigns" : "goes";
  }

  #commentsBefore({ node, context }: VarSite, index: number): string {
    const { text } = context.inclusion.file;
    const gap = { start: node.declarations[index - 1]?.end ?? node.start, end: node.declarations[index].start };
    return commentsIn(text, gap)
      .map((comment) => this.#migration.editor(context).render(comment))
      .join(`\n${indentAt(text, node.start)}`);
  }

  /** `for (var key = 0 in o)`  →  `{ var key = 0; for (var key in o) … }` */
  #moveInitializerOut({ node, context, parent, targets }: VarSite, fate: Fate): void {
    const migration = this.#migration;
    const editor = migration.editor(context);
    const [{ id, end }] = node.declarations;
    const loop = parent as ast.ForInStatement;
    let outermost: ast.Node = loop;
    for (const outer of migration.syntax.around(context.inclusion, loop)) {
      if (outer.type !== "LabeledStatement") break;
      outermost = outer;
    }
    const value = { start: nextTokenStart(editor.text, id.end), end };
    editor.changeStatement({ start: id.end, end }, "");
    const first = (): string =>
      fate === "stays"
        ? `${editor.render(id)} ${editor.render(value)}`
        : this.#variables.declaratorAsAssignment(targets[0]);
    editor.enclose(outermost, (inner) => `{ ${first()}; ${inner()} }`);
    if (fate !== "stays")
      migration.warn(
        { node, context },
        "a module's 'for…in' cannot have a first value for its variable",
        "assign that before the loop",
      );
  }
}
