import { type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Range } from "./ast.ts";

export type JsonTree = { entries: { name: string; key: Range; value: Range }[] } | { range: Range; problem: string };

const rangeOf = ({ offset, length }: { offset: number; length: number }): Range => ({
  start: offset,
  end: offset + length,
});

/** Where the entries of a JSON object are, or where it goes wrong. `JSON.parse` tells neither. */
export function parseJsonTree(text: string): JsonTree {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, " $&");
    return { range: rangeOf(errors[0]), problem: words.toLowerCase() };
  }
  if (root?.type !== "object") return { range: { start: 0, end: 1 }, problem: "it must be a JSON object" };
  const pairs = (root.children ?? []).map(({ children = [] }) => children);
  return { entries: pairs.map(([key, value]) => ({ name: key.value, key: rangeOf(key), value: rangeOf(value) })) };
}
