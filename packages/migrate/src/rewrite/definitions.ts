import { type ast, nextTokenStart } from "@gtkds/core-parser";
import { isTarget, type Reference, type Site } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import type { Migration } from "../migration.ts";
import { isUnconditional, statementOf } from "../names/namespaces.ts";
import { usersOf } from "../names/private-names.ts";
import type { Reach } from "../names/reach.ts";
import { siteOf, type TopName } from "../names/top-names.ts";
import { endWithComment, indentAt } from "../text/lines.ts";
import type { Unit } from "../units.ts";
import type { Variables } from "./access.ts";
import type { Declarations } from "./declarations.ts";
import type { Functions } from "./functions.ts";

/** Gives each top-level name what its home needs: a declaration, an `export`, or a property of the global object. */
export class Definitions {
  readonly #migration: Migration;
  readonly #variables: Variables;
  readonly #declarations: Declarations;
  readonly #functions: Functions;
  /** What others import from each module, and is not yet exported. */
  readonly #wanted = new Map<Unit, Set<string>>();

  constructor(migration: Migration, variables: Variables, declarations: Declarations, functions: Functions) {
    this.#migration = migration;
    this.#variables = variables;
    this.#declarations = declarations;
    this.#functions = functions;
    for (const unit of migration.units.list) this.#wanted.set(unit, new Set(unit.forEntry));
    for (const unit of migration.units.list)
      for (const [owner, names] of unit.imports) for (const name of names) this.#wanted.get(owner)?.add(name);
    for (const [unit, names] of this.#wanted) for (const name of unit.ownExports) names.delete(name);
  }

  write(names: TopName[]): void {
    for (const name of names) {
      const { home } = name;
      if (home.kind === "private") this.#declarePrivately(name);
      else if (home.kind === "global") this.#createProperty(name, home.reach);
      else this.#declareInModule(name, home.owner);
    }
    for (const [unit, list] of this.#declarations.intact) {
      for (const { site, names: declared } of list) {
        const isShared = (name: TopName): boolean => this.#isWanted(name, unit);
        if (declared.length > 0 && declared.every(isShared) && new Set(declared).size === declared.length)
          this.#export(site, declared, unit);
      }
    }
    for (const name of names) {
      const { home } = name;
      if (home.kind !== "module") continue;
      if (this.#isWanted(name, home.owner)) home.owner.exportList.add(this.#variables.spell(name.name));
      if (home.reach) this.#publish(name, home.owner);
    }
  }

  #isWanted(name: TopName, unit: Unit): boolean {
    return name.home.kind === "module" && (this.#wanted.get(unit)?.has(this.#variables.spell(name.name)) ?? false);
  }

  #markExported(name: TopName, unit: Unit): boolean {
    return this.#wanted.get(unit)?.delete(this.#variables.spell(name.name)) ?? false;
  }

  #export({ node, context }: Site<ast.Range>, names: TopName[], unit: Unit): void {
    for (const name of names) this.#markExported(name, unit);
    this.#migration.editor(context).changeStatement(node, (inner) => {
      // A class that has become a function starts with the comment of its constructor.
      const text = inner();
      const start = nextTokenStart(text, 0);
      return `${text.slice(0, start)}export ${text.slice(start)}`;
    });
  }

  /** `count = 0;`  →  `var count = 0;`, if the write is a statement or starts a loop. */
  #declareAt(write: Reference | undefined, keywords: string): boolean {
    if (!write || write.detours) return false;
    const { node, parent, context, use } = write;
    const { text } = context.inclusion.file;
    const outer = this.#migration.parentOf({ node: parent, context });
    const isBare = (range: ast.Range): boolean => text[nextTokenStart(text, range.end)] !== ")";
    const isStatement = outer?.type === "ExpressionStatement" && outer.start === node.start;
    const startsLoop =
      outer?.type === "ForStatement" && outer.init === parent && parent.start === node.start && isBare(parent);
    const isEach = use === "pattern" && parent.type.startsWith("For") && isBare(node);
    if (!isEach && !(use === "assign" && (isStatement || startsLoop))) return false;
    this.#migration.editor(context).change(isEach ? node : parent, (inner) => `${keywords} ${inner()}`);
    return true;
  }

  #declarePrivately(name: TopName): void {
    for (const references of usersOf(this.#migration, name)) {
      if (this.#declarations.isDeclaredIn(name, this.#migration.unitOf(references[0]))) continue;
      if (references.some(({ parent }) => parent.type === "DialectClass" && parent.path.length === 1)) continue;
      if (!this.#declareAt(references[0], "var"))
        this.#migration.declareAround(references[0], this.#variables.spell(name.name));
    }
  }

  #declareInModule(name: TopName, owner: Unit): void {
    const migration = this.#migration;
    const [first] = name.declarations;
    const ownFunction = name.functions.find((info) => migration.unitOf(siteOf(info)) === owner);
    const statement = ownFunction
      ? siteOf(ownFunction)
      : first && { node: migration.parentOf(first) as ast.SyntaxNode, context: first.context };
    if (ownFunction && this.#functions.asVariables.has(ownFunction)) this.#markExported(name, owner);
    else if (
      ownFunction ||
      (first === name.origin && (first.kind === "class" || statement.node.type === "DialectClass"))
    ) {
      if (name.isTestedEarly && first.kind === "class") this.#loosenClass(name, statement);
      if (this.#isWanted(name, owner) && migration.isTopLevel(statement)) this.#export(statement, [name], owner);
    } else if (name.binding?.isLexical) {
      if (name.isTestedEarly) this.#loosenDeclaration(name);
    } else if (
      !this.#declarations.isDeclaredIn(name, owner) &&
      !name.blockFunctions.some((info) => migration.unitOf(siteOf(info)) === owner)
    ) {
      const keywords = this.#markExported(name, owner) ? "export var" : "var";
      const write = name.writes.find((one) => migration.unitOf(one) === owner && isUnconditional(migration, one));
      if (!this.#declareAt(write, keywords))
        migration.openModule(owner, () => `${keywords} ${this.#variables.spell(name.name)}`);
    }
  }

  /** `typeof` throws on a `let`, a `const` or a class whose module has not run yet, but not on a `var`. */
  #loosenDeclaration(name: TopName): void {
    const { context, node } = name.origin;
    for (const outer of this.#migration.syntax.around(context.inclusion, node)) {
      if (outer.type !== "VariableDeclaration") continue;
      this.#migration.editor(context).change({ start: outer.start, end: outer.start + outer.kind.length }, "var");
      if (outer.kind === "const" && name.writes.length > 0)
        this.#migration.warn(
          name.writes[0],
          `'${name.name}' is now a 'var', so this write no longer throws`,
          "remove the write",
        );
    }
  }

  #loosenClass(name: TopName, { node, context }: Site<ast.Range>): void {
    const { end } = this.#migration.style(context);
    this.#migration.editor(context).changeStatement(node, (inner) => `var ${name.name} = ${inner()}${end}`);
  }

  /** `function onSave() {…}`  →  the same, and `window.onSave = onSave;` */
  #publish(name: TopName, owner: Unit): void {
    const migration = this.#migration;
    const { context, node } = name.origin;
    const copy = `${migration.globalObject(context)}.${name.name} = ${this.#variables.spell(name.name)}`;
    const [info] = name.functions;
    if (info && this.#functions.isNeededEarlier(name, info, owner, [])) {
      migration.openModule(owner, () => copy);
      return;
    }
    const { statement } = migration.units.locate(context.inclusion, node.start);
    const { text } = owner.inclusion.file;
    const addition = `\n${indentAt(text, statement.start)}${copy}${migration.style(owner).end}`;
    migration
      .editor(owner)
      .changeStatement(
        { start: statement.start, end: endWithComment(text, statement.end) },
        (inner) => inner() + addition,
      );
  }

  /** A `var` made its property when its script started. That must be done by hand if anything may use it before its first value. */
  #createProperty(name: TopName, reach: Reach): void {
    const migration = this.#migration;
    const { timeline, platform } = migration;
    const { origin, binding, functions, references } = name;
    const { script } = origin.context.inclusion;
    if (binding?.isLexical && platform.isSpecial(name.name))
      migration.warn(
        origin,
        `'${name.name}' must be global, but the global object has a property of that name`,
        "rename it",
      );
    if (binding?.kind === "class") {
      const { end } = migration.style(origin.context);
      const property = `${migration.globalObject(origin.context)}.${name.name}`;
      migration
        .editor(origin.context)
        .changeStatement(migration.parentOf(origin) as ast.Node, (inner) => `${property} = ${inner()}${end}`);
    }
    if (binding?.kind !== "var" || platform.has(name.name) || functions[0]?.outside.inclusion.script === script) return;
    const first = references.find(({ node }) => node === origin.node);
    if (first && isUnconditional(migration, first)) {
      const moment = timeline.momentOf(first);
      const isLater = (one: Reference): boolean =>
        one.context.inclusion === first.context.inclusion && one.node.start > first.node.start;
      const isSafe = (one: Reference): boolean =>
        one === first ||
        one.use === "declare" ||
        timeline.earliest(one) > moment ||
        (!one.context.owner.outside &&
          isLater(one) &&
          contains(statementOf(migration, first) as ast.Node, one.node) &&
          (!contains(first.parent, one.node) || !isTarget(one.use)));
      const until = reach.isEvaluated ? moment + 1 : moment;
      if (references.every(isSafe) && !timeline.hasCallsBetween(migration.units.startOf(script), until)) return;
    }
    const unit = migration.units.firstOf(script);
    const global = migration.globalObject({ scope: migration.analysis.top.body });
    const key = migration.style(unit).string(name.name);
    // The window inherits an element by its id, and a `var` hid that.
    const isMissing = migration.platform.hasElement(name.name)
      ? `!Object.hasOwn(${global}, ${key})`
      : `!(${key} in ${global})`;
    migration.openModule(unit, () => `if (${isMissing}) ${global}.${name.name} = undefined`);
  }
}
