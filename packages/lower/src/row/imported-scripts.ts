import type { ast, Script } from "@gtkds/core-parser";
import type { GeneratedNames } from "../generated-names.ts";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "run-scripts": { node: ast.ExpressionStatement; runners: string[] };
  }
}

/** The function that an imported script becomes. */
export function runnerOf(names: GeneratedNames, { index }: Script): string {
  return names.fixed(`script${index}`);
}

/** A worker's `importScripts` runs each script there and then, and gets what one throws. */
export function lowerImportedScripts(lowering: Lowering): void {
  for (const inclusion of lowering.plan.program.inclusions) {
    for (const [node, scripts] of inclusion.imports ?? []) {
      const runners = scripts.map((script) => runnerOf(lowering.names, script));
      lowering.add({ inclusion }, { kind: "run-scripts", node, runners });
    }
  }
}
