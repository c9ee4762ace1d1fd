import { isAsciiNamePart, isDigit, isLineEnd } from "../characters.ts";
import { bareList, builtIn, characterAt, indexOf, slice } from "../intrinsics.ts";

export const nativeEval: typeof eval = /* @__PURE__ */ builtIn("eval");

export interface Token {
  /** A `property` is a word after a dot, or a private name. A string, a number and the like are each a `literal`. */
  kind: "name" | "keyword" | "property" | "literal" | "punctuator";
  /** A word with its escapes decoded, or a punctuator. A template starts with "`", and each hole is between "${" and "}". */
  text: string;
  start: number;
  end: number;
  /** For a bracket, the index of the other one of its pair. */
  partner: number;
  /** What to run in its place. */
  replacement: string | undefined;
}

/** Runs code without harm to its surroundings, to see whether it is valid. */
export type Trial = (code: string) => void;

const KEYWORDS =
  " break case catch class const continue debugger default delete do else enum export extends false finally for function if import in instanceof new null return super switch this throw true try typeof var void while with ";
const LONG_PUNCTUATORS =
  " >>>= ... === !== **= <<= >>= >>> &&= ||= ??= => == != <= >= ++ -- += -= *= /= %= &= |= ^= ?. ** << >> && || ?? ";
const SPACES = " \t\v\f\xa0\ufeff\u1680\u202f\u205f\u3000";

/** `words` has a space on each side of each word. */
export function isAmong(text: string | undefined, words: string): boolean {
  return !!text && indexOf(words, ` ${text} `) >= 0;
}

function isSpace(character: string): boolean {
  return indexOf(SPACES, character) >= 0 || (character >= "\u2000" && character <= "\u200a");
}

/** Outside literals and comments, valid code has nothing beyond ASCII but spaces and parts of names. */
function isNamePart(character: string): boolean {
  if (character < "\x80") return isAsciiNamePart(character) || character === "\\";
  return !isSpace(character) && !isLineEnd(character);
}

/** Asks the engine. It parses all of the code before the `throw` stops it, and runs none. */
export function isValid(code: string, trial: Trial = nativeEval): boolean {
  try {
    trial(`throw 0; ${code}`);
  } catch (thrown) {
    return thrown === 0;
  }
  return false;
}

/** Cuts valid code into tokens. For invalid code the result does not matter, as the engine will refuse it. */
class Tokenizer {
  readonly #code: string;
  readonly #classTrial: Trial | undefined;
  readonly #tokens = bareList<Token>();
  /** The indexes of the brackets that are open. */
  readonly #open = bareList<number>();
  #at = 0;
  #startsLine = true;

  constructor(code: string, classTrial: Trial | undefined) {
    this.#code = code;
    this.#classTrial = classTrial;
  }

  read(): Token[] {
    while (this.#at < this.#code.length) if (!this.#skipBlank()) this.#readToken();
    return this.#tokens;
  }

  #sees(text: string): boolean {
    return this.#code[this.#at] === text[0] && slice(this.#code, this.#at, this.#at + text.length) === text;
  }

  /** Skips one space, line end or comment, if there is one. */
  #skipBlank(): boolean {
    const code = this.#code;
    let end = this.#at + 1;
    if (this.#sees("//") || this.#sees("<!--") || (this.#startsLine && this.#sees("-->"))) {
      while (end < code.length && !isLineEnd(code[end])) end++;
    } else if (this.#sees("/*")) {
      const close = indexOf(code, "*/", end + 1);
      end = close < 0 ? code.length : close + "*/".length;
    } else if (!isSpace(code[this.#at]) && !isLineEnd(code[this.#at])) return false;
    for (; this.#at < end; this.#at++) this.#startsLine ||= isLineEnd(code[this.#at]);
    return true;
  }

  #add(kind: Token["kind"], text: string, end: number): void {
    const tokens = this.#tokens;
    const open = this.#open;
    const index = tokens.length;
    tokens[index] = { kind, text, start: this.#at, end, partner: index, replacement: undefined };
    this.#at = end;
    this.#startsLine = false;
    if (text === "(" || text === "[" || text === "{" || text === "${") open[open.length] = index;
    else if ((text === ")" || text === "]" || text === "}") && open.length > 0) {
      const opener = open[open.length - 1];
      open.length--;
      tokens[opener].partner = index;
      tokens[index].partner = opener;
      if (tokens[opener].text === "${") this.#readTemplateText();
    }
  }

  #readToken(): void {
    const code = this.#code;
    const first = code[this.#at];
    if (first === '"' || first === "'") this.#add("literal", "", this.#find(first, this.#at + 1) + 1);
    else if (first === "/" && !this.#divides()) this.#readRegExp();
    else if (first === "#" || isNamePart(first)) this.#readWord();
    else if (first === "`") {
      this.#add("punctuator", first, this.#at + 1);
      this.#readTemplateText();
    } else {
      let length = indexOf("()[]{},;:", first) < 0 ? 4 : 1;
      while (length > 1 && !this.#isPunctuator(slice(code, this.#at, this.#at + length))) length--;
      this.#add("punctuator", slice(code, this.#at, this.#at + length), this.#at + length);
    }
  }

  #isPunctuator(text: string): boolean {
    return indexOf(text, " ") < 0 && isAmong(text, LONG_PUNCTUATORS);
  }

  /** The next of these characters that no backslash escapes. */
  #find(characters: string, from: number): number {
    const code = this.#code;
    let at = from;
    while (at < code.length && indexOf(characters, code[at]) < 0) at += code[at] === "\\" ? 2 : 1;
    return at;
  }

  #readTemplateText(): void {
    const code = this.#code;
    let end = this.#find("`$", this.#at);
    while (characterAt(code, end) === "$" && characterAt(code, end + 1) !== "{") end = this.#find("`$", end + 1);
    if (characterAt(code, end) === "$") this.#add("punctuator", "${", end + 2);
    else this.#add("literal", "", end + 1);
  }

  #readRegExp(): void {
    let end = this.#find("/[", this.#at + 1);
    while (characterAt(this.#code, end) === "[") end = this.#find("/[", this.#find("]", end));
    for (end++; isAsciiNamePart(characterAt(this.#code, end)); ) end++;
    this.#add("literal", "", end);
  }

  /** A word or a number. The dots of a number, and any property after them, go with it. */
  #readWord(): void {
    const code = this.#code;
    const isNumber = isDigit(code[this.#at]);
    let end = this.#at;
    do end = code[end] === "\\" && characterAt(code, end + 2) === "{" ? this.#find("}", end + 2) + 1 : end + 1;
    while (end < code.length && (isNamePart(code[end]) || (isNumber && code[end] === ".")));
    const spelled = slice(code, this.#at, end);
    const text = indexOf(spelled, "\\") < 0 ? spelled : nativeEval(`"${spelled}"`);
    const previous = this.#tokens[this.#tokens.length - 1]?.text;
    if (isNumber) this.#add("literal", "", end);
    else if (previous === "." || previous === "?." || text[0] === "#") this.#add("property", text, end);
    else this.#add(isAmong(text, KEYWORDS) ? "keyword" : "name", text, end);
  }

  /** Whether a slash is a division, and not the start of a regular expression. The token before it tells, as a rule. */
  #divides(): boolean {
    const tokens = this.#tokens;
    if (tokens.length === 0) return false;
    const { kind, text, partner } = tokens[tokens.length - 1];
    if (kind === "keyword") return isAmong(text, " this null true false ");
    // `var a` and `break a` end at the end of their line.
    if (kind === "name") return this.#startsLine || isAmong(text, " yield await of ") ? this.#dividesByTrial() : true;
    if (kind !== "punctuator" || text === "]") return true;
    if (text !== ")") return isAmong(text, " } ++ -- ") && this.#dividesByTrial();
    const head = tokens[partner - 1];
    if (head?.kind === "keyword") return !isAmong(head.text, " if while for with ");
    return head?.text !== "await" || tokens[partner - 2]?.text !== "for";
  }

  /** Where only a parser can tell, the engine's does: `%` is valid just where a division is. */
  #dividesByTrial(): boolean {
    const code = `${slice(this.#code, 0, this.#at)}%${slice(this.#code, this.#at + 1)}`;
    // A method allows `new.target` and `super.name`. Only the class itself allows its private names.
    return this.#classTrial ? isValid(code, this.#classTrial) : isValid(`({ method() { ${code}\n} })`);
  }
}

/** The tokens, as a `bareList`. In an ES2015 class, `classTrial` is the engine's own `eval` there. */
export function tokensOf(code: string, classTrial?: Trial): Token[] {
  return new Tokenizer(code, classTrial).read();
}

/** The code, with the tokens replaced for which `replacementFor` gives a text. */
export function respelled(
  code: string,
  tokens: Token[],
  replacementFor: (index: number) => string | undefined,
): string {
  let text = "";
  let copied = 0;
  for (let i = 0; i < tokens.length; i++) {
    const replacement = replacementFor(i);
    if (replacement === undefined) continue;
    text += slice(code, copied, tokens[i].start) + replacement;
    copied = tokens[i].end;
  }
  return text + slice(code, copied);
}
