import { type ast, nodesIn } from "@gtkds/compiler";
import type MagicString from "magic-string";
import { isAsm, type Node } from "./shapes.ts";

const isLexical = (node: Node): boolean =>
  node.type === "ClassDeclaration" || (node.type === "VariableDeclaration" && node.kind !== "var");

/**
 * esbuild and SWC make a function that is declared in one `case` a `let` of that case, and so the others cannot call it.
 *
 *     switch (x) { case 0: function f() {} case 1: f(); }
 *     →  { const _$switched = (x); { function f() {} switch (_$switched) { case 0: ; case 1: f(); } } }
 */
export function hoistSwitchFunctions(text: MagicString, tree: ast.Program): void {
  for (const [node] of nodesIn(tree, (inner) => !isAsm(inner))) {
    if (node.type !== "SwitchStatement") continue;
    const { discriminant, cases } = node;
    const statements = cases.flatMap(({ consequent }) => consequent);
    const functions = statements.filter((statement) => statement.type === "FunctionDeclaration");
    // Outside the switch, a function would not see its variables.
    if (functions.length === 0 || statements.some(isLexical)) continue;
    text
      .update(node.start, discriminant.start, "{ const _$switched = (")
      .update(discriminant.end, cases[0].start, "); {");
    text.prependRight(cases[0].start, "switch (_$switched) {").prependLeft(node.end, "} }");
    for (const { start, end } of functions) text.appendLeft(start, ";").move(start, end, cases[0].start);
  }
}
