import { growTypedArray } from "@gtkds/core-parser";

/** Of two wraps around the same range, the one with the higher layer is outside. In one layer, the later is. */
export const Layer = {
  /** What a node is rewritten to. */
  own: 0,
  /** A warning's check, or the call that gives a function its name. */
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

export const CLOSE = 0;
export const OPEN = 1;
export const REPLACE = 2;

/** Text with a number in it. The many marks that differ only in that number share one. */
export interface Template {
  head: string;
  tail: string;
}

/** The fields of a mark. */
const OFFSET = 0;
const OTHER_END = 1;
const KIND = 2;
const LAYER = 3;
const IS_ANCHORED = 4;
const NUMBER = 5;
const FIELDS = 6;

/** The edits to one file, each known by its index. They are columns of numbers, as a large file has 100,000s of them. */
export class Marks {
  readonly #texts: (string | Template)[] = [];
  #fields = new Int32Array(FIELDS * 16);

  /** `isAnchored`: the text holds a call, which needs a map entry for stack traces to place it. */
  add(
    offset: number,
    kind: number,
    text: string | Template,
    otherEnd: number,
    layer: number,
    isAnchored = false,
    number = 0,
  ): void {
    const at = FIELDS * (this.#texts.push(text) - 1);
    if (at === this.#fields.length) this.#fields = growTypedArray(this.#fields);
    const fields = this.#fields;
    fields[at + OFFSET] = offset;
    fields[at + OTHER_END] = otherEnd;
    fields[at + KIND] = kind;
    fields[at + LAYER] = layer;
    fields[at + IS_ANCHORED] = isAnchored ? 1 : 0;
    fields[at + NUMBER] = number;
  }

  get count(): number {
    return this.#texts.length;
  }

  offset(mark: number): number {
    return this.#fields[FIELDS * mark + OFFSET];
  }

  otherEnd(mark: number): number {
    return this.#fields[FIELDS * mark + OTHER_END];
  }

  kind(mark: number): number {
    return this.#fields[FIELDS * mark + KIND];
  }

  isAnchored(mark: number): boolean {
    return this.#fields[FIELDS * mark + IS_ANCHORED] === 1;
  }

  text(mark: number): string {
    const text = this.#texts[mark];
    return typeof text === "string" ? text : text.head + this.#fields[FIELDS * mark + NUMBER] + text.tail;
  }

  /** The text's first character, or NaN. Asking `text` would flatten a string for nothing. */
  firstCode(mark: number): number {
    const text = this.#texts[mark];
    return (typeof text === "string" ? text : text.head).charCodeAt(0);
  }

  lastCode(mark: number): number {
    const text = this.#texts[mark];
    const end = typeof text === "string" ? text : text.tail;
    return end.charCodeAt(end.length - 1);
  }

  /** Every mark, in the order of the output. */
  sorted(): Int32Array {
    const { count } = this;
    // The marks of a page's inline script cover only a small part of the page.
    let first = count > 0 ? this.offset(0) : 0;
    let last = first;
    for (let mark = 1; mark < count; mark++) {
      first = Math.min(first, this.offset(mark));
      last = Math.max(last, this.offset(mark));
    }
    // A counting sort into short stretches of the text leaves only a few marks for each to be compared with.
    const starts = new Int32Array(((last - first) >> 4) + 2);
    for (let mark = 0; mark < count; mark++) starts[((this.offset(mark) - first) >> 4) + 1]++;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    const order = new Int32Array(count);
    for (let mark = 0; mark < count; mark++) order[starts[(this.offset(mark) - first) >> 4]++] = mark;
    for (let i = 0, start = 0; start < count; start = starts[i++]) this.#sortStretch(order, start, starts[i]);
    return order;
  }

  #sortStretch(order: Int32Array, start: number, end: number): void {
    if (end - start > 32) order.subarray(start, end).sort(this.#compare.bind(this));
    else {
      for (let i = start + 1; i < end; i++) {
        const mark = order[i];
        let j = i;
        for (; j > start && this.#compare(order[j - 1], mark) > 0; j--) order[j] = order[j - 1];
        order[j] = mark;
      }
    }
  }

  /** The one rule for marks at one offset: what ends there closes inside out, then what starts there opens outside in. */
  #compare(a: number, b: number): number {
    const apart = this.offset(a) - this.offset(b) || this.kind(a) - this.kind(b);
    if (apart !== 0) return apart;
    const layerA = this.#fields[FIELDS * a + LAYER];
    const layerB = this.#fields[FIELDS * b + LAYER];
    const longer = this.otherEnd(b) - this.otherEnd(a);
    if (this.kind(a) !== CLOSE) return longer || layerB - layerA || b - a;
    // An expression ends before its statement's semicolon, and that comes before what is around the statement.
    const band = Math.sign(layerA - Layer.semicolon) - Math.sign(layerB - Layer.semicolon);
    return band || longer || layerA - layerB || a - b;
  }
}
