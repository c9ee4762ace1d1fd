import { type ast, nextTokenStart } from "@gtkds/core-parser";
import type { Member } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import { commentsIn, indentAt } from "../text/lines.ts";
import type { Lineage } from "./lineage.ts";

/** `var paid;`  →  `Cart.prototype.paid = false;`, and `function total() {}`  →  `Cart.prototype.total = function () {};` */
export function rewriteMember(migration: Migration, lineage: Lineage, { node, context, owner, method }: Member): void {
  const editor = migration.editor(context);
  const style = migration.style(owner.context);
  const constructorName = (owner.constructorMember?.node as ast.DialectMethod | undefined)?.key.name;
  // Of several constructors, only one ever ran.
  if (node.kind === "method" && !node.static && [constructorName, "constructor"].includes(node.key.name)) {
    editor.cut(node);
    return;
  }
  const holder = (): string => lineage.spelled(owner, owner.node.path) + (node.static ? "" : ".prototype");
  const define = (key: string, part: string): string =>
    `${migration.builtIn("Object", context)}.defineProperty(${holder()}, ${style.string(key)}, { enumerable: true, configurable: true, ${part} })`;
  const assign = (key: string, value: string): string => {
    const isFixed = key === "__proto__" || (node.static && /^(?:name|length|caller|arguments)$/.test(key));
    if (!lineage.specialKeys.has(key) && !isFixed) return `${holder()}.${key} = ${value}`;
    return define(key, `writable: ${node.kind !== "const"}, value: ${value}`);
  };
  const fieldLines = ({ fields }: ast.DialectFields): string[] =>
    fields.flatMap(({ key, value, end }, index) => {
      const comments = commentsIn(editor.text, { start: fields[index - 1]?.end ?? node.start, end: key.start });
      const text = value
        ? editor.render({ start: nextTokenStart(editor.text, key.end) + 1, end }).trimStart()
        : "false";
      return [...comments.map((comment) => editor.render(comment)), assign(key.name, text) + style.end];
    });
  editor.changeStatement(node, () => {
    if (node.type === "DialectFields") return fieldLines(node).join(`\n${indentAt(editor.text, node.start)}`);
    const { key, value, kind } = node;
    if (kind !== "method") return define(key.name, kind + editor.render(value)) + style.end;
    const keyword = `${value.async ? "async " : ""}function${value.generator ? "*" : ""}`;
    const ownName = (method && migration.ownNames.get(method)) ?? (lineage.askedForName.has(key.name) && key.name);
    const name = ownName ? ` ${ownName}` : style.functionGap;
    return assign(key.name, keyword + name + editor.render(value)) + style.end;
  });
}
