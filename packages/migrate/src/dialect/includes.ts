import type { Inclusion } from "@gtkds/core-parser";
import type { Migration } from "../migration.ts";
import { blankLineEnd, indentAt, reindent } from "../text/lines.ts";
import { OPEN_END } from "../text/statement-ends.ts";

const SPROCKETS_DIRECTIVE = /^[ \t]*(?:\/\/|\*)=[ \t]*(?:require(?:_self|_tree|_directory)?|stub)\b(?!.*\*\/).*/gm;

/** Takes out the Sprockets directives that have been followed, and each `importScripts` that stands in a branch. */
function removeOtherLoaders(migration: Migration, inclusion: Inclusion): void {
  const { file, tree, imports, script } = inclusion;
  const editor = migration.editor({ inclusion });
  const header = script.roots.length > 1 ? file.text.slice(0, tree.body[0]?.start) : "";
  for (const { 0: line, index } of header.matchAll(SPROCKETS_DIRECTIVE))
    editor.cut({ start: index, end: index + line.length });
  for (const call of imports?.keys() ?? []) {
    if (!migration.syntax.parentOf(inclusion, call)) continue;
    editor.changeStatement(call, "{}");
    const message = "what this loaded is now a module, which always runs, just before this top-level statement";
    migration.warn(
      { file, offset: call.start },
      message,
      "use 'await import(…)' if it must depend on the code around it",
    );
  }
}

/** An include at top level gives way to the entry module's imports. Any other is replaced by its file's text. */
export function rewriteIncludes(migration: Migration): void {
  const { units, analysis } = migration;
  for (const { inclusion, range } of units.loaders) migration.editor({ inclusion }).cut(range);
  for (const inclusion of migration.inclusions) removeOtherLoaders(migration, inclusion);
  for (const { node, context, child, isAlone } of migration.own(analysis.includes)) {
    const editor = migration.editor(context);
    if (units.hasModules(child) || !units.isMigrated(child)) continue;
    const { tree, file } = child;
    const included = migration.editor({ inclusion: child });
    const last = tree.body.at(-1);
    // The end of a file ended its last statement, and its last comment.
    if (last && tree.omittedSemicolons.at(-2) === last.end)
      included.changeStatement(last, (inner) => inner() + OPEN_END);
    const needsLineEnd =
      file.text.includes("//", last?.end) && (isAlone || blankLineEnd(editor.text, node.end) === undefined);
    editor.changeStatement(node, () => {
      const indent = indentAt(editor.text, node.start);
      const text = reindent(included.render(tree).trim(), "", indent) + (needsLineEnd ? `\n${indent}` : "");
      return isAlone ? `{ ${text} }` : text;
    });
  }
}
