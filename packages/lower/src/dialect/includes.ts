import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    include: { node: ast.IncludeStatement; child: Inclusion; braces: boolean };
  }
}

/**
 * Puts each included file in its place. What is valid only in a file of its own is then mended: its `"use strict"`, its
 * relative specifiers, and imports that another file has too.
 */
export function lowerIncludes(lowering: Lowering): void {
  const { includes, repeatedImports } = lowering.analysis;
  for (const { node, context, child, isAlone } of includes) {
    lowering.add(context, { kind: "include", node, child, braces: isAlone });
    // At the start of a function with default parameters, the directive would be a syntax error.
    for (const item of child.tree.body) {
      if (item.type !== "ExpressionStatement" || item.directive === undefined) break;
      if (item.directive === "use strict")
        lowering.add({ inclusion: child }, { kind: "remove-statement", range: item });
    }
  }
  for (const inclusion of lowering.plan.program.inclusions) {
    for (const [node, value] of inclusion.movedSpecifiers)
      lowering.add({ inclusion }, { kind: "constant", node, value });
  }
  for (const { node, context } of repeatedImports) {
    const { local } = node;
    if (node.type === "ImportSpecifier" && node.imported.start === local.start)
      lowering.add(context, { kind: "shorthand", node: local, isImport: true });
    lowering.add(context, { kind: "rename", node: local, spelled: lowering.names.fresh("unused", local.name) });
  }
}
