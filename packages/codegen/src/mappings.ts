import { growTypedArray } from "@gtkds/core-parser";

const DIGITS = new TextEncoder().encode("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const COMMA = 44;
const SEMICOLON = 59;
/** A comma and four numbers of up to seven digits. */
const LONGEST_SEGMENT = 29;
const decoder = new TextDecoder();

/** Writes the `mappings` of a source map as bytes. A large file has half a million segments, and none gets an object. */
export class MappingsWriter {
  #bytes = new Uint8Array(1024);
  #length = 0;

  /** Each number is the step from the segment before. */
  segment(isFirstOfLine: boolean, column: number, source: number, sourceLine: number, sourceColumn: number): void {
    if (this.#length + LONGEST_SEGMENT > this.#bytes.length) this.#bytes = growTypedArray(this.#bytes);
    const bytes = this.#bytes;
    let at = this.#length;
    if (!isFirstOfLine) bytes[at++] = COMMA;
    // Most segments are a few columns on from the last, on the same line of the same file.
    if (source === 0 && sourceLine === 0 && (column | sourceColumn) >>> 4 === 0) {
      bytes[at] = DIGITS[column << 1];
      bytes[at + 1] = bytes[at + 2] = DIGITS[0];
      bytes[at + 3] = DIGITS[sourceColumn << 1];
      this.#length = at + 4;
    } else {
      at = writeNumber(bytes, writeNumber(bytes, at, column), source);
      this.#length = writeNumber(bytes, writeNumber(bytes, at, sourceLine), sourceColumn);
    }
  }

  endLine(): void {
    if (this.#length === this.#bytes.length) this.#bytes = growTypedArray(this.#bytes);
    this.#bytes[this.#length++] = SEMICOLON;
  }

  /** Gives what has been written, and starts afresh. */
  take(): string {
    const text = decoder.decode(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
    return text;
  }
}

/** Five bits to a digit, lowest first, with the sign in the lowest bit of all. Returns the offset after it. */
function writeNumber(bytes: Uint8Array, offset: number, value: number): number {
  let at = offset;
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[at++] = DIGITS[32 | (rest & 31)];
  bytes[at] = DIGITS[rest];
  return at + 1;
}
