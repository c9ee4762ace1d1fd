import type { Range } from "./ast.ts";

export interface Position {
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 code units. */
  column: number;
}

const CTRL_Z = 0x1a;

function withoutEndMark(text: string): string {
  const trimmed = text.trimEnd();
  let end = trimmed.length;
  while (trimmed.charCodeAt(end - 1) === CTRL_Z) end--;
  return end === trimmed.length ? text : text.slice(0, end);
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.split("\r\n").join("\n").replaceAll("\r", "\n") : text;
}

export function findLineStarts(text: string): number[] {
  const starts = [0];
  const plain = text.replaceAll("\u2028", "\n").replaceAll("\u2029", "\n");
  for (let end = plain.indexOf("\n"); end >= 0; end = plain.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** One decoded file. */
export class SourceFile {
  /** Absolute. */
  readonly path: string;
  /** As messages show it. */
  readonly name: string;
  /** As saved, less a byte-order mark. */
  readonly content: string;
  /** What is compiled: the same lines and columns as `content`, with LF line ends and no final Ctrl-Z. */
  readonly text: string;
  #lineStarts: number[] | undefined;
  #lastLine = 0;

  constructor(path: string, name: string, content: string) {
    this.path = path;
    this.name = name;
    this.content = content.startsWith("\ufeff") ? content.slice(1) : content;
    this.text = withoutEndMark(withLineFeeds(this.content));
  }

  firstNonAscii(): Range {
    const start = this.text.search(/[\x80-\uffff]/);
    return { start, end: start + 1 };
  }

  get lineStarts(): number[] {
    this.#lineStarts ??= findLineStarts(this.text);
    return this.#lineStarts;
  }

  offsetOf({ line, column }: Position): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1;
  }

  locate(offset: number): Position {
    const starts = this.lineStarts;
    // Places are mostly asked for in order, so look near the last answer first.
    let low = this.#lastLine;
    let high = low + 8;
    if (starts[low] > offset || high >= starts.length || starts[high] <= offset) {
      low = 0;
      high = starts.length;
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    this.#lastLine = low;
    return { line: low + 1, column: offset - starts[low] + 1 };
  }
}
