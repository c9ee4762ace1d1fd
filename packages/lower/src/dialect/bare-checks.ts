import type { ast } from "@gtkds/core-parser";
import type { MemberSite, UseSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

// A check is put in parentheses unless its place shows that it needs none. These are the common such places.

/** The check of a value is a `? :`, which can stand as it is wherever an assignment can. */
export function fitsConditional({ node, parent }: UseSite<ast.Node>): boolean {
  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== node;
    case "AssignmentExpression":
      return parent.right === node;
    case "Property":
      return parent.value === node;
    case "MemberExpression":
      return parent.property === node;
    case "ArrowFunctionExpression":
      return parent.body === node;
    case "VariableDeclarator":
    case "ArrayExpression":
    case "ReturnStatement":
      return true;
    default:
      return false;
  }
}

/** The check of a method's call has a comma, so the call must be all that its statement evaluates. */
export function fitsSequence(
  { analysis, settings }: Lowering,
  { parent: call, statement, context }: MemberSite,
): boolean {
  // A trace, `stackTrace()` and a bundle each make some such calls the argument of a helper.
  if (analysis.statements.length > 0 || settings.bundleFormat || !context.inBody) return false;
  switch (statement?.type) {
    case "ExpressionStatement":
      return statement.expression === call;
    case "ReturnStatement":
      return statement.argument === call;
    case "IfStatement":
      return statement.test === call;
    default:
      return false;
  }
}
