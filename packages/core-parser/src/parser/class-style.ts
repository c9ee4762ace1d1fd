import { nextTokenStart, onSameLine } from "../trivia.ts";

const WORD = /(?:[\p{ID_Continue}$\u200c\u200d]|\\u[\da-fA-F{][\da-fA-F]*\}?)+/uy;

export const MODIFIERS = new Set(["static", "override", "public", "protected", "private", "async"]);

/** Looks ahead at words and punctuation without disturbing the parser. */
export class Lookahead {
  readonly #text: string;
  start = 0;
  /** A word, one other character, or `""` at the end. */
  token = "";
  isWord = false;
  startsLine = false;

  constructor(text: string, offset: number) {
    this.#text = text;
    this.start = offset;
    this.advance();
  }

  /** Moves to the next token, and returns the one it was on. */
  advance(): string {
    const previous = this.token;
    const previousEnd = this.start + previous.length;
    this.start = nextTokenStart(this.#text, previousEnd);
    this.startsLine = !onSameLine(this.#text, previousEnd, this.start);
    WORD.lastIndex = this.start;
    const word = WORD.exec(this.#text)?.[0];
    this.isWord = word !== undefined;
    this.token = word ?? this.#text.charAt(this.start);
    return previous;
  }

  /** Moves on if it is on this token. */
  eat(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  get isString(): boolean {
    return this.token === '"' || this.token === "'";
  }
}

/** Whether a member is written the gtkDS way. `var() {}` and `static = 1` are ES2015 members. */
export function isDialectMember(ahead: Lookahead): boolean {
  while (MODIFIERS.has(ahead.token)) ahead.advance();
  const keyword = ahead.advance();
  if (keyword === "include") return ahead.isString && !ahead.startsLine;
  if (keyword === "function") return ahead.isWord || ahead.token === "*";
  return (keyword === "var" || keyword === "const") && ahead.isWord;
}

/** Whether the class statement whose `class` keyword ends at `offset` is a gtkDS class. */
export function isDialectClass(text: string, offset: number): boolean {
  const ahead = new Lookahead(text, offset);
  if (!ahead.isWord || ahead.advance() === "extends") return false;
  if (ahead.eat(".") || ahead.eat("extend")) return true;
  const hasBase = ahead.eat("extends");
  if (hasBase) {
    do {
      if (!ahead.isWord) return false;
      ahead.advance();
    } while (ahead.eat("."));
  }
  if (!ahead.eat("{")) return false;
  while (ahead.eat(";"));
  return ahead.eat("}") ? !hasBase : isDialectMember(ahead);
}

/** How to write the member that starts here in the other style. */
export function otherSpelling(ahead: Lookahead, wanted: "gtkDS" | "ES2015"): string {
  const words: string[] = [];
  while (words.length < 6 && (ahead.isWord || ahead.token === "*" || ahead.token === "#")) {
    words.push(ahead.advance());
    if (ahead.startsLine) break;
  }
  const name = words.pop() ?? "name";
  const kept = (...allowed: string[]): string =>
    allowed.map((word) => (words.includes(word) ? `${word} ` : "")).join("");
  if (ahead.token !== "(") return `${kept("static")}${wanted === "gtkDS" ? "var " : ""}${name};`;
  return `${kept("static", "async")}${wanted === "gtkDS" ? "function " : ""}${kept("*", "get", "set")}${name}(…) { … }`;
}
