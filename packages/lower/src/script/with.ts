import type { Lowering } from "../lowering.ts";

/** `with` keeps its object in a constant. Each name inside asks that first: see `Access.detours`. */
export function lowerWith(lowering: Lowering): void {
  for (const { node, context, scope } of lowering.analysis.withs) {
    lowering.add(context, { kind: "with", node, object: lowering.objectOf(scope) });
  }
}
