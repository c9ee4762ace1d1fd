import type { ast } from "@gtkds/core-parser";
import type { FunctionInfo } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    guard: { node: ast.UnaryExpression; suspends: boolean };
    "release-guard": { block: ast.BlockStatement };
    /** Lets go of the guard, or of the function's frame, for as long as the function is suspended. */
    suspension: { node: ast.AwaitExpression | ast.YieldExpression; holder: "guard" | "frame" };
  }
  interface Brackets {
    guard: object;
  }
}

function runsNoCode({ type }: ast.Expression): boolean {
  return type === "Identifier" || type === "Literal" || type === "ThisExpression" || type === "FunctionExpression";
}

/** The operand of `typeof` has no checks of its own. The guard silences the functions and getters that it calls. */
export function lowerTypeofGuards(lowering: Lowering): void {
  if (lowering.settings.warnings === "off") return;
  const { typeofs, suspensions, tries } = lowering.analysis;
  const suspending = new Set<FunctionInfo>();
  for (const { node, context, suspends } of typeofs) {
    if (!runsNoCode(node.argument)) lowering.add(context, { kind: "guard", node, suspends });
    if (suspends) suspending.add(context.owner);
  }
  // Such an operand stays in its function, so the guard ends wherever that function can land after a throw.
  for (const info of suspending) lowering.bodyOf(info).brackets.push({ kind: "guard" });
  for (const { node, context } of suspensions)
    if (context.guard) lowering.add(context, { kind: "suspension", node, holder: "guard" });
  for (const { node, context } of tries) {
    if (!suspending.has(context.owner)) continue;
    for (const block of [node.handler?.body, node.finalizer])
      if (block) lowering.add(context, { kind: "release-guard", block });
  }
}
