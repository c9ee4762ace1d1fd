import type { ast } from "@gtkds/core-parser";
import MagicString from "magic-string";

/** Of two wraps around the same range, the one with the higher layer is outside. In one layer, the later is. */
export const Layer = {
  /** What a node is rewritten to. */
  own: 0,
  /** A function's name, and a warning's check. */
  check: 1,
  observe: 2,
  temporaries: 3,
  name: 4,
  /** What a parent puts around its child. */
  operand: 5,
  key: 6,
  arrowBody: 7,
  semicolon: 8,
  statement: 9,
  step: 10,
  body: 11,
} as const;

const CLOSE = 0;
const OPEN = 1;
const REPLACE = 2;

interface Mark {
  kind: typeof CLOSE | typeof OPEN | typeof REPLACE;
  text: string;
  /** The other end of its range. */
  other: number;
  layer: number;
  /** The text holds a call, which needs a map entry for stack traces to place it. */
  anchored: boolean;
  index: number;
  /** One more than the index of the previous mark at its offset, or 0. */
  sibling: number;
}

/** The one rule for marks at one offset: what ends there closes inside out, then what starts there opens outside in. */
function compareMarks(a: Mark, b: Mark): number {
  if (a.kind !== b.kind) return a.kind - b.kind;
  if (a.kind !== CLOSE) return b.other - a.other || b.layer - a.layer || b.index - a.index;
  // An expression ends before its statement's semicolon, and that comes before what is around the statement.
  const band = Math.sign(a.layer - Layer.semicolon) - Math.sign(b.layer - Layer.semicolon);
  return band || b.other - a.other || a.layer - b.layer || a.index - b.index;
}

function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (
    (letter >= 97 && letter <= 122) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36 ||
    code === 92 ||
    code > 127
  );
}

/** Keeps two words from running together, as `return` and a new name would. */
function after(previous: number, text: string): string {
  return isWordCharacter(previous) && isWordCharacter(text.charCodeAt(0)) ? ` ${text}` : text;
}

/** Owns the edits to one file. They may come in any order, and one inside a replaced range is dropped. */
export class Splicer {
  readonly text: string;
  readonly #marks: Mark[] = [];
  /** By offset: one more than the index of the last mark there. */
  #heads: Int32Array | undefined;
  /** Ends of statements that were replaced whole, and so need no semicolon. */
  readonly #terminated = new Set<number>();

  constructor(text: string) {
    this.text = text;
  }

  wrap({ start, end }: ast.Range, before: string, behind: string, layer: number, anchored = false): void {
    if (start === end) this.#mark(start, OPEN, before + behind, end, layer, anchored);
    else {
      if (before) this.#mark(start, OPEN, before, end, layer, anchored);
      if (behind) this.#mark(end, CLOSE, behind, start, layer, false);
    }
  }

  /** Goes inside every wrap that starts there. */
  insert(offset: number, text: string): void {
    this.#mark(offset, OPEN, text, offset, Layer.own, false);
  }

  replace(start: number, end: number, text: string): void {
    if (start < end) this.#mark(start, REPLACE, text, end, Layer.own, false);
    else if (text) this.insert(start, text);
  }

  replaceStatement({ start, end }: ast.Range, text: string): void {
    this.replace(start, end, text);
    this.#terminated.add(end);
  }

  /** `isContinued`: other code follows this file's, so its last statement must end. */
  finish({ omittedSemicolons }: ast.ParsedFile, isContinued: boolean): MagicString {
    this.#restoreSemicolons(omittedSemicolons, isContinued);
    const magic = new MagicString(this.text);
    const heads = this.#heads;
    if (!heads) return magic;
    let previous = 0;
    let doneUpTo = -1;
    for (let offset = 0; offset < heads.length; offset++) {
      if (heads[offset] === 0) continue;
      if (offset !== doneUpTo) previous = this.text.charCodeAt(offset - 1);
      const marks = this.#marksAt(heads[offset]);
      let closing = "";
      let opening = "";
      let anchored = false;
      let replacement: Mark | undefined;
      for (const mark of marks) {
        if (replacement) break;
        const text = after(previous, mark.text);
        if (text) previous = text.charCodeAt(text.length - 1);
        if (mark.kind === CLOSE) closing += text;
        else if (mark.kind === OPEN) opening += text;
        else replacement = { ...mark, text };
        anchored ||= mark.anchored;
      }
      doneUpTo = replacement ? replacement.other : anchored ? offset + 1 : offset;
      let content = replacement ? replacement.text : anchored ? after(previous, this.text[offset]) : "";
      if (anchored && !replacement) previous = this.text.charCodeAt(offset);
      else if (
        (doneUpTo === offset || heads[doneUpTo] === 0) &&
        isWordCharacter(previous) &&
        isWordCharacter(this.text.charCodeAt(doneUpTo))
      ) {
        if (replacement) content += " ";
        else opening += " ";
      }
      const inserted = anchored ? closing : closing + opening;
      if (inserted) magic.appendLeft(offset, inserted);
      if (doneUpTo > offset) {
        magic.update(offset, doneUpTo, anchored ? opening + content : content);
        offset = doneUpTo - 1;
      }
    }
    return magic;
  }

  #marksAt(head: number): Mark[] {
    const marks = [this.#marks[head - 1]];
    for (let next = marks[0].sibling; next !== 0; next = this.#marks[next - 1].sibling)
      marks.push(this.#marks[next - 1]);
    return marks.length > 1 ? marks.sort(compareMarks) : marks;
  }

  /** Without its semicolon, a statement may join the next once either is rewritten. */
  #restoreSemicolons(omitted: number[], isContinued: boolean): void {
    if (omitted.length === 0) return;
    const replacedEnds = new Set(this.#marks.filter(({ kind }) => kind === REPLACE).map(({ other }) => other));
    for (let i = 0; i < omitted.length; i += 2) {
      const end = omitted[i];
      const next = omitted[i + 1];
      const isTouched = this.#heads?.[end] || this.#heads?.[next] || replacedEnds.has(end);
      if ((isTouched || (isContinued && next === this.text.length)) && !this.#terminated.has(end)) {
        this.#mark(end, CLOSE, ";", end, Layer.semicolon, false);
      }
    }
  }

  #mark(offset: number, kind: Mark["kind"], text: string, other: number, layer: number, anchored: boolean): void {
    this.#heads ??= new Int32Array(this.text.length + 1);
    const index = this.#marks.length;
    this.#marks.push({ kind, text, other, layer, anchored, index, sibling: this.#heads[offset] });
    this.#heads[offset] = index + 1;
  }
}
