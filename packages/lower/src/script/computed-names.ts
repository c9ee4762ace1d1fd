import type { ast } from "@gtkds/core-parser";
import type { Site } from "../analysis/model.ts";
import { staticKey } from "../analysis/queries.ts";
import type { ValueFlow } from "../analysis/value-flow.ts";

const MOST_STEPS = 4;

/** Whether the text shows that a key may be this very string: `var key = "caller"`, or `isOuter ? "caller" : "name"`. */
export function isShownToBe(name: string, key: Site<ast.SyntaxNode>, flow: ValueFlow): boolean {
  return flow.sourcesOf(key).some(({ node }) => staticKey(node as ast.Expression, true) === name);
}

/**
 * Whether a key may be a word, and not the result of arithmetic as the counter of a loop is. Where the text does not show
 * what a value is, as for a parameter or a call, the answer is `ifUnknown`.
 */
export function mayBeWord(key: Site<ast.SyntaxNode>, flow: ValueFlow, ifUnknown: boolean): boolean {
  const mayBe = ({ node, context }: Site<ast.SyntaxNode>, steps: number): boolean => {
    const inner = (part: ast.SyntaxNode): boolean => mayBe({ node: part, context }, steps - 1);
    if (steps === 0) return ifUnknown;
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string";
      case "TemplateLiteral":
        return true;
      case "UpdateExpression":
      case "UnaryExpression":
        return false;
      case "BinaryExpression":
        return node.operator === "+" && inner(node.left) && inner(node.right);
      case "ConditionalExpression":
        return inner(node.consequent) || inner(node.alternate);
      case "MemberExpression":
        return ifUnknown && staticKey(node.property, node.computed) !== "length";
      case "CallExpression":
        // `"Callee".toLowerCase()`
        return ifUnknown || (node.callee.type === "MemberExpression" && inner(node.callee.object));
      case "Identifier": {
        const values = flow.assignedTo(node, context);
        const isGiven = values.length === 0 || context.scope.lookUp(node.name)?.kind === "parameter";
        return (ifUnknown && isGiven) || values.some((value) => mayBe(value, steps - 1));
      }
      default:
        return ifUnknown;
    }
  };
  return mayBe(key, MOST_STEPS);
}
