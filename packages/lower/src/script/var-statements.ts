import type { ast } from "@gtkds/core-parser";
import type { Binding, Reference, VarSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import { type Access, accessTo } from "./access.ts";
import { blockLikeBodies } from "./block-like-bodies.ts";
import { settleNames } from "./settle-names.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "var-to-assignments": { node: ast.VariableDeclaration; loop: ast.SyntaxNode | null; isAlone: boolean };
    "for-in-initializer": { loop: ast.ForInStatement; target: Access };
  }
}

function variableOf({ node, binding, context }: Reference): Binding {
  return (binding?.kind === "catch" ? context.owner.body.lookUp(node.name) : binding) as Binding;
}

function cannotDeclare(lowering: Lowering, target: Reference): boolean {
  const variable = variableOf(target);
  if (variable.isGlobal || (target.detours && target.use !== "declare")) return true;
  // An imported script becomes a function, and the variable is the whole module's.
  if (!variable.scope.parent && target.context.inclusion.script.importedBy) return true;
  // Rolldown's parser takes some `var`s that repeat a function's name for a mistake.
  if (variable.functions && lowering.settings.bundleFormat) return true;
  return variable.functions !== null && lowering.need(blockLikeBodies)(variable.scope.owner);
}

function lowerStatement(lowering: Lowering, { node, parent, context, targets }: VarSite): void {
  const hasLoopInitializer = parent?.type === "ForInStatement" && node.declarations[0].init;
  if (!hasLoopInitializer && !targets.some((target) => cannotDeclare(lowering, target))) return;
  for (const target of targets) lowering.declare(variableOf(target));
  lowering.add(context, {
    kind: "var-to-assignments",
    node,
    loop: parent,
    isAlone: lowering.analysis.loneStatements.has(node),
  });
  if (hasLoopInitializer)
    lowering.add(context, { kind: "for-in-initializer", loop: parent, target: accessTo(lowering, targets[0]) });
}

/** A `var` becomes plain assignments where it names a global or a function, or where `with` may take its value. */
export function lowerVarStatements(lowering: Lowering): void {
  lowering.need(settleNames);
  for (const site of lowering.analysis.varStatements) lowerStatement(lowering, site);
}
