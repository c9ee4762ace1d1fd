import type { ast } from "@gtkds/core-parser";
import type { Reference } from "@gtkds/lower";
import type { Migration } from "../migration.ts";

/**
 * The statement, if a target's pattern is all of one and has only plain targets, as in `[a, b] = [b, a];`. Then nothing
 * can see in which order the targets get their values, so one may get its own just after the statement.
 */
export function destructuringOf(migration: Migration, { node, context, detours }: Reference): ast.Node | undefined {
  let pattern: ast.Node = node;
  for (const outer of migration.syntax.around(context.inclusion, node)) {
    if (/^(?:(?:Array|Object|Assignment)Pattern|Property|RestElement)$/.test(outer.type)) {
      pattern = outer;
      continue;
    }
    const statement = migration.parentOf({ node: outer, context });
    const holder = statement && migration.parentOf({ node: statement, context });
    const isAlone =
      statement?.type === "ExpressionStatement" ||
      (statement?.type === "VariableDeclaration" &&
        statement.declarations.length === 1 &&
        !(holder?.type.startsWith("For") && (holder as ast.ForStatement).body !== statement));
    const isPlain = /^[\w$\s,:{}[\]]*$/.test(
      context.inclusion.file.text.slice(pattern.start, pattern.end).replaceAll("...", ""),
    );
    return isAlone && isPlain && !detours && !outer.type.startsWith("For") ? statement : undefined;
  }
  return undefined;
}
