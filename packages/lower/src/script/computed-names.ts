import type { ast } from "@gtkds/core-parser";
import type { Site } from "../analysis/model.ts";
import { staticKey } from "../analysis/queries.ts";
import type { ValueFlow } from "../analysis/value-flow.ts";

const MOST_STEPS = 4;

/** Whether the text shows that a key may be this very string: `var key = "caller"`, or `isOuter ? "caller" : "name"`. */
export function isShownToBe(name: string, key: Site<ast.SyntaxNode>, flow: ValueFlow): boolean {
  return flow.sourcesOf(key).some(({ node }) => staticKey(node as ast.Expression, true) === name);
}

/** False if all that the text shows about a key is arithmetic, as for the counter of a loop. */
export function mayBeWord({ node, context }: Site<ast.SyntaxNode>, flow: ValueFlow, steps = MOST_STEPS): boolean {
  const mayBe = (inner: ast.SyntaxNode): boolean => mayBeWord({ node: inner, context }, flow, steps - 1);
  if (steps === 0) return true;
  switch (node.type) {
    case "Literal":
      return typeof node.value === "string";
    case "UpdateExpression":
    case "UnaryExpression":
      return false;
    case "BinaryExpression":
      return node.operator === "+" && mayBe(node.left) && mayBe(node.right);
    case "MemberExpression":
      return staticKey(node.property, node.computed) !== "length";
    case "Identifier": {
      const values = flow.assignedTo(node, context);
      const isGiven = values.length === 0 || context.scope.lookUp(node.name)?.kind === "parameter";
      return isGiven || values.some((value) => mayBeWord(value, flow, steps - 1));
    }
    default:
      return true;
  }
}
