import type { ast } from "@gtkds/core-parser";
import type { Binding, Context, FunctionInfo, WrittenFunction } from "../analysis/model.ts";
import { RESERVED } from "../analysis/names.ts";
import { engineName, staticKey } from "../analysis/queries.ts";
import { classNames } from "../dialect/class-names.ts";
import type { Lowering } from "../lowering.ts";

/** A function, seen from its own body. */
export type Self = { variable: string } | { literal: string; key: string; part: "value" | "get" | "set" } | null;

declare module "../plan.ts" {
  interface Rewrites {
    "named-expression": { node: ast.FunctionNode; added: string | null; name: string };
    "hold-literal": { node: ast.ObjectExpression; name: string };
  }
  interface Setups {
    alias: { name: string; of: string };
  }
}

function methodSelf(lowering: Lowering, { holder, literal, outside }: WrittenFunction): Self {
  const property = holder as ast.Property;
  const key = staticKey(property.key, property.computed);
  if (!literal || key === undefined) return null;
  const name = lowering.names.fresh("literal");
  lowering.bodyAround(outside).variables.add(name);
  lowering.add(outside, { kind: "hold-literal", node: literal, name });
  return { literal: name, key, part: property.kind === "init" ? "value" : property.kind };
}

/** The names by which functions reach themselves, and what those names mean for the functions' declarations. */
class Selves {
  readonly #lowering: Lowering;
  readonly #known = new Map<FunctionInfo, Self>();
  readonly #blockAliases = new Map<FunctionInfo, string>();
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

  /** Whether it is a global function that becomes a named function expression, and so keeps its name and its text. */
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

  #find(info: WrittenFunction, usedAt: Context[]): Self {
    const lowering = this.#lowering;
    const { node, binding, member, outside } = info;
    const { names } = lowering;
    if (info.literal) return methodSelf(lowering, info);
    if (member && member === member.owner.constructorMember)
      return { variable: classNames(lowering, member.owner).created };
    if (!binding) {
      if (
        node.type !== "FunctionExpression" ||
        (member?.node.type === "DialectMethod" && member.node.kind !== "method")
      )
        return null;
      const added = names.fresh("self");
      lowering.add(outside, { kind: "named-expression", node, added, name: engineName(info) });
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
