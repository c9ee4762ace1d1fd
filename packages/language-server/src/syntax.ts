import type { ast } from "@gtkds/core-parser";

export function childrenOf(node: ast.SyntaxNode): ast.SyntaxNode[] {
  return Object.values(node).flatMap((value) => [value].flat().filter((child) => typeof child?.type === "string"));
}

/** Every node in these trees, in a loop, as a tree can be deeper than the stack. */
export function* nodesIn(roots: readonly ast.SyntaxNode[]): Generator<ast.SyntaxNode> {
  const pending = [...roots];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node)) pending.push(child);
  }
}

export function isFunction(node: ast.SyntaxNode | null | undefined): node is ast.FunctionNode {
  return node?.type.includes("Function") ?? false;
}

export function isClass(node: ast.SyntaxNode | null | undefined): node is ast.DialectClass | ast.ClassDeclaration {
  return node?.type === "DialectClass" || node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}
