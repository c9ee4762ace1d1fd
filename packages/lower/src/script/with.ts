import type { ast } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";
import { scopeObjects } from "./scope-objects.ts";

declare module "../plan.ts" {
  interface Rewrites {
    with: { node: ast.WithStatement; object: string };
  }
}

/** `with` keeps its object in a constant. Each name inside asks that first: see `Access.detours`. */
export function lowerWith(lowering: Lowering): void {
  const objectOf = lowering.need(scopeObjects);
  for (const { node, context, scope } of lowering.analysis.withs) {
    lowering.add(context, { kind: "with", node, object: objectOf(scope) });
  }
}
