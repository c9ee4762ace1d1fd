import type { ast } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "legacy-literal": { node: ast.Literal };
    "html-comment": { offset: number };
    "remove-comment": { range: ast.Range };
  }
}

/** Octal numbers and escapes, HTML comments, and comments that hold only for the input file. */
export function lowerOldSpellings(lowering: Lowering): void {
  for (const inclusion of lowering.plan.program.inclusions) {
    const { legacyLiterals, htmlComments, toolComments } = inclusion.tree;
    for (const node of legacyLiterals) lowering.add({ inclusion }, { kind: "legacy-literal", node });
    for (const offset of htmlComments) lowering.add({ inclusion }, { kind: "html-comment", offset });
    for (const range of toolComments) lowering.add({ inclusion }, { kind: "remove-comment", range });
  }
}
