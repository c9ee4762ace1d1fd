import type { ast } from "@gtkds/core-parser";
import type { Walker } from "./walker.ts";

/**
 * Notes the lookups that bear on writes and on `this`. `parent` holds the lookup, and `holder` holds the chain that it is
 * a link of.
 */
export function noteReflection(
  { analysis, context }: Walker,
  node: ast.MemberExpression,
  method: string | undefined,
  parent: ast.SyntaxNode,
  holder: ast.SyntaxNode,
): void {
  const call = parent.type === "CallExpression" && parent.callee === node ? parent : null;
  switch (method) {
    case "call":
    case "apply":
    case "bind":
      if (call && call.arguments[0]?.type !== "ThisExpression") analysis.givenReceivers.push(call);
      return;
    case "__defineGetter__":
      if (call) analysis.reflections.push({ method, context, call, holder });
      return;
    case "create":
    case "defineProperties":
    case "defineProperty":
    case "freeze":
    case "preventExtensions":
    case "seal": {
      const { object } = node;
      if (object.type !== "Identifier" || (object.name !== "Object" && object.name !== "Reflect")) return;
      // `if (Object.freeze)` only asks whether the engine has it, and `Object.create(base)` defines no property.
      const isTest = parent.type === "IfStatement" || parent.type === "UnaryExpression";
      if (!isTest && (method !== "create" || (call && call.arguments.length > 1)))
        analysis.reflections.push({ method, context, call, holder });
    }
  }
}
