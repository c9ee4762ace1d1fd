import { type ast, nodesIn } from "@gtkds/compiler";
import type MagicString from "magic-string";
import { type FunctionNode, isAsm, isFunction, type Node } from "./shapes.ts";

/** A function with defaults or patterns cannot have a directive. */
function takesDirective(node: Node): node is FunctionNode {
  const isSimple = isFunction(node) && node.params.every(({ type }) => type === "Identifier");
  return isSimple && node.body.type === "BlockStatement";
}

/** Whether a statement of the top level means the same inside an arrow function. */
function canBeWrapped(statement: Node): boolean {
  const inner = Array.from(
    nodesIn(statement, (node) => !isFunction(node)),
    ([node]) => node,
  );
  const needsTopLevel = (node: Node): boolean =>
    node.type === "AwaitExpression" || ("await" in node && node.await) || ("kind" in node && node.kind === "var");
  return !statement.type.endsWith("Declaration") && !inner.some(needsTopLevel);
}

const isUseStrict = (node: Node): boolean =>
  node.type === "ExpressionStatement" && node.expression.type === "Literal" && node.expression.value === "use strict";

/**
 * Keeps a module strict in a bundle that is not. The top level matters only to a script that asked to be strict.
 *
 *     function f() { … }   →   function f() {"use strict"; … }
 *     o.x = 1;             →   (() => {"use strict"; o.x = 1; })();
 */
export function keepStrictMode(text: MagicString, tree: ast.Program): void {
  for (const [node] of nodesIn(tree, (inner) => !takesDirective(inner)))
    if (takesDirective(node) && !isAsm(node)) text.appendLeft(node.body.start + 1, '"use strict";');
  if (!tree.body.some(isUseStrict)) return;
  for (const statement of tree.body.filter((one) => !isUseStrict(one) && canBeWrapped(one)))
    text.prependRight(statement.start, ';(() => {"use strict";').appendLeft(statement.end, "})();");
}
