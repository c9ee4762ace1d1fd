import { type ast, functionAround, type Script } from "@gtkds/core-parser";
import { Binding, FunctionInfo, Scope, type WrittenFunction } from "./model.ts";
import { walkFile } from "./walk-dialect.ts";
import { enterFunction } from "./walk-functions.ts";
import { walkParameter } from "./walk-patterns.ts";
import { walkStatements } from "./walk-statements.ts";
import type { Walker } from "./walker.ts";

/** What Node gives a CommonJS file, in the order of its `arguments`. */
export const COMMONJS_PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];

/**
 * Node runs a CommonJS file as the body of a function, and the analysis sees it as one. So its `this`, `return`,
 * `arguments` and variables need no rules of their own.
 */
export function walkCommonJs(walker: Walker, { roots }: Script): void {
  const { tree } = roots[roots.length - 1];
  const node = functionAround([], tree, COMMONJS_PARAMETERS).expression as ast.FunctionNode;
  const outside = walker.context;
  const info = new FunctionInfo("function", node, null, outside) as WrittenFunction;
  info.strict = roots.every((root) => root.tree.strict);
  // No code can spell this name, so the function gets a real one just if `arguments.callee` asks for it.
  info.binding = new Binding("", "own-name", new Scope("own-name", outside.scope, outside.owner), null, null);
  walker.analysis.functions.push(info);
  walker.analysis.commonJs = info;
  enterFunction(walker, info, true);
  for (const parameter of node.params) walkParameter(walker, parameter, "parameter", node);
  for (const root of roots) walkFile(walker, root, (body) => walkStatements(walker, body as ast.AnyStatement[]));
  walker.leave(outside);
}
