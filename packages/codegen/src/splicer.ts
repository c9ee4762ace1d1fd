import type { ast, Inclusion } from "@gtkds/core-parser";
import { CLOSE, Layer, Marks, OPEN, REPLACE, type Template } from "./marks.ts";
import { type Piece, PieceWriter } from "./piece-writer.ts";

/** An inclusion with its rewrites applied. Each of `children` goes between two of its pieces. */
export interface Spliced {
  pieces: Piece[];
  children: Inclusion[];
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

/** Two words must not run together, as `return` and a new name would. */
function wouldJoin(previous: number, next: number): boolean {
  return isWordCharacter(previous) && isWordCharacter(next);
}

/** Owns the edits to one file. They may come in any order, and one inside a replaced range is dropped. */
export class Splicer {
  readonly text: string;
  readonly #marks = new Marks();
  /** Ends of statements that were replaced whole, and so need no semicolon. */
  readonly #terminated = new Set<number>();
  /** By the offset of the statement that each stands for. */
  readonly #includes = new Map<number, { child: Inclusion; behind: string }>();

  constructor(text: string) {
    this.text = text;
  }

  wrap({ start, end }: ast.Range, before: string, behind: string, layer: number, anchored = false): void {
    if (start === end) this.#marks.add(start, OPEN, before + behind, end, layer, anchored);
    else {
      if (before) this.#marks.add(start, OPEN, before, end, layer, anchored);
      if (behind) this.#marks.add(end, CLOSE, behind, start, layer);
    }
  }

  /** Like `wrap`, where what goes behind has a number in it. */
  wrapNumbered(start: number, end: number, before: string, behind: Template, number: number, layer: number): void {
    if (before) this.#marks.add(start, OPEN, before, end, layer);
    this.#marks.add(end, CLOSE, behind, start, layer, false, number);
  }

  /** Goes inside every wrap that starts there. */
  insert(offset: number, text: string): void {
    this.#marks.add(offset, OPEN, text, offset, Layer.own);
  }

  replace(start: number, end: number, text: string): void {
    if (start < end) this.#marks.add(start, REPLACE, text, end, Layer.own);
    else if (text) this.insert(start, text);
  }

  replaceStatement({ start, end }: ast.Range, text: string): void {
    this.replace(start, end, text);
    this.#terminated.add(end);
  }

  /** Replaces a statement with `before`, another file on lines of its own, and `behind`. */
  include(range: ast.Range, child: Inclusion, before: string, behind: string): void {
    this.replaceStatement(range, `${before}\n`);
    this.#includes.set(range.start, { child, behind });
  }

  /** `isContinued`: other code follows this file's, so its last statement must end. */
  finish(inclusion: Inclusion, isContinued: boolean, wantsMap: boolean): Spliced {
    const { text } = this;
    const marks = this.#marks;
    this.#restoreSemicolons(inclusion.tree.omittedSemicolons, isContinued);
    const order = marks.sorted();
    const writer = new PieceWriter(inclusion, wantsMap);
    const children: Inclusion[] = [];
    let previous = 0;
    let doneUpTo = -1;
    for (let i = 0; i < order.length; ) {
      const offset = marks.offset(order[i]);
      if (offset !== doneUpTo) previous = text.charCodeAt(offset - 1);
      let closing = "";
      let opening = "";
      let content: string | undefined;
      let anchored = false;
      for (; i < order.length && marks.offset(order[i]) === offset && content === undefined; i++) {
        const mark = order[i];
        const piece = wouldJoin(previous, marks.firstCode(mark)) ? ` ${marks.text(mark)}` : marks.text(mark);
        if (piece) previous = marks.lastCode(mark);
        if (marks.kind(mark) === CLOSE) closing += piece;
        else if (marks.kind(mark) === OPEN) opening += piece;
        else content = piece;
        anchored ||= marks.isAnchored(mark);
      }
      const isReplaced = content !== undefined;
      doneUpTo = isReplaced ? marks.otherEnd(order[i - 1]) : anchored ? offset + 1 : offset;
      while (i < order.length && marks.offset(order[i]) < doneUpTo) i++;
      const isFollowed = i < order.length && marks.offset(order[i]) === doneUpTo;
      if (anchored && !isReplaced) {
        content = wouldJoin(previous, text.charCodeAt(offset)) ? ` ${text[offset]}` : text[offset];
        previous = text.charCodeAt(offset);
      } else if (!isFollowed && wouldJoin(previous, text.charCodeAt(doneUpTo))) {
        if (isReplaced) content += " ";
        else opening += " ";
      }
      writer.copyTo(offset);
      writer.insert(anchored ? closing : closing + opening);
      if (content === undefined) continue;
      writer.replaceTo(doneUpTo, anchored ? opening + content : content);
      const included = this.#includes.get(offset);
      if (!included) continue;
      children.push(included.child);
      writer.cut();
      writer.insert(included.behind);
    }
    return { pieces: writer.finish(inclusion.tree.end), children };
  }

  /** Without its semicolon, a statement may join the next once either is rewritten. */
  #restoreSemicolons(omitted: number[], isContinued: boolean): void {
    if (omitted.length === 0) return;
    const marks = this.#marks;
    const first = omitted.reduce((a, b) => Math.min(a, b));
    const touched = new Uint8Array(omitted.reduce((a, b) => Math.max(a, b)) - first + 1);
    const touch = (offset: number): void => {
      if (offset >= first && offset - first < touched.length) touched[offset - first] = 1;
    };
    for (let mark = 0; mark < marks.count; mark++) {
      touch(marks.offset(mark));
      if (marks.kind(mark) === REPLACE) touch(marks.otherEnd(mark));
    }
    for (let i = 0; i < omitted.length; i += 2) {
      const end = omitted[i];
      const next = omitted[i + 1];
      const isNeeded = touched[end - first] || touched[next - first] || (isContinued && next === this.text.length);
      if (isNeeded && !this.#terminated.has(end)) marks.add(end, CLOSE, ";", end, Layer.semicolon);
    }
  }
}
