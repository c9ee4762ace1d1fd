import { type ast, modernNumber, modernString } from "@gtkds/core-parser";
import { isWrite, RESERVED } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import type { Variables } from "./access.ts";

/** `010`  →  `0o10`, and `<!--`  →  `//`. A comment that names a source map goes, as the map no longer fits. */
function rewriteTokens(migration: Migration): void {
  for (const inclusion of migration.inclusions) {
    const editor = migration.editor({ inclusion });
    const { tree } = inclusion;
    const { legacyLiterals, htmlComments, toolComments } = tree;
    for (const node of legacyLiterals) {
      const modern = (typeof node.value === "string" ? modernString : modernNumber)(node.raw as string);
      if (modern !== node.raw) editor.change(node, modern);
    }
    // `<!--` and `//-->` around an inline script hid it from browsers that had no scripts.
    const code = "file" in inclusion.script.input ? editor.text.slice(tree.start, tree.end) : "";
    const wrappers = [...code.matchAll(/(?<=^\s*)<!--(?=[ \t]*\n)|(?<=\n[ \t]*)(?:\/\/[ \t]*)?-->(?=\s*$)/g)].map(
      ({ 0: mark, index }) => ({ start: tree.start + index, end: tree.start + index + mark.length }),
    );
    for (const range of wrappers) editor.cut(range);
    for (const start of htmlComments.filter((offset) => !wrappers.some((range) => range.start === offset))) {
      // ExtendScript's `#target` and its like are among them, and keep their mark.
      const [mark] = /^(?:<!--|-->|.)/.exec(editor.text.slice(start, start + 4)) as RegExpExecArray;
      const gap = editor.text[start - 1] === "/" ? " " : "";
      editor.changeStatement({ start, end: start + mark.length }, mark === "#" ? "// #" : `${gap}//`);
    }
    for (const range of toolComments) {
      const isFirstLine = editor.text[range.start] === "#" && migration.units.hasModules(inclusion);
      if (!isFirstLine) editor.cut(range);
    }
  }
}

/** `var package`  →  `var package_`, and `function (a, a)`  →  `function (unused, a)` */
function rewriteNames(migration: Migration, variables: Variables): void {
  const { analysis } = migration;
  for (const binding of analysis.reserved) migration.renamed.set(binding, variables.spell(binding.name));
  for (const { node, context } of migration.own(analysis.labels))
    migration.editor(context).change(node, variables.spell(node.name));
  for (const { node, outside } of migration.ownFunctions) {
    const editor = migration.editor(outside);
    if (node.id && RESERVED.has(node.id.name)) editor.change(node.id, variables.spell(node.id.name));
    const names = node.params.map((parameter) => (parameter as ast.Identifier).name);
    for (const [index, name] of names.entries())
      if (name && names.includes(name, index + 1))
        editor.changeStatement(node.params[index], migration.newName("unused"));
  }
}

/** What a script may write and a module may not, and that has no other spelling. */
function reportTheRest(migration: Migration): void {
  const { analysis } = migration;
  for (const site of migration.own(analysis.invalidTargets))
    migration.warn(
      site,
      "a call cannot be assigned to, and in a module that is a syntax error",
      "remove the assignment, which could only throw",
    );
  for (const reference of migration.own(analysis.references)) {
    if (reference.binding?.kind === "own-name" && isWrite(reference.use) && !reference.context.strict) {
      const message = `'${reference.node.name}' is the function's own name, so a script ignored this write, and a module throws`;
      migration.warn(reference, message, "remove the write");
    }
  }
}

export function rewriteOldSpellings(migration: Migration, variables: Variables): void {
  rewriteTokens(migration);
  rewriteNames(migration, variables);
  reportTheRest(migration);
}
