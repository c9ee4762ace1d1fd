import type { ast } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    unittest: { node: ast.UnitTest; place: number };
    "locate-throw": { node: ast.Expression; place: number };
  }
}

/** Only a build for `gtkds test` keeps the `unittest` blocks. */
export function lowerUnitTests(lowering: Lowering): void {
  for (const { node, context } of lowering.analysis.unitTests) {
    if (lowering.settings.purpose !== "test")
      lowering.add(context, {
        kind: "remove-statement",
        range: node,
        isAlone: lowering.analysis.loneStatements.has(node),
      });
    else lowering.add(context, { kind: "unittest", node, place: lowering.place(context, node.start, node.name ?? "") });
  }
}

/** A thrown string has no stack. So that the command can still say where it came from, each `throw` notes its place. */
export function lowerLocatedThrows(lowering: Lowering): void {
  if (lowering.settings.purpose === "build") return;
  for (const { node, context } of lowering.analysis.throws) {
    lowering.add(context, {
      kind: "locate-throw",
      node: node.argument,
      place: lowering.place(context, node.start, ""),
    });
  }
}
