import type * as ast from "./ast.ts";

/** Each node with its parent, and before its children. `enters` may say that a node's children are of no interest. */
export function* nodesIn(
  root: ast.AnyNode,
  enters: (node: ast.AnyNode) => boolean = () => true,
): Generator<[node: ast.AnyNode, parent: ast.AnyNode]> {
  // A chain of operators may be longer than the stack is deep, so this does not recurse.
  const pending = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    // `Object.values(parent).flat()` would be far slower.
    for (const key in parent) {
      const value: unknown = parent[key as keyof ast.AnyNode];
      if (typeof value !== "object" || value === null) continue;
      for (const child of (Array.isArray(value) ? value : [value]) as (ast.AnyNode | null)[]) {
        if (typeof child?.type !== "string") continue;
        yield [child, parent];
        if (enters(child)) pending.push(child);
      }
    }
  }
}
