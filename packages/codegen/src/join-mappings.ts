import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

/** A position in one source, counted from 0. */
export interface Cursor {
  line: number;
  column: number;
}

const DIGITS = new Int8Array(128).fill(-1);
for (const [value, digit] of [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].entries()) {
  DIGITS[digit.charCodeAt(0)] = value;
}

/** Moves a cursor over encoded segments. `decode` would make an array for each. */
export function advance(cursor: Cursor, mappings: string): void {
  let { line, column } = cursor;
  for (let i = 0, field = 0, value = 0, shift = 0; i < mappings.length; i++) {
    const digit = DIGITS[mappings.charCodeAt(i)];
    if (digit < 0) field = 0;
    else if (digit >= 32) {
      value |= (digit & 31) << shift;
      shift += 5;
    } else {
      value |= digit << shift;
      const step = value & 1 ? -(value >>> 1) : value >>> 1;
      if (field === 2) line += step;
      else if (field === 3) column += step;
      field++;
      value = shift = 0;
    }
  }
  cursor.line = line;
  cursor.column = column;
}

/** Joins maps line by line. A segment is relative to the one before, so only the first of each part has to change. */
export class MappingsJoiner {
  text = "";
  #last = { source: 0, line: 0, column: 0 };

  /** `cursor` is where the part's first segment counts from. It is left where the next part's does. */
  add(mappings: string, source: number, cursor: Cursor): void {
    const first = /[^;,]+/.exec(mappings);
    if (!first) {
      this.text += mappings;
      return;
    }
    const [generated, , line = 0, column = 0] = decode(first[0])[0][0];
    const last = this.#last;
    const moved: SourceMapSegment = [
      generated,
      source - last.source,
      cursor.line + line - last.line,
      cursor.column + column - last.column,
    ];
    this.text += mappings.slice(0, first.index) + encode([[moved]]) + mappings.slice(first.index + first[0].length);
    advance(cursor, mappings);
    this.#last = { source, ...cursor };
  }
}
