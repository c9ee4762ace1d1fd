import type { ast } from "@gtkds/compiler";

export type Node = ast.AnyNode;
export type FunctionNode = Extract<Node, { params: unknown }>;

export const isFunction = (node: Node): node is FunctionNode => "params" in node;
export const directiveOf = (node: Node): string | undefined => ("directive" in node ? node.directive : undefined);
export const statementsOf = (node: Node): Node[] => ("body" in node && Array.isArray(node.body) ? node.body : []);

/** asm.js is valid only in its own shapes, so no guard goes into it. */
export function isAsm(node: Node): boolean {
  return isFunction(node) && statementsOf(node.body).some((statement) => directiveOf(statement) === "use asm");
}
