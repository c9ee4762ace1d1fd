import { printable, type SourceFile } from "@gtkds/core-parser";
import type { Place } from "@gtkds/lower";

const LONGEST_QUOTE = 60;
const TAB = 9;
const QUOTE = 34;
const BACKSLASH = 92;

/** Builds a string literal in ASCII, with no string for each part: a large program has 100,000s of parts. */
class LiteralWriter {
  #bytes = new Uint8Array(256);
  #length = 0;

  code(code: number): void {
    if (this.#length === this.#bytes.length) {
      const longer = new Uint8Array(4 * this.#length);
      longer.set(this.#bytes);
      this.#bytes = longer;
    }
    this.#bytes[this.#length++] = code;
  }

  number(value: number): void {
    if (value > 9) this.number((value / 10) | 0);
    this.code(48 + (value % 10));
  }

  raw(text: string): void {
    for (let i = 0; i < text.length; i++) this.code(text.charCodeAt(i));
  }

  /** A part of `text`, on one line. */
  cell(text: string, start = 0, end = text.length): void {
    const before = this.#length;
    for (let i = start; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code < 32 || code > 126 || code === QUOTE || code === BACKSLASH) {
        this.#length = before;
        this.raw(escaped(text.slice(start, end)));
        return;
      }
      this.code(code);
    }
  }

  toString(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }
}

function escaped(text: string): string {
  const oneLine = printable(text.replace(/\s*\n\s*/g, "").replaceAll("\t", " "));
  return oneLine
    .replace(/["\\]/g, "\\$&")
    .replace(/[^ -~]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The arguments of the runtime's `placeTable`, with the table as a literal. One string loads much faster than as many objects would. */
export function placeTable(places: Place[]): { files: string[]; literal: string } {
  const indexes = new Map<SourceFile, number>();
  const out = new LiteralWriter();
  out.code(QUOTE);
  for (let row = 0; row < places.length; row++) {
    const { file, offset, text, traits = "", hint } = places[row];
    const { line, column } = file.locate(offset);
    if (!indexes.has(file)) indexes.set(file, indexes.size);
    if (row > 0) out.raw("\\n");
    out.number(indexes.get(file) as number);
    out.code(TAB);
    out.number(line);
    out.code(TAB);
    out.number(column);
    out.code(TAB);
    if (typeof text === "string") out.cell(text);
    else {
      if (text.end - text.start > LONGEST_QUOTE) out.cell("…");
      out.cell(file.text, Math.max(text.start, text.end - LONGEST_QUOTE), text.end);
    }
    if (traits || hint) out.code(TAB);
    out.raw(traits);
    if (hint) {
      out.code(TAB);
      out.cell(hint);
    }
  }
  out.code(QUOTE);
  return { files: [...indexes.keys()].map(({ name }) => printable(name)), literal: out.toString() };
}
