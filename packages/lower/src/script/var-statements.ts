import type { Binding, Reference, VarSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import { accessTo } from "./access.ts";

function variableOf({ node, binding, context }: Reference): Binding {
  return (binding?.kind === "catch" ? context.owner.body.lookUp(node.name) : binding) as Binding;
}

function cannotDeclare(lowering: Lowering, target: Reference): boolean {
  const variable = variableOf(target);
  if (variable.isGlobal || (target.detours && target.use !== "declare")) return true;
  return variable.functions !== null && lowering.hasBlockLikeBody(variable.scope.owner);
}

function lowerStatement(lowering: Lowering, { node, parent, context, targets }: VarSite): void {
  const hasLoopInitializer = parent?.type === "ForInStatement" && node.declarations[0].init;
  if (!hasLoopInitializer && !targets.some((target) => cannotDeclare(lowering, target))) return;
  for (const target of targets) lowering.declare(variableOf(target));
  lowering.add(context, { kind: "var-to-assignments", node, loop: parent });
  if (hasLoopInitializer)
    lowering.add(context, { kind: "for-in-initializer", loop: parent, target: accessTo(lowering, targets[0]) });
}

/** A `var` becomes plain assignments where it names a global or a function, or where `with` may take its value. */
export function lowerVarStatements(lowering: Lowering): void {
  for (const site of lowering.analysis.varStatements) lowerStatement(lowering, site);
}
