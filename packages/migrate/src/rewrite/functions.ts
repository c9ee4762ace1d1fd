import type { ast } from "@gtkds/core-parser";
import type { Binding, Reference, WrittenFunction } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { firstWhere, groupBy } from "../lists.ts";
import { type Migration, placeOf } from "../migration.ts";
import { siteOf, type TopName } from "../names/top-names.ts";
import { attachedCommentStart } from "../text/lines.ts";
import type { Unit } from "../units.ts";
import type { Variables } from "./access.ts";

/** Rewrites the function declarations that a module cannot have, or would hoist otherwise. */
export class Functions {
  /** Top-level functions that became a `var` of their own module. */
  readonly asVariables = new Set<WrittenFunction>();
  readonly #migration: Migration;
  readonly #variables: Variables;

  constructor(migration: Migration, variables: Variables) {
    this.#migration = migration;
    this.#variables = variables;
  }

  /** A module may not declare a function twice, nor label one. */
  removeUnreachable(): void {
    const migration = this.#migration;
    for (const info of migration.overridden as Set<WrittenFunction>) {
      if (!migration.isOwn(info.outside)) continue;
      migration.removeStatement(this.#statementOf(info));
      const message = `this '${info.node.id?.name}' is left out: it never ran, as a later function of that name took its place from the start`;
      migration.findings.add(placeOf(siteOf(info)), { kind: "note", message, advice: "remove the comments about it" });
    }
    for (const { node, context } of migration.own(migration.analysis.labelledFunctions))
      migration.editor(context).changeStatement({ start: node.start, end: node.body.start }, "");
  }

  /**
   * `function draw() {…}`  →  `setDraw(function draw() {…});`, at the top of its module if it is needed before its
   * place. `export var draw = …` and `window.draw = …` go the same way.
   */
  rewriteTopLevel(name: TopName): void {
    const migration = this.#migration;
    const { home } = name;
    for (const info of name.functions) {
      const site = siteOf(info);
      const unit = migration.unitOf(site);
      const isOwner = home.kind === "module" && home.owner === unit;
      if (name.staysDeclaredIn(unit)) continue;
      const isReplaced =
        name.writes.length + name.blockFunctions.length > 0 ||
        info !== name.functions.at(-1) ||
        (home.kind === "global" && home.reach.mayWrite);
      const access = this.#variables.accessTo(name, site, true);
      access.setter?.("set");
      if (isOwner) this.asVariables.add(info);
      const prefix = isOwner ? `export var ${access.read} = ` : undefined;
      const keepsName =
        !isReplaced ||
        !name.references.some(
          (one) => one.context.inclusion === site.context.inclusion && contains(info.node, one.node),
        );
      this.#assign(info, keepsName && access.read === name.name, (value) =>
        prefix ? prefix + value : this.#variables.assignment(access, site, ` ${value}`),
      );
      if (this.isNeededEarlier(name, info, unit)) this.#moveToTop(info, unit);
    }
  }

  /** Whether code of the function's own script may use it before its declaration is reached. */
  isNeededEarlier(name: TopName, info: WrittenFunction, unit: Unit, references = name.references): boolean {
    const migration = this.#migration;
    const { timeline, units } = migration;
    const site = siteOf(info);
    const [start, moment] = [units.startOf(unit.script), timeline.momentOf(site)];
    const reach = name.home.kind === "private" ? undefined : name.home.reach;
    const isUsedBefore = (limit: number): boolean => {
      const mayCall = timeline.hasCallsBetween(start, limit);
      const isBefore = (one: Reference): boolean =>
        one.context.owner.outside
          ? mayCall && timeline.earliest(one) < limit
          : timeline.momentOf(one) >= start && timeline.momentOf(one) < limit;
      const lookedUpAt = reach?.place?.file === unit.inclusion.file && reach.place.offset < info.node.start;
      return (
        (reach !== undefined && (mayCall || (lookedUpAt && limit === moment))) ||
        references.some(isBefore) ||
        name.blockFunctions.some((other) => timeline.momentOf(siteOf(other)) < limit)
      );
    };
    if (
      start < unit.firstMoment &&
      isUsedBefore(unit.firstMoment) &&
      !(name.home.kind === "module" && !reach && name.home.owner === unit)
    ) {
      const message = `'${name.name}' was there from the start of the program, and now gets its value only when this module runs`;
      migration.warn(site, message, "move it to a module that runs before its first use");
    }
    return isUsedBefore(moment);
  }

  /**
   * In a script, a function in a block is also a `var` outside it.
   * `if (a) { function f() {} } f();`  →  `if (a) { var f = function f() {}; } f();`
   */
  rewriteInBlocks(names: Map<string, TopName>, inner: Map<Binding | null, Reference[]>): void {
    const migration = this.#migration;
    for (const info of migration.ownFunctions) {
      const { binding, node, outside, holder } = info;
      if (binding?.kind !== "block-function") continue;
      const variable = migration.analysis.hoistedFunctions.get(info);
      const name = variable && !variable.scope.parent ? names.get(variable.name) : undefined;
      const editor = migration.editor(outside);
      const site = siteOf(info);
      if (!variable || !(variable.scope.parent ? variable.isUsed : name?.blockFunctions.includes(info))) {
        if (holder) editor.changeStatement(node, (text) => `{ ${text()} }`);
        continue;
      }
      const spelled = this.#variables.spell(variable.name);
      const access = name && this.#variables.accessTo(name, site, true);
      access?.setter?.("set");
      const declares =
        !name ||
        (access?.target === spelled && name.home.kind === "module" && !name.isFunctionIn(migration, name.home.owner));
      this.#assign(info, spelled === variable.name, (value) =>
        declares || !access ? `var ${spelled} = ${value}` : this.#variables.assignment(access, site, ` ${value}`),
      );
      const inBlock = (inner.get(binding) ?? []).filter(({ node: use }) => !contains(node, use));
      const block = binding.scope.block?.node;
      const isUsedEarlier = inBlock.some((one) => one.node.start < node.start || one.context.owner !== outside.owner);
      const canMove = block?.type === "BlockStatement" && binding.scope.block?.context.inclusion === outside.inclusion;
      if (isUsedEarlier && canMove && block.body[0] !== node) {
        const text = editor.cut(this.#statementOf(info).node);
        migration.openBlock(outside, block, () => text().replace(/;$/, ""));
      }
      const sharesValue = variable.writes > 1 || binding.writes > 0 || (variable.functions?.length ?? 0) > 0;
      const mayDiffer =
        (inBlock.length > 0 && (sharesValue || (block && !canMove))) ||
        binding.writes > 0 ||
        binding.scope.parent?.lookUp(variable.name) !== variable;
      if (mayDiffer) {
        const message = `this '${variable.name}' was one variable in its block and another outside, and now the two are one`;
        migration.warn(site, message, "check that the block does not need its own");
      }
    }
  }

  /** A declaration with its labels. */
  #statementOf(info: WrittenFunction): { node: ast.Node; context: WrittenFunction["outside"] } {
    let node: ast.Node = info.node;
    for (const outer of this.#migration.syntax.around(info.outside.inclusion, node)) {
      if (outer.type !== "LabeledStatement") break;
      node = outer;
    }
    return { node, context: info.outside };
  }

  /** With its own name kept, the function's body would find the function itself, and not what replaces it. */
  #assign(info: WrittenFunction, keepsName: boolean, make: (value: string) => string): void {
    const { node, outside } = info;
    const migration = this.#migration;
    const editor = migration.editor(outside);
    const id = node.id as ast.Identifier;
    const gap = migration.style(outside).functionGap;
    const ownName = migration.ownNames.get(info);
    if (ownName) editor.changeStatement(id, ownName);
    else if (!keepsName)
      editor.changeStatement({ start: id.start - (editor.text[id.start - 1] === " " ? 1 : 0), end: id.end }, gap);
    const end = editor.text[node.end] === ";" ? "" : migration.style(outside).end;
    editor.changeStatement(node, (inner) => make(inner()) + end);
  }

  #moveToTop(info: WrittenFunction, unit: Unit): void {
    const { node } = this.#statementOf(info);
    const editor = this.#migration.editor(unit);
    const index = firstWhere(unit.statements, ({ end }) => end > node.start);
    const gap = { start: Math.max(unit.headerAt, unit.statements[index - 1]?.end ?? 0), end: node.start };
    const text = editor.cut({ start: attachedCommentStart(editor.text, gap), end: node.end });
    unit.opening.push(() => text() + (editor.text[node.end] === ";" ? ";" : ""));
  }
}

/** The references to functions in blocks from inside those blocks. */
export function referencesInBlocks(migration: Migration): Map<Binding | null, Reference[]> {
  const inner = migration.analysis.references.filter(({ binding }) => binding?.kind === "block-function");
  return groupBy(migration.own(inner), ({ binding }) => binding);
}
