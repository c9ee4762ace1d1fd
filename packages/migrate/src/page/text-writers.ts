import type { Script } from "@gtkds/core-parser";
import { type Analysis, dottedPath, isWrite } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { append } from "../lists.ts";

const codeOf = ({ roots: [{ tree, file }] }: Script): string => file.text.slice(tree.start, tree.end);

/** An inline script that does nothing but write text into the page. Scripts that it does not use need not run before it. */
export function onlyWritesText(script: Script): boolean {
  const { body } = script.roots[0].tree;
  const isWriting = (node: (typeof body)[number]): boolean =>
    node.type === "ExpressionStatement" &&
    node.expression.type === "CallExpression" &&
    /^document\.write(?:ln)?$/.test(dottedPath(node.expression.callee) ?? "");
  const mayWriteCode = /scr.{0,6}ipt|\bon\w+=/i;
  return "file" in script.input && body.length > 0 && body.every(isWriting) && !mayWriteCode.test(codeOf(script));
}

/** Makes a test of whether a script has a word that one of `others` gives a value, as a variable or as a property. */
export function usesAnyOf(
  { declarations, references, members, top }: Analysis,
  others: Set<Script>,
): (script: Script) => boolean {
  const writers = new Map<string | undefined, Script[]>();
  for (const { node, context } of declarations) append(writers, node.name, context.inclusion.script);
  for (const { node, context, use, binding } of references)
    if (isWrite(use) && (binding?.scope ?? top.body) === top.body) append(writers, node.name, context.inclusion.script);
  for (const { node, context, use } of members)
    if (isWrite(use)) append(writers, keyOf(node), context.inclusion.script);
  return (script) =>
    (codeOf(script).match(/[\w$]+/g) ?? []).some((word) => writers.get(word)?.some((one) => others.has(one)));
}
