import type { ast } from "@gtkds/core-parser";
import { assignmentIn, type Reference } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import type { TopName } from "./top-names.ts";

function isObject({ type }: ast.SyntaxNode): boolean {
  return /^(?:Object|Array|Function|New)Expression$/.test(type);
}

/** The `{}` in `App || {}`. */
function fallbackOf(value: ast.SyntaxNode, name: string): ast.SyntaxNode | undefined {
  const isOr = value.type === "LogicalExpression" && value.operator !== "&&";
  return isOr && value.left.type === "Identifier" && value.left.name === name ? value.right : undefined;
}

/** The statement that is, or directly holds, a write: `var a = 1, b;` or `a = 1;`. */
export function statementOf(migration: Migration, { parent, context, use }: Reference): ast.SyntaxNode | undefined {
  const statement = use === "assign" ? migration.parentOf({ node: parent, context }) : undefined;
  return statement?.type === "VariableDeclaration" || statement?.type === "ExpressionStatement" ? statement : undefined;
}

/** Whether a write is made by a statement of its module, and so whenever that runs. */
export function isUnconditional(migration: Migration, write: Reference): boolean {
  const statement = statementOf(migration, write);
  return statement !== undefined && migration.isTopLevel({ node: statement, context: write.context });
}

/** The writes such as `var App = App || {}` that do nothing, as an earlier statement has made the object. */
export function findReopenings(
  migration: Migration,
  { name, writes, functions, blockFunctions }: TopName,
): Reference[] {
  const assignedBy = (write: Reference): ast.SyntaxNode => assignmentIn(write.parent)?.value as ast.SyntaxNode;
  if (writes.length < 2 || functions.length + blockFunctions.length > 0) return [];
  if (!writes.every((write) => isUnconditional(migration, write))) return [];
  const [first, ...others] = writes;
  const isMade = isObject(fallbackOf(assignedBy(first), name) ?? assignedBy(first));
  return isMade &&
    others.every(
      (write) => fallbackOf(assignedBy(write), name)?.type === "ObjectExpression" && isEmpty(assignedBy(write)),
    )
    ? others
    : [];
}

/** A fallback with members never ran either, but it may say something to a reader. */
function isEmpty(value: ast.SyntaxNode): boolean {
  return ((value as ast.LogicalExpression).right as ast.ObjectExpression).properties.length === 0;
}
