import type { Inclusion } from "@gtkds/core-parser";
import MagicString from "magic-string";

/** Some whole lines of a file, with their edits applied. */
export interface Stretch {
  code: string;
  /** As if the stretch were a file of its own. */
  mappings: string;
  /** Its first line in the file, counted from 0. */
  line: number;
}

/** A magic string has an object for each edit. One for a whole large file would keep the garbage collector copying them. */
const STRETCH_LENGTH = 1 << 14;

/** Applies edits, which come in the order of the text, to one magic string after another. */
export class StretchWriter {
  readonly #inclusion: Inclusion;
  readonly #wantsMap: boolean;
  readonly #stretches: Stretch[] = [];
  /** The current stretch's edits: offset, inserted text, end of what is replaced, and its replacement. */
  readonly #edits: (number | string)[] = [];
  #used = 0;
  #start: number;
  /** The end of the last edit. */
  #reached = 0;
  /** The start of a line far enough on for the stretch to end there. */
  #cut: number;
  #nextToken = 0;

  constructor(inclusion: Inclusion, wantsMap: boolean) {
    this.#inclusion = inclusion;
    this.#wantsMap = wantsMap;
    const { file, tree } = inclusion;
    // A page's inline script starts in mid-line. Taking that line's head as removed text keeps the map's columns right.
    this.#start = tree.start - (tree.start > 0 ? file.locate(tree.start).column - 1 : 0);
    this.#cut = this.#lineStartAfter(tree.start + STRETCH_LENGTH);
    if (this.#start < tree.start) this.edit(this.#start, "", tree.start, "");
  }

  /** Inserts `inserted` at `offset`, and puts `replacement` in place of the text from there to `end`. */
  edit(offset: number, inserted: string, end: number, replacement: string): void {
    while (offset >= this.#cut) {
      // A replacement may have taken the line end along.
      if (this.#reached >= this.#cut) this.#cut = this.#lineStartAfter(this.#reached);
      else this.#flush(this.#cut);
    }
    const edits = this.#edits;
    edits[this.#used++] = offset;
    edits[this.#used++] = inserted;
    edits[this.#used++] = end;
    edits[this.#used++] = replacement;
    this.#reached = end;
  }

  finish(): Stretch[] {
    this.#flush(this.#inclusion.tree.end);
    return this.#stretches;
  }

  #lineStartAfter(offset: number): number {
    const { text } = this.#inclusion.file;
    return text.indexOf("\n", offset) + 1 || text.length + 1;
  }

  #mapTokens(magic: MagicString, end: number): void {
    const { tokenStarts } = this.#inclusion.tree;
    const start = this.#start;
    let next = this.#nextToken;
    // The last place first, so that magic-string sizes its table once.
    magic.addSourcemapLocation(end - start);
    for (; next < tokenStarts.length && tokenStarts[next] < end; next++)
      magic.addSourcemapLocation(tokenStarts[next] - start);
    this.#nextToken = next;
  }

  #flush(end: number): void {
    const { file } = this.#inclusion;
    const start = this.#start;
    const edits = this.#edits;
    const magic = new MagicString(file.text.slice(start, end));
    for (let i = 0; i < this.#used; i += 4) {
      const from = (edits[i] as number) - start;
      const to = (edits[i + 2] as number) - start;
      if (edits[i + 1]) magic.appendLeft(from, edits[i + 1] as string);
      if (to > from) magic.update(from, to, edits[i + 3] as string);
    }
    if (this.#wantsMap) this.#mapTokens(magic, end);
    const spliced = magic.toString();
    const code = spliced === "" || spliced.endsWith("\n") ? spliced : `${spliced}\n`;
    const mappings = this.#wantsMap ? magic.generateMap().mappings + (code === spliced ? "" : ";") : "";
    this.#stretches.push({ code, mappings, line: start === 0 ? 0 : file.locate(start).line - 1 });
    this.#used = 0;
    this.#start = end;
    this.#cut = this.#lineStartAfter(end + STRETCH_LENGTH);
  }
}
