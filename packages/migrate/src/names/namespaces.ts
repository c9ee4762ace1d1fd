import type { ast } from "@gtkds/core-parser";
import { assignmentIn, type Reference } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import type { TopName } from "./top-names.ts";

/** `{}`, or `{ views: {}, models: [] }`. Anything more that never ran may still be worth something to a reader. */
const SKELETON = /^(?:[\s,{}[\]]|[\w$]+\s*:)*$/;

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
  if (writes.length < 2 || functions.length + blockFunctions.length > 0) return [];
  const givenBy = ({ parent, use }: Reference): ast.SyntaxNode | undefined =>
    use === "assign" ? assignmentIn(parent)?.value : undefined;
  const givesObject = (write: Reference): boolean => {
    const value = givenBy(write);
    return value !== undefined && isObject(fallbackOf(value, name) ?? value);
  };
  if (!writes.every(givesObject)) return [];
  return writes
    .filter((write) => isUnconditional(migration, write))
    .slice(1)
    .filter((write) => {
      const fallback = fallbackOf(givenBy(write) as ast.SyntaxNode, name);
      return fallback && SKELETON.test(write.context.inclusion.file.text.slice(fallback.start, fallback.end));
    });
}
