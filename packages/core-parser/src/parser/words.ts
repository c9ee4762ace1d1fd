import { type TokenType, tokTypes as tt } from "acorn";

/** A word of the source. There is one for each spelling, so that equal names are one string. */
export interface Word {
  text: string;
  /** Where it first stands. */
  start: number;
  length: number;
  type: TokenType;
  /** Its text, if ES5 code cannot simply use it as a name. */
  keyword: string | null;
  /** It is a valid name everywhere, and means nothing to the grammar. */
  isPlain: boolean;
}

const SPECIAL_NAMES: ReadonlySet<string> = new Set(
  "arguments async await enum eval implements interface let of package private protected public static using yield".split(
    " ",
  ),
);
const KEYWORD_TYPES = new Map(Object.values(tt).map((type) => [type.keyword, type]));
const BACKSLASH = 92;
const MOST_WORDS = 1 << 16;

export const WORD_START = 2;
const WORD_PART = 1;
/** For each byte, whether a word may start with it or go on with it. */
export const WORD_CLASSES = new Uint8Array(128)
  .fill(WORD_PART, 48, 58)
  .fill(WORD_START, 65, 91)
  .fill(WORD_START, 97, 123)
  .fill(WORD_START, 36, 37)
  .fill(WORD_START, 95, 96);
/** Stands in for each character outside ASCII. */
export const NOT_ASCII = 127;

/** The scripts and handlers of a page are parsed one after another, and each would need as many bytes as the page has. */
let sharedBytes = new Uint8Array();

function bytesForStretch(length: number, start: number): Uint8Array {
  if (sharedBytes.length < length) sharedBytes = new Uint8Array(length * 2);
  sharedBytes[start - 1] = 0;
  sharedBytes[length - 1] = 0;
  return sharedBytes.subarray(0, length);
}

/** A byte for each character from `start` on, and a 0 after them. These are several times faster to read than a string. */
export function toBytes(text: string, start: number): Uint8Array {
  const bytes = start > 0 ? bytesForStretch(text.length + 1, start) : new Uint8Array(text.length + 1);
  const ascii = text.slice(start).replace(/[\x80-\uffff]/g, String.fromCharCode(NOT_ASCII));
  new TextEncoder().encodeInto(ascii, bytes.subarray(start));
  return bytes;
}

function createWord(spelled: string, start: number): Word {
  const type = KEYWORD_TYPES.get(spelled) ?? tt.name;
  const isPlain = type === tt.name && !SPECIAL_NAMES.has(spelled);
  // A keyword is the very string that a parser's source has, and so compares at once.
  const keyword = type.keyword ?? (spelled === "let" || spelled === "enum" ? spelled : null);
  return { text: keyword ?? spelled, start, length: spelled.length, type, keyword, isPlain };
}

/** Reads the ASCII words of one text, and makes a string only for a spelling that it has not met. */
export class WordTable {
  readonly #text: string;
  readonly #bytes: Uint8Array;
  /** By hash. A word that collides just takes the place. */
  readonly #words: (Word | undefined)[];

  constructor(text: string, bytes: Uint8Array, start = 0) {
    this.#text = text;
    this.#bytes = bytes;
    this.#words = new Array(Math.min(MOST_WORDS, 1 << (32 - Math.clz32((text.length - start) >> 3))));
  }

  /** Gives nothing for a word with an escape or a letter outside ASCII. */
  read(start: number): Word | undefined {
    const bytes = this.#bytes;
    const words = this.#words;
    let end = start;
    let hash = 0;
    let code = bytes[end];
    // The mask keeps the hash a small integer, which needs no box in code that is not yet optimised.
    for (; WORD_CLASSES[code] !== 0; code = bytes[++end]) hash = (hash * 31 + code) & 0xffffff;
    if (code === NOT_ASCII || code === BACKSLASH) return undefined;
    const slot = (hash ^ (hash >> 12)) & (words.length - 1);
    const known = words[slot];
    if (known !== undefined && known.length === end - start) {
      let at = start;
      for (let first = known.start; at < end && bytes[at] === bytes[first]; first++) at++;
      if (at === end) return known;
    }
    const word = createWord(this.#text.slice(start, end), start);
    words[slot] = word;
    return word;
  }
}
