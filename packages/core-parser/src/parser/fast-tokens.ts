import { type Options, type TokenType, tokTypes as tt } from "acorn";
import { AcornParser } from "./acorn-internals.ts";

/** A word of the source. The parser makes one for each spelling, so that equal names are one string. */
interface Word {
  text: string;
  /** Where it first stands. */
  start: number;
  end: number;
  type: TokenType;
  /** It is a valid name everywhere, and means nothing to the grammar. */
  isPlain: boolean;
}

const SPECIAL_NAMES: ReadonlySet<string> = new Set(
  "arguments async await enum eval implements interface let of package private protected public static using yield".split(
    " ",
  ),
);
const KEYWORDS = new Map(Object.values(tt).map((type) => [type.keyword, type]));
const WORD_START = 2;
const WORD_PART = 1;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z$_]/i.test(character) ? WORD_START : /\d/.test(character) ? WORD_PART : 0;
});
const PUNCTUATORS = Array.from({ length: 128 }, (_, code) => {
  const types = [tt.parenL, tt.parenR, tt.braceL, tt.braceR, tt.bracketL, tt.bracketR, tt.comma, tt.semi, tt.colon];
  return types.find(({ label }) => label.charCodeAt(0) === code);
});
const DOT = 46;
const BACKSLASH = 92;
/** Stands in for each character outside ASCII. */
const OTHER = 127;
const MOST_WORDS = 1 << 15;

/** A byte for each character, and a 0 after them. Reading these is several times faster than `charCodeAt`. */
function toBytes(text: string, start: number): Uint8Array {
  const bytes = new Uint8Array(text.length + 1);
  new TextEncoder().encodeInto(
    text.slice(start).replace(/[\x80-\uffff]/g, String.fromCharCode(OTHER)),
    bytes.subarray(start),
  );
  return bytes;
}

/** Reads ASCII words and plain punctuation, which are most of any script, without acorn's regular expressions. */
export class FastTokenParser extends AcornParser {
  /** The current token is a name that needs no check. */
  atPlainName = false;
  readonly #bytes: Uint8Array;
  /** By hash. A word that collides just takes the place. */
  readonly #words: (Word | undefined)[];

  /** The code begins at `start`. acorn's own way to say so counts the lines before it, for each script of a page anew. */
  constructor(options: Options, input: string, start = 0) {
    super(options, input);
    this.#bytes = toBytes(input, start);
    this.#words = new Array(Math.min(MOST_WORDS, 1 << (32 - Math.clz32((input.length - start) >> 3))));
    this.pos = start;
    if (start > 0) this.strict = this.strictDirective(start);
  }

  override nextToken(): void {
    const { context } = this;
    this.atPlainName = false;
    if (!context[context.length - 1]?.preserveSpace) {
      const bytes = this.#bytes;
      let { pos } = this;
      let code = bytes[pos];
      while (code === 32 || code === 10 || code === 9) code = bytes[++pos];
      this.start = this.pos = pos;
      if (CLASSES[code] === WORD_START && this.#readWord(pos)) return;
      const punctuator = code === DOT && CLASSES[bytes[pos + 1]] === WORD_START ? tt.dot : PUNCTUATORS[code];
      if (punctuator) {
        this.pos = pos + 1;
        this.finishToken(punctuator);
        return;
      }
    }
    super.nextToken();
  }

  /** Returns false for a word with an escape or a letter outside ASCII. */
  #readWord(start: number): boolean {
    const bytes = this.#bytes;
    let end = start;
    let hash = 0;
    for (; CLASSES[bytes[end]] !== 0; end++) hash = (Math.imul(hash, 31) + bytes[end]) | 0;
    if (bytes[end] === OTHER || bytes[end] === BACKSLASH) return false;
    const slot = (hash ^ (hash >>> 15)) & (this.#words.length - 1);
    let word = this.#words[slot];
    if (!word || !this.#isRepeated(word, start, end)) {
      const text = this.input.slice(start, end);
      const type = KEYWORDS.get(text) ?? tt.name;
      word = { text, start, end, type, isPlain: type === tt.name && !SPECIAL_NAMES.has(text) };
      this.#words[slot] = word;
    }
    this.pos = end;
    this.containsEsc = false;
    this.finishToken(word.type, word.text);
    this.atPlainName = word.isPlain;
    return true;
  }

  #isRepeated(word: Word, start: number, end: number): boolean {
    const bytes = this.#bytes;
    if (word.end - word.start !== end - start) return false;
    for (let i = start, j = word.start; i < end; i++, j++) if (bytes[i] !== bytes[j]) return false;
    return true;
  }
}
