import { type Options, tokTypes as tt } from "acorn";
import { AcornParser } from "./acorn-internals.ts";
import { toBytes, WORD_CLASSES, WORD_START, WordTable } from "./words.ts";

const PUNCTUATORS = new Array<(typeof tt)["dot"] | undefined>(128).fill(undefined);
for (const type of [tt.parenL, tt.parenR, tt.braceL, tt.braceR, tt.bracketL, tt.bracketR, tt.comma, tt.semi, tt.colon])
  PUNCTUATORS[type.label.charCodeAt(0)] = type;
const DOT = 46;

/** Reads ASCII words and plain punctuation, which are most of any script, without acorn's regular expressions. */
export class FastTokenParser extends AcornParser {
  /** The current token is a name that needs no check. */
  atPlainName = false;
  readonly #bytes: Uint8Array;
  readonly #words: WordTable;

  /** The code begins at `start`. acorn's own way to say so counts the lines before it, for each script of a page anew. */
  constructor(options: Options, input: string, start = 0) {
    super(options, input);
    this.#bytes = toBytes(input, start);
    this.#words = new WordTable(input, this.#bytes, start);
    // At the start of the text, acorn may have stepped over a `#!` line already.
    if (start === 0) return;
    this.pos = start;
    this.strict = this.strictDirective(start);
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
      const word = WORD_CLASSES[code] === WORD_START ? this.#words.read(pos) : undefined;
      if (word) {
        this.pos = pos + word.length;
        this.containsEsc = false;
        this.finishToken(word.type, word.text);
        this.atPlainName = word.isPlain;
        return;
      }
      const punctuator = code === DOT && WORD_CLASSES[bytes[pos + 1]] === WORD_START ? tt.dot : PUNCTUATORS[code];
      if (punctuator) {
        this.pos = pos + 1;
        this.finishToken(punctuator);
        return;
      }
    }
    super.nextToken();
  }
}
