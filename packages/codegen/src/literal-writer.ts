import { growTypedArray, printable } from "@gtkds/core-parser";
import type { Place } from "@gtkds/lower";

const LONGEST_QUOTE = 60;
const QUOTE = 34;
const BACKSLASH = 92;

/** Builds a string literal in ASCII, with no string for each part: a large program has 100,000s of parts. */
export class LiteralWriter {
  #bytes = new Uint8Array(256);
  #length = 0;

  number(value: number): void {
    if (value < 0) this.raw("-");
    const size = Math.abs(value);
    if (size > 9) this.number((size / 10) | 0);
    this.#code(48 + (size % 10));
  }

  /** Adds text that is escaped already, or needs no escape. */
  raw(text: string): void {
    for (let i = 0; i < text.length; i++) this.#code(text.charCodeAt(i));
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === QUOTE || code === BACKSLASH) this.#code(BACKSLASH);
      if (code < 127) this.#code(code);
      else this.raw(`\\u${code.toString(16).padStart(4, "0")}`);
    }
  }

  /** Returns all that has been added, between quotes, and starts again. */
  take(): string {
    const literal = `"${new TextDecoder().decode(this.#bytes.subarray(0, this.#length))}"`;
    this.#length = 0;
    return literal;
  }

  #code(code: number): void {
    if (this.#length === this.#bytes.length) this.#bytes = growTypedArray(this.#bytes);
    this.#bytes[this.#length++] = code;
  }
}

/** On one line, and with no control character that could part a table's cells. */
export function oneLine(text: string): string {
  return /[^ -~]/.test(text) ? printable(text.replace(/\s*\n\s*/g, "").replaceAll("\t", " ")) : text;
}

/** What a message quotes for a place. */
export function quotedText({ file, text }: Pick<Place, "file" | "text">): string {
  if (typeof text === "string") return oneLine(text);
  const { start, end } = text;
  const isLong = end - start > LONGEST_QUOTE;
  return (isLong ? "…" : "") + oneLine(file.text.slice(isLong ? end - LONGEST_QUOTE : start, end));
}
