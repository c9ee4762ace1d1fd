import type { ast } from "@gtkds/core-parser";
import { dottedPath, staticKey } from "./queries.ts";

/** What stands before a function in code that is being put together, and what stands behind it. */
const CODE_BEFORE = /(?:[([=:,;{]|\breturn|\n)\s*$/;
const CODE_BEHIND = /^\s*[);]/;

const KEYS_THAT_CHOOSE: ReadonlySet<string> = new Set([
  "ConditionalExpression",
  "LogicalExpression",
  "MemberExpression",
]);

function textOf(node: ast.SyntaxNode | null | undefined): string | undefined {
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The strings on each side of an operand of `+`, a hole of a template or an element of an array. */
function neighboursOf(node: ast.Node, parent: ast.SyntaxNode): [string | undefined, string | undefined] | undefined {
  if (parent.type === "TemplateLiteral") {
    const index = parent.expressions.indexOf(node as ast.Expression);
    return [parent.quasis[index].value.cooked ?? "", parent.quasis[index + 1].value.cooked ?? ""];
  }
  if (parent.type === "ArrayExpression") {
    // A long list is data, and searching it for each of its elements would take too long.
    const index = parent.elements.length < 64 ? parent.elements.indexOf(node as ast.Expression) : -2;
    return [textOf(parent.elements[index - 1]), textOf(parent.elements[index + 1])];
  }
  if (parent.type !== "BinaryExpression" || parent.operator !== "+") return undefined;
  const { left, right } = parent;
  return left === node
    ? [undefined, textOf(right)]
    : [textOf(left.type === "BinaryExpression" ? left.right : left), undefined];
}

/** Whether the value is joined to strings that look like code, as in `"(" + work + ")()"`. */
export function isJoinedToCode(node: ast.Node, parent: ast.SyntaxNode): boolean {
  const sides = neighboursOf(node, parent);
  if (!sides) return false;
  const [before, behind] = sides;
  if (parent.type === "ArrayExpression") return before?.endsWith("(") === true || behind?.startsWith(")") === true;
  return (
    (before !== undefined && CODE_BEFORE.test(before.slice(-16))) || (behind !== undefined && CODE_BEHIND.test(behind))
  );
}

/** Whether it is the `value` of `String(value)`, or of `Function.prototype.toString.call(value)`. */
export function isConvertedByCall(node: ast.Node, parent: ast.SyntaxNode): boolean {
  if (parent.type !== "CallExpression" || parent.arguments[0] !== node) return false;
  const { callee } = parent;
  if (callee.type !== "MemberExpression") return callee.type === "Identifier" && callee.name === "String";
  return (
    staticKey(callee.property, callee.computed) === "call" &&
    dottedPath(callee.object) === "Function.prototype.toString"
  );
}

/** A quick test that rules out most places where a name cannot be turned into text. */
export function mayJoin(parent: ast.SyntaxNode): boolean {
  switch (parent.type) {
    case "BinaryExpression":
      return parent.operator === "+";
    case "AssignmentExpression":
      return parent.operator === "+=";
    case "CallExpression":
      return isConvertedByCall(parent.arguments[0], parent);
    case "TemplateLiteral":
    case "ArrayExpression":
      return true;
    default:
      return false;
  }
}

/** Whether a lookup is one of the few that some feature wants to know of, even where the walk lists no other reads. */
export function isNotable(node: ast.MemberExpression, key: string | undefined, parent: ast.SyntaxNode): boolean {
  switch (key) {
    // The host library.
    case "toSource":
    case "getBaseName":
    // A function's text.
    case "toString":
      return true;
    case "join":
    case "map":
      return node.object.type === "ArrayExpression";
    // A built-in that is passed on may be changed.
    case "prototype":
      return parent.type === "CallExpression";
    // A key that may be "caller".
    case undefined:
      if (KEYS_THAT_CHOOSE.has(node.property.type)) return true;
  }
  return isJoinedToCode(node, parent) || isConvertedByCall(node, parent);
}
