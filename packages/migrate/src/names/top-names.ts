import type { ast } from "@gtkds/core-parser";
import {
  type Binding,
  type Context,
  type Declaration,
  isWrite,
  type Reference,
  type Site,
  type WrittenFunction,
} from "@gtkds/lower";
import { ensure } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { Unit } from "../units.ts";
import type { Reach } from "./reach.ts";

/** Where a name lives once the scripts are modules. */
export type Home =
  /** One module has it. If something outside reads it, that module also copies it to the global object. */
  | { kind: "module"; owner: Unit; reach?: Reach }
  | { kind: "global"; reach: Reach }
  /** No value ever passed between the functions and files that use it, so each has a variable of its own. */
  | { kind: "private" };

/** A name that the migrated scripts declare at top level, or make by assigning to it. */
export class TopName {
  readonly name: string;
  readonly binding: Binding | null;
  readonly declarations: Declaration[] = [];
  /** In the order of the program. */
  references: Reference[] = [];
  /** Its top-level function declarations: at most one in each script. */
  readonly functions: WrittenFunction[] = [];
  /** Functions in blocks, which assign to it when they are reached. */
  readonly blockFunctions: WrittenFunction[] = [];
  home!: Home;
  /** An earlier script tests for it, so it must be `undefined` until its own script starts. */
  isTestedEarly = false;

  constructor(name: string, binding: Binding | null) {
    this.name = name;
    this.binding = binding;
  }

  get writes(): Reference[] {
    return this.references.filter(({ use }) => isWrite(use));
  }

  /** Whether a module declares it as a function, and so may not declare it with `var` too. */
  isFunctionIn(migration: Migration, unit: Unit): boolean {
    return this.functions.some((info) => migration.unitOf(siteOf(info)) === unit);
  }

  /** Whether a module's function of this name can stay a declaration. */
  staysDeclaredIn(unit: Unit): boolean {
    return this.home.kind === "module" && this.home.owner === unit && !this.isTestedEarly;
  }

  /** Where it first comes to be. */
  get origin(): Site<ast.Node> {
    const [inBlock] = this.blockFunctions;
    const [declaration] = this.declarations;
    const scriptOf = ({ inclusion }: Context): number => inclusion.script.index;
    if (inBlock && (!declaration || scriptOf(inBlock.outside) < scriptOf(declaration.context))) return siteOf(inBlock);
    return declaration ?? this.writes[0] ?? this.references[0];
  }
}

export function siteOf({ node, outside }: WrittenFunction): Site<ast.FunctionNode> {
  return { node, context: outside };
}

/** Gathers the top-level names. `mayBeVariable` is false for a reference that is sure to be a `with` object's property. */
export function collectNames(
  migration: Migration,
  mayBeVariable: (reference: Reference) => boolean,
): Map<string, TopName> {
  const { analysis, platform } = migration;
  const top = analysis.top.body;
  const names = new Map<string, TopName>();
  const named = (name: string): TopName =>
    ensure(names, name, () => new TopName(name, top.bindings?.get(name) ?? null));
  const dropped = new Set<ast.Node | null | undefined>([...migration.overridden].map(({ node }) => node?.id));
  const functions = migration.ownFunctions;
  const kept = new Set<ast.Node | null | undefined>(functions.map(({ node }) => node.id));
  for (const declaration of migration.own(analysis.declarations)) {
    const { node, binding } = declaration;
    if (binding.scope === top && (!dropped.has(node) || kept.has(node)))
      named(node.name).declarations.push(declaration);
  }
  for (const info of functions) {
    const variable = analysis.hoistedFunctions.get(info);
    if (info.binding?.scope === top) named(info.binding.name).functions.push(info);
    else if (variable?.scope === top) named(variable.name).blockFunctions.push(info);
  }
  const references = migration
    .own(analysis.references)
    .filter((one) => (one.binding?.scope ?? top) === top && mayBeVariable(one));
  for (const { node, binding, use, context } of references) {
    const makesGlobal = !binding && !context.strict && isWrite(use) && use !== "update" && !platform.has(node.name);
    if (makesGlobal) named(node.name);
  }
  for (const reference of references) names.get(reference.node.name)?.references.push(reference);
  // A worker's own names are there before those of the scripts that it imports, wherever they stand in its text.
  for (const { declarations, functions } of names.values()) {
    declarations.sort((a, b) => a.context.inclusion.script.index - b.context.inclusion.script.index);
    functions.sort((a, b) => a.outside.inclusion.script.index - b.outside.inclusion.script.index);
  }
  return names;
}
