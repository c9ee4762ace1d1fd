import type { ast } from "@gtkds/core-parser";
import type { Context } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";
import { placeGlobals } from "./globals.ts";

declare module "../plan.ts" {
  interface Rewrites {
    kept: { node: ast.Expression };
  }
}

/** Minifiers take these objects' functions to have no effect, though they convert their arguments. */
const CONVERTERS: ReadonlySet<string> = new Set(["Math", "Number", "String", "Date"]);

/** The operands whose values are thrown away if that of the whole is. Nothing if it is no such operator. */
function discardedOperands(node: ast.Expression): ast.Expression[] | undefined {
  if (node.type === "SequenceExpression") return node.expressions;
  if (node.type === "LogicalExpression") return [node.right];
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  return node.type === "UnaryExpression" && (node.operator === "!" || node.operator === "void")
    ? [node.argument]
    : undefined;
}

/** Whether a minifier would drop it, though it may call `toString` or `valueOf`, or throw. */
function looksIdle(node: ast.Expression, { scope }: Context): boolean {
  const isGlobal = (name: string): boolean => scope.lookUp(name)?.isGlobal !== false;
  switch (node.type) {
    case "Identifier":
      return node.name !== "undefined" && (isGlobal(node.name) || scope.lookUp(node.name)?.isLexical === true);
    case "UnaryExpression":
      return node.operator !== "delete" && node.argument.type !== "Literal";
    case "CallExpression":
    case "NewExpression": {
      const { callee } = node;
      const root = callee.type === "MemberExpression" ? callee.object : callee;
      const known = root === callee ? STANDARD_GLOBALS : CONVERTERS;
      return root.type === "Identifier" && root.name !== "eval" && known.has(root.name) && isGlobal(root.name);
    }
    default:
      return /^(?:Binary|Array|Object|Class)Expression$|^TemplateLiteral$/.test(node.type);
  }
}

/**
 * `String(value);` is there to convert, and `window;` to throw in a worker, but a minifier drops both. For a bundler, each
 * goes through a call that no tool can see into.
 *
 * So does the pattern in `f((n += 1), ({ x } = o))`. A minifier drops the parentheses, and V8 then refuses the module.
 */
export function keepExpressions(lowering: Lowering): void {
  if (!lowering.settings.bundleFormat) return;
  lowering.need(placeGlobals);
  const { unusedValues, usedPatterns } = lowering.analysis;
  for (const { node: whole, context } of unusedValues) {
    const pending = [whole];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const operands = discardedOperands(node);
      if (operands) for (const operand of operands) pending.push(operand);
      else if (looksIdle(node, context)) lowering.add(context, { kind: "kept", node });
    }
  }
  for (const { node, context } of usedPatterns) lowering.add(context, { kind: "kept", node });
}
