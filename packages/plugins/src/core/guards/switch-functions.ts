import { type ast, nodesIn } from "@gtkds/compiler";
import type MagicString from "magic-string";
import { isAsm, type Node } from "./shapes.ts";

const isLexical = (node: Node): boolean =>
  node.type === "ClassDeclaration" || (node.type === "VariableDeclaration" && node.kind !== "var");

/**
 * esbuild and SWC make a function that is declared in one `case` a `let` of that case, and so the others cannot call it.
 *
 *     switch (x) { case 0: function f() {} case 1: f(); }   →   { function f() {} switch (x) { case 0: ; case 1: f(); } }
 */
export function hoistSwitchFunctions(text: MagicString, tree: ast.Program): void {
  for (const [node] of nodesIn(tree, (inner) => !isAsm(inner))) {
    if (node.type !== "SwitchStatement") continue;
    const statements = node.cases.flatMap(({ consequent }) => consequent);
    const functions = statements.filter((statement) => statement.type === "FunctionDeclaration");
    // Outside, a function would miss the variables of the switch, and might hide a name from its head.
    const head = text.original.slice(node.start, node.discriminant.end).split(/[^\p{ID_Continue}$]/u);
    if (functions.length === 0 || statements.some(isLexical) || functions.some(({ id }) => head.includes(id.name)))
      continue;
    text.appendLeft(node.start, "{").prependLeft(node.end, "}");
    for (const { start, end } of functions) text.appendLeft(start, ";").move(start, end, node.start);
  }
}
