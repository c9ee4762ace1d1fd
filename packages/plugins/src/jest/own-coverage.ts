import { type ast, nodesIn, type Output, OwnCode, parseModule } from "@gtkds/compiler";
import MagicString from "magic-string";
import { withEdits } from "../core/module-edits.ts";

function armsOf(node: ast.AnyNode): ast.AnyNode[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  return node.type === "LogicalExpression" ? [node.left, node.right] : [];
}

/**
 * Jest counts the statements and branches of a module, and no test could take those that the compiler has added.
 *
 * A hint that hides an added branch would hide the script's code inside it too. But Istanbul drops an arm whose start
 * the map does not lead anywhere, so each gets a start on a line of its own: `a && warn()` → `(⏎0,⏎a) && (⏎0,⏎warn())`.
 */
export function withOwnCoverage(output: Output): Output {
  const { code, map } = output;
  if (!map) return output;
  const own = new OwnCode(code, map);
  const text = new MagicString(code);
  const statementStarts = new Set<number>();
  for (const [node] of nodesIn(parseModule(code))) {
    if (node.type === "CatchClause" && !own.has(node.body, "statement"))
      text.appendLeft(node.body.start, "/* istanbul ignore next */");
    if (node.type === "ExpressionStatement") statementStarts.add(node.start);
    const arms = armsOf(node);
    if (arms.length === 0 || own.has(node, "branch")) continue;
    for (const { start, end } of arms) {
      // A bracket would continue a line that has no semicolon.
      const opening = statementStarts.delete(start) ? "void 0, (" : "(";
      text.appendRight(start, `${opening}\n0,\n`).prependLeft(end, ")");
    }
  }
  return withEdits(output, text);
}
