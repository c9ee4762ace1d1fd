import type { ast } from "@gtkds/core-parser";
import { staticKey } from "@gtkds/lower";
import type { Place } from "./code-index.ts";

export type MemberPlace = Place & { node: ast.MemberExpression };
export type CallPlace = Place & { node: ast.CallExpression | ast.NewExpression };

/** The `a.name` or `a["name"]` whose name is at this place. */
export function memberNamedAt({ node, parent }: Place): MemberPlace | undefined {
  const isName = parent?.node.type === "MemberExpression" && parent.node.property === node;
  return isName && lastName(parent.node) !== undefined ? (parent as MemberPlace) : undefined;
}

/** The `x.name` whose `x` is at this place. */
export function memberOn({ node, parent }: Place): MemberPlace | undefined {
  return parent?.node.type === "MemberExpression" && parent.node.object === node ? (parent as MemberPlace) : undefined;
}

/** The `c` of `a.b.c`, or a plain name. */
export function lastName(node: ast.SyntaxNode): string | undefined {
  if (node.type === "MemberExpression") return staticKey(node.property, node.computed);
  return node.type === "Identifier" ? node.name : undefined;
}

export function isCall(node: ast.SyntaxNode | undefined): node is CallPlace["node"] {
  return node?.type === "CallExpression" || node?.type === "NewExpression";
}

/** The call that calls what is at this place, as in `f()`, `new f` and `f.call(this)`. */
export function callOf(place: Place): CallPlace | undefined {
  const method = memberOn(place);
  const { node, parent } = method && /^(?:call|apply)$/.test(lastName(method.node) ?? "") ? method : place;
  return isCall(parent?.node) && parent.node.callee === node ? (parent as CallPlace) : undefined;
}

export function isAssignedTo({ node, parent }: Place): boolean {
  return parent?.node.type === "AssignmentExpression" && parent.node.left === node;
}

export function isFunction(node: ast.SyntaxNode): node is ast.FunctionNode {
  return /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
}

/** The nearest place around this one that passes the test. */
export function around(place: Place, test: (node: ast.SyntaxNode) => boolean): Place | undefined {
  let outer = place.parent;
  while (outer && !test(outer.node)) outer = outer.parent;
  return outer;
}
