import { getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Range } from "./ast.ts";
import { isStackOverflow } from "./parser/syntax-fault.ts";

interface JsonEntry {
  name: string;
  content: unknown;
  key: Range;
  value: Range;
}

export type JsonTree = { entries: JsonEntry[] } | { range: Range; problem: string };

const START: Range = { start: 0, end: 1 };

const rangeOf = ({ offset, length }: { offset: number; length: number }): Range => ({
  start: offset,
  end: offset + length,
});

function readEntries(text: string): JsonTree {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).replace(/(?<=.)[A-Z]/g, " $&");
    return { range: rangeOf(errors[0]), problem: words.toLowerCase() };
  }
  if (root && root.type !== "object") return { range: rangeOf(root), problem: "it must be a JSON object" };
  const entries = (root?.children ?? []).map(({ children: [key, value] = [] }) => ({
    name: key.value,
    content: getNodeValue(value),
    key: rangeOf(key),
    value: rangeOf(value),
  }));
  return { entries };
}

/**
 * The entries of a JSON object and their places, or where it goes wrong.
 * The text may have comments and last commas. If it has no value at all, it has no entries.
 */
export function parseJsonTree(text: string): JsonTree {
  try {
    return readEntries(text);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return { range: START, problem: "it is nested too deeply" };
  }
}
