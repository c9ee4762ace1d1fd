import type { ast } from "@gtkds/core-parser";
import type { Binding, Context, FunctionInfo, WrittenFunction } from "../analysis/model.ts";
import { RESERVED } from "../analysis/names.ts";
import { engineName, staticKey } from "../analysis/queries.ts";
import { classNames } from "../dialect/class-names.ts";
import type { Lowering } from "../lowering.ts";

/** The variable through which a function's body names the function. */
export type Self = { variable: string } | null;

/** A property's key: the text shows it, or a variable holds it once it is computed. */
export type Key = { text: string } | { variable: string };

interface HeldMethod {
  self: string;
  key: Key;
  part: "value" | "get" | "set";
}

declare module "../plan.ts" {
  interface Rewrites {
    "named-expression": { node: ast.FunctionNode; added: string | null; name: Key };
    "hold-key": { node: ast.Expression; variable: string };
    "hold-methods": { node: ast.ObjectExpression; literal: string; methods: HeldMethod[] };
  }
  interface Setups {
    alias: { name: string; of: string };
  }
}

/** The caller declares the variable, if there is one. */
function keyOf(lowering: Lowering, { key, computed }: ast.Property, context: Context): Key {
  const text = staticKey(key, computed);
  if (text !== undefined) return { text };
  const variable = lowering.names.fresh("key");
  lowering.add(context, { kind: "hold-key", node: key as ast.Expression, variable });
  return { variable };
}

/** Gives an anonymous function the name that it would take from its place, where a rewrite keeps it from doing so. */
export function keepName(lowering: Lowering, info: WrittenFunction, added: string | null): void {
  const { node, holder, outside } = info;
  const isValue = holder?.type === "Property" && holder.value === node;
  const name = isValue ? keyOf(lowering, holder as ast.Property, outside) : { text: engineName(info) };
  if ("variable" in name) lowering.bodyAround(outside).variables.add(name.variable);
  if (added || !("text" in name) || name.text) lowering.add(outside, { kind: "named-expression", node, added, name });
}

/** Each evaluation of an expression gets variables of its own, unless an `await` or a `yield` rules out a function around it. */
function declarerFor(lowering: Lowering, node: ast.Node, context: Context): (name: string) => void {
  const { node: around } = context.owner;
  const suspends =
    (!around || around.async || around.generator) &&
    lowering.analysis.suspensions.some(
      (site) => site.context.owner === context.owner && site.node.start > node.start && site.node.end < node.end,
    );
  if (suspends) return (name) => void lowering.bodyAround(context).variables.add(name);
  const names: string[] = [];
  lowering.add(context, { kind: "temporaries", node, names });
  return (name) => void names.push(name);
}

/** The names by which functions reach themselves, and what those names mean for the functions' declarations. */
class Selves {
  readonly #lowering: Lowering;
  readonly #known = new Map<FunctionInfo, Self>();
  readonly #blockAliases = new Map<FunctionInfo, string>();
  readonly #literals = new Map<ast.Node, { methods: HeldMethod[]; declare: (name: string) => void }>();
  /** Global functions that need a second name, as something inside them hides their own. */
  readonly #renamedGlobals = new Set<Binding>();

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
  }

  /** How a function's body can name the function, as `arguments.callee` does in a script. */
  of(info: WrittenFunction, usedAt: Context[] = []): Self {
    if (!this.#known.has(info)) this.#known.set(info, this.#find(info, usedAt));
    return this.#known.get(info) ?? null;
  }

  isKnown(info: FunctionInfo | null): boolean {
    return info !== null && this.#known.has(info);
  }

  /** Whether it is a global function that is declared under its own name, inside a maker if need be, and so keeps its text. */
  keepsOwnName(binding: Binding): boolean {
    return (
      binding.isGlobal &&
      binding.functions !== null &&
      !RESERVED.has(binding.name) &&
      !this.#renamedGlobals.has(binding)
    );
  }

  /** The name of a function declaration in the output. A global's must differ, or the module's binding would hide it. */
  declaredName(binding: Binding): string {
    return binding.isGlobal ? this.#lowering.names.derived(binding.name, "global") : binding.output;
  }

  /** For a function in a block whose name is assigned to: the variable that keeps the function. */
  blockAliasOf(info: FunctionInfo): string | null {
    return this.#blockAliases.get(info) ?? null;
  }

  /** A method can have no name of its own, so it is taken from its object as soon as that is made. */
  #ofMethod({ holder, outside }: WrittenFunction, node: ast.ObjectExpression): Self {
    const lowering = this.#lowering;
    let held = this.#literals.get(node);
    if (!held) {
      const literal = lowering.names.fresh("literal");
      held = { methods: [], declare: declarerFor(lowering, node, outside) };
      held.declare(literal);
      this.#literals.set(node, held);
      lowering.add(outside, { kind: "hold-methods", node, literal, methods: held.methods });
    }
    const property = holder as ast.Property;
    const key = keyOf(lowering, property, outside);
    const self = lowering.names.fresh("self");
    held.declare(self);
    if ("variable" in key) held.declare(key.variable);
    held.methods.push({ self, key, part: property.kind === "init" ? "value" : property.kind });
    return { variable: self };
  }

  #find(info: WrittenFunction, usedAt: Context[]): Self {
    const lowering = this.#lowering;
    const { node, binding, member, outside } = info;
    const { names } = lowering;
    if (info.literal) return this.#ofMethod(info, info.literal);
    if (member && member === member.owner.constructorMember)
      return { variable: classNames(lowering, member.owner).created };
    if (!binding) {
      if (
        node.type !== "FunctionExpression" ||
        (member?.node.type === "DialectMethod" && member.node.kind !== "method")
      )
        return null;
      const added = names.fresh("self");
      keepName(lowering, info, added);
      return { variable: added };
    }
    const isHidden = [info.body, ...usedAt.map(({ scope }) => scope)].some(
      (scope) => scope.lookUp(binding.name) !== binding,
    );
    if (binding.isGlobal) {
      if (isHidden) this.#renamedGlobals.add(binding);
      return { variable: this.keepsOwnName(binding) ? binding.name : this.declaredName(binding) };
    }
    if (binding.scope.kind === "body" && (isHidden || binding.writes > 0)) {
      const name = names.fresh("self");
      lowering.setupsOf(binding.scope.owner, outside.inclusion).push({ kind: "alias", name, of: binding.output });
      return { variable: name };
    }
    if (binding.kind === "block-function" && binding.writes > 0) {
      const name = names.fresh("self");
      lowering.bodyAround(outside).variables.add(name);
      this.#blockAliases.set(info, name);
      return { variable: name };
    }
    if (isHidden) binding.output = names.fresh("self", binding.name);
    return { variable: binding.output };
  }
}

export function selves(lowering: Lowering): Selves {
  return new Selves(lowering);
}
