import type { Migration } from "../migration.ts";
import { blankLineEnd, indentAt, reindent } from "../text/lines.ts";
import { OPEN_END } from "../text/statement-ends.ts";

/** An include at top level gives way to the entry module's imports. Any other is replaced by its file's text. */
export function rewriteIncludes(migration: Migration): void {
  const { units, analysis } = migration;
  for (const { node, context, child, isAlone } of migration.own(analysis.includes)) {
    const editor = migration.editor(context);
    if (units.hasModules(child) || !units.isMigrated(child)) {
      editor.cut(node);
      continue;
    }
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
