import type { Inclusion } from "@gtkds/core-parser";
import { MappingsWriter } from "./mappings.ts";

/** A place in a source file, counted from 0. */
export interface SourcePlace {
  line: number;
  column: number;
}

/** Whole lines of output: a file with its edits applied, from its start or an include to the next include or its end. */
export interface Piece {
  code: string;
  /** A segment counts from the one before it, so the first is written only once the pieces are in order. */
  first: (SourcePlace & { linesBefore: number; outputColumn: number }) | null;
  /** All that follows the first segment. */
  mappings: string;
  last: SourcePlace;
}

/** Short strings are joined after so many, while they are still cheap for the garbage collector to drop. */
const PARTS_AT_A_TIME = 2048;
const mappings = new MappingsWriter();

/**
 * Copies a file's text with edits, which come in the order of the text, and maps it as it goes. The map has an entry
 * for each line's start, each token that the parser noted, each replacement, and the text after each edit.
 */
export class PieceWriter {
  readonly #text: string;
  readonly #tokenStarts: Uint32Array;
  /** `null` if no map is wanted. */
  readonly #lineStarts: number[] | null;
  readonly #pieces: Piece[] = [];
  #code = "";
  #parts: string[] = [];
  /** How far the source has been copied or replaced, the line that this is on, and the next token's index. */
  #offset: number;
  #line = 0;
  #token = 0;
  #outputColumn = 0;
  #isLineOpen = false;
  #first: Piece["first"] = null;
  #linesBefore = 0;
  /** Of the last segment. Its output column is -1 if it is on an earlier line. */
  #lastOutputColumn = -1;
  #lastLine = 0;
  #lastColumn = 0;

  constructor({ file, tree }: Inclusion, wantsMap: boolean) {
    this.#text = file.text;
    this.#tokenStarts = tree.tokenStarts;
    this.#lineStarts = wantsMap ? file.lineStarts : null;
    this.#offset = tree.start;
    if (wantsMap && tree.start > 0) this.#line = file.locate(tree.start).line - 1;
  }

  /** Copies the source up to `end`. */
  copyTo(end: number): void {
    if (end <= this.#offset) return;
    this.#add(this.#text.slice(this.#offset, end));
    this.#isLineOpen = this.#text.charCodeAt(end - 1) !== 10;
    if (this.#lineStarts) this.#mapCopy(this.#lineStarts, end);
    this.#offset = end;
  }

  /** Adds text that stands for nothing in the source. */
  insert(text: string): void {
    this.#addGenerated(text, false);
  }

  /** Adds text that stands for the source from here to `end`. */
  replaceTo(end: number, text: string): void {
    this.#addGenerated(text, true);
    this.#offset = end;
    const starts = this.#lineStarts;
    while (starts && this.#line + 1 < starts.length && starts[this.#line + 1] <= end) this.#line++;
  }

  /** Ends the piece, and its last line. */
  cut(): void {
    if (this.#isLineOpen) this.insert("\n");
    const code = this.#code + this.#parts.join("");
    const last = { line: this.#lastLine, column: this.#lastColumn };
    const text = this.#first ? mappings.take() : ";".repeat(this.#linesBefore);
    this.#pieces.push({ code, first: this.#first, mappings: text, last });
    this.#code = "";
    this.#parts = [];
    this.#first = null;
    this.#linesBefore = 0;
  }

  finish(end: number): Piece[] {
    this.copyTo(end);
    this.cut();
    return this.#pieces;
  }

  #add(text: string): void {
    if (this.#parts.push(text) < PARTS_AT_A_TIME) return;
    this.#code += this.#parts.join("");
    this.#parts = [];
  }

  #addGenerated(text: string, isMapped: boolean): void {
    const { length } = text;
    if (length === 0) return;
    this.#add(text);
    this.#isLineOpen = text.charCodeAt(length - 1) !== 10;
    if (!this.#lineStarts) return;
    const column = this.#offset - this.#lineStarts[this.#line];
    for (let start = 0, end = 0; start < length; start = ++end) {
      while (end < length && !endsLine(text.charCodeAt(end))) end++;
      if (isMapped) this.#segment(this.#outputColumn, column);
      if (end < length) this.#endLine();
      else this.#outputColumn += end - start;
    }
  }

  #mapCopy(lineStarts: number[], end: number): void {
    const tokens = this.#tokenStarts;
    let token = this.#token;
    for (let start = this.#offset; start < end; ) {
      const lineStart = lineStarts[this.#line];
      const endsHere = this.#line + 1 < lineStarts.length && lineStarts[this.#line + 1] <= end;
      const stop = endsHere ? lineStarts[this.#line + 1] - 1 : end;
      const shift = this.#outputColumn - start;
      if (stop > start) this.#segment(start + shift, start - lineStart);
      for (; token < tokens.length && tokens[token] < stop; token++) {
        if (tokens[token] > start) this.#segment(tokens[token] + shift, tokens[token] - lineStart);
      }
      this.#outputColumn = stop + shift;
      start = stop + 1;
      if (!endsHere) break;
      this.#line++;
      this.#endLine();
    }
    this.#token = token;
  }

  #segment(outputColumn: number, column: number): void {
    const line = this.#line;
    if (this.#first === null) {
      this.#first = { line, column, linesBefore: this.#linesBefore, outputColumn };
      // A compile that threw may have left some.
      mappings.take();
    } else {
      const last = this.#lastOutputColumn;
      const step = last < 0 ? outputColumn : outputColumn - last;
      mappings.segment(last < 0, step, 0, line - this.#lastLine, column - this.#lastColumn);
    }
    this.#lastOutputColumn = outputColumn;
    this.#lastLine = line;
    this.#lastColumn = column;
  }

  #endLine(): void {
    if (this.#first === null) this.#linesBefore++;
    else mappings.endLine();
    this.#outputColumn = 0;
    this.#lastOutputColumn = -1;
  }
}

function endsLine(code: number): boolean {
  return code === 10 || code === 0x2028 || code === 0x2029;
}
