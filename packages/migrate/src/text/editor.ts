import type { ast, Inclusion } from "@gtkds/core-parser";
import { firstWhere } from "../lists.ts";
import { blankLineEnd, blankLineStart } from "./lines.ts";
import { OPEN_END } from "./statement-ends.ts";

/** Makes a range's new text. `inner` gives its text with only the edits inside it applied. */
type Make = (inner: () => string) => string;

interface Edit extends ast.Range {
  make: Make;
  /** Of edits to one range, the higher layer goes around the lower, and then the later around the earlier. */
  layer: number;
  order: number;
  isActive: boolean;
}

/**
 * The edits to one file. They nest as the syntax does, and each makes its text only when asked, from the edited text of
 * its parts. So an edit can move or repeat code that has edits of its own, which magic-string cannot.
 */
export class Editor {
  readonly text: string;
  readonly #edits: Edit[] = [];
  #isSorted = true;
  /** The ends of statements that have no semicolon, and the starts of what follows each. */
  readonly #openEnds = new Set<number>();
  readonly #afterOpenEnds = new Set<number>();
  /** The edit that is being made. One inside it that shares an end needs no guard of its own there. */
  #enclosing: ast.Range | undefined;

  constructor({ file, tree }: Inclusion) {
    this.text = file.text;
    for (const [index, offset] of tree.omittedSemicolons.entries())
      (index % 2 ? this.#afterOpenEnds : this.#openEnds).add(offset);
  }

  change(range: ast.Range, make: Make | string): void {
    this.#add(range, make, 0);
  }

  changeStatement(range: ast.Range, make: Make | string): void {
    this.#add(range, make, 1);
  }

  /** Goes around all else that is done to a statement, whenever that is asked for. */
  enclose(range: ast.Range, make: Make): void {
    this.#add(range, make, 2);
  }

  /** Removes a statement of a list, and its line if nothing else is there. It returns a way to get the text. */
  cut(range: ast.Range): () => string {
    const edit = this.#add(this.#withItsLines(range), this.#afterOpenEnds.has(range.start) ? OPEN_END : "", 1);
    return () => this.#while(edit, () => this.render(range));
  }

  render({ start, end }: ast.Range): string {
    const edits = this.#sorted();
    let result = "";
    let cursor = start;
    for (let i = firstWhere(edits, (edit) => edit.start >= start); i < edits.length && edits[i].start < end; i++) {
      const edit = edits[i];
      if (edit.isActive || edit.start < cursor || edit.end > end) continue;
      result += this.text.slice(cursor, edit.start) + this.#apply(edit);
      cursor = edit.end;
    }
    return result + this.text.slice(cursor, end);
  }

  #add({ start, end }: ast.Range, given: Make | string, layer: number): Edit {
    const make = typeof given === "string" ? () => given : given;
    const edit = { start, end, make, layer, order: this.#edits.length, isActive: false };
    this.#edits.push(edit);
    this.#isSorted = false;
    return edit;
  }

  #sorted(): Edit[] {
    if (!this.#isSorted) {
      this.#edits.sort((a, b) => a.start - b.start || b.end - a.end || b.layer - a.layer || b.order - a.order);
    }
    this.#isSorted = true;
    return this.#edits;
  }

  #while(edit: Edit, make: () => string): string {
    edit.isActive = true;
    const text = make();
    edit.isActive = false;
    return text;
  }

  #apply(edit: Edit): string {
    const outer = this.#enclosing;
    this.#enclosing = edit;
    let text = this.#while(edit, () => edit.make(() => this.render(edit)));
    this.#enclosing = outer;
    const { start, end } = edit;
    if (this.#afterOpenEnds.has(start) && outer?.start !== start) text = OPEN_END + text;
    if (this.#openEnds.has(end) && outer?.end !== end) text += OPEN_END;
    // In `return"\1"` or `case.5:this`, a token was its own separator.
    const joins = (left: string, right: string): boolean => /[\w$]{2}/.test(left + right);
    if (outer?.start !== start && joins(this.text.charAt(start - 1), text.charAt(0))) text = ` ${text}`;
    return outer?.end !== end && joins(text.slice(-1), this.text.charAt(end)) ? `${text} ` : text;
  }

  #withItsLines(range: ast.Range): ast.Range {
    const { text } = this;
    const [start, end] = [blankLineStart(text, range.start), blankLineEnd(text, range.end)];
    if (start === undefined) return range;
    if (end === undefined) {
      // What follows on the line takes the statement's place, at the same indent.
      let next = range.end;
      while (text[next] === " " || text[next] === "\t") next++;
      return { start: range.start, end: next };
    }
    const followsBlank = start === 0 || blankLineStart(text, start - 1) !== undefined;
    return { start, end: (followsBlank ? blankLineEnd(text, end) : undefined) ?? end };
  }
}
