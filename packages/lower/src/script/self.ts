import type { ast } from "@gtkds/core-parser";
import type { Context, WrittenFunction } from "../analysis/model.ts";
import { engineName, staticKey } from "../analysis/queries.ts";
import { classNames } from "../dialect/classes.ts";
import type { Lowering } from "../lowering.ts";
import type { Self } from "../plan.ts";
import { keepsOwnName } from "./access.ts";
import { declaredName } from "./functions.ts";

function methodSelf(lowering: Lowering, { holder, literal, outside }: WrittenFunction): Self {
  const property = holder as ast.Property;
  const key = staticKey(property.key, property.computed);
  if (!literal || key === undefined) return null;
  const name = lowering.names.fresh("literal");
  lowering.bodyAround(outside).variables.add(name);
  lowering.add(outside, { kind: "hold-literal", node: literal, name });
  return { literal: name, key, part: property.kind === "init" ? "value" : property.kind };
}

function findSelf(lowering: Lowering, info: WrittenFunction, usedAt: Context[]): Self {
  const { node, binding, member, outside } = info;
  const { names } = lowering;
  if (info.literal) return methodSelf(lowering, info);
  if (member && member === member.owner.constructorMember)
    return { variable: classNames(lowering, member.owner).created };
  if (!binding) {
    if (node.type !== "FunctionExpression" || (member?.node.type === "DialectMethod" && member.node.kind !== "method"))
      return null;
    const added = names.fresh("self");
    lowering.add(outside, { kind: "named-expression", node, added, name: engineName(info) });
    return { variable: added };
  }
  const isHidden = [info.body, ...usedAt.map(({ scope }) => scope)].some(
    (scope) => scope.lookUp(binding.name) !== binding,
  );
  if (binding.isGlobal) {
    if (isHidden) lowering.renamedGlobals.add(binding);
    return { variable: keepsOwnName(lowering, binding) ? binding.name : declaredName(lowering, binding) };
  }
  if (binding.scope.kind === "body" && (isHidden || binding.writes > 0)) {
    const name = names.fresh("self");
    lowering.bodyOf(binding.scope.owner).setups.push({ kind: "alias", name, of: binding.output });
    return { variable: name };
  }
  if (binding.kind === "block-function" && binding.writes > 0) {
    const name = names.fresh("self");
    lowering.bodyAround(outside).variables.add(name);
    lowering.blockAliases.set(info, name);
    return { variable: name };
  }
  if (isHidden) binding.output = names.fresh("self", binding.name);
  return { variable: binding.output };
}

/** How a function's body can name the function, as `arguments.callee` does in a script. */
export function selfOf(lowering: Lowering, info: WrittenFunction, usedAt: Context[] = []): Self {
  if (!lowering.selves.has(info)) lowering.selves.set(info, findSelf(lowering, info, usedAt));
  return lowering.selves.get(info) ?? null;
}
