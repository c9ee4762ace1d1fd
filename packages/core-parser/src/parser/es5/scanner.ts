// The tokens of an ES5 script. The state is in variables of the module, which cost less to read than an object's
// fields while the code is still cold. `startScanning` sets them all, and `stopScanning` lets go of the text.

import { emptyNotes, type Notes, noteComment, TokenStarts } from "../notes.ts";
import { NOT_ASCII, toBytes, WORD_CLASSES, WORD_START, WordTable } from "../words.ts";
import { giveUp } from "./give-up.ts";
import { numberEnd, numberValue, regexpEnd, stringValue } from "./literals.ts";

/** `name`, `<number>`, `<string>` or `<end>`. A keyword or a punctuator is its own text. */
export let token = "<end>";
export let start = 0;
export let end = 0;
export let previousEnd = 0;
/** The text of a name or a keyword. */
export let word = "";
/** The value of a number or a string. */
export let value: string | number = "";
/** Above 0 for a binary operator, the higher the tighter it binds. `ASSIGNS` for `=`, `+=` and the like. */
export let precedence = 0;
export let isOnNewLine = false;
export let text = "";
export let notes: Notes = emptyNotes();

export const ASSIGNS = -1;
/** That of `in`, `instanceof` and `<`. */
const RELATIONAL = 7;

let bytes: Uint8Array = new Uint8Array(0);
let words = new WordTable("", bytes);
let tokenStarts = new TokenStarts(0);

export function startScanning(source: string): void {
  text = source;
  bytes = toBytes(source, 0);
  words = new WordTable(source, bytes);
  tokenStarts = new TokenStarts(source.length);
  notes = emptyNotes();
  start = previousEnd = 0;
  end = source.startsWith("#!") ? lineCommentEnd(0) : 0;
}

export function takeTokenStarts(): Uint32Array {
  return tokenStarts.list;
}

export function stopScanning(): void {
  startScanning("");
  word = value = "";
}

function lineCommentEnd(from: number): number {
  const lineEnd = text.indexOf("\n", from);
  const to = lineEnd < 0 ? text.length : lineEnd;
  noteComment(notes, text, from, to);
  return to;
}

function blockCommentEnd(from: number): number {
  const to = text.indexOf("*/", from + 2) + 2;
  if (to < 2) giveUp();
  for (let at = from; at < to && !isOnNewLine; at++) isOnNewLine = bytes[at] === 10;
  noteComment(notes, text, from, to);
  return to;
}

/** Moves to the next token. */
export function next(): void {
  const source = bytes;
  let at = end;
  previousEnd = at;
  isOnNewLine = false;
  precedence = 0;
  let code = source[at];
  for (; ; code = source[at]) {
    if (code === 32 || code === 9) at++;
    else if (code === 10) {
      isOnNewLine = true;
      at++;
    } else if (code !== 47) break;
    else if (source[at + 1] === 47) at = lineCommentEnd(at);
    else if (source[at + 1] === 42) at = blockCommentEnd(at);
    else break;
  }
  start = at;
  if (WORD_CLASSES[code] !== WORD_START) {
    readSymbol(code, at);
    return;
  }
  const found = words.read(at) ?? giveUp();
  end = at + found.length;
  word = found.text;
  token = found.keyword ?? "name";
  if (token === "in" || token === "instanceof") precedence = RELATIONAL;
  tokenStarts.add(at);
}

function readSymbol(code: number, at: number): void {
  end = at + 1;
  // biome-ignore format: a table
  switch (code) {
    case 40: token = "("; break;
    case 41: token = ")"; return;
    case 44: token = ","; return;
    case 59: token = ";"; return;
    case 58: token = ":"; return;
    case 91: token = "["; break;
    case 93: token = "]"; return;
    case 123: token = "{"; break;
    case 125: token = "}"; return;
    case 126: token = "~"; break;
    // What follows in `?.` and `??` starts no expression, so the parser gives up there.
    case 63: token = "?"; break;
    case 34: case 39: readString(code, at); break;
    case 46:
      if (bytes[at + 1] < 48 || bytes[at + 1] > 57) { token = "."; return; }
      readNumber(at);
      break;
    case 48: case 49: case 50: case 51: case 52: case 53: case 54: case 55: case 56: case 57: readNumber(at); break;
    default:
      if (!readOperator(code, at)) return;
  }
  tokenStarts.add(at);
}

function found(spelling: string, rank: number): void {
  token = spelling;
  end = start + spelling.length;
  precedence = rank;
}

/** An operator that has a form with `=`. Returns whether it is the plain one. */
function foundOrAssigns(plain: string, rank: number, assigning: string): boolean {
  const isPlain = bytes[start + plain.length] !== 61;
  if (isPlain) found(plain, rank);
  else found(assigning, ASSIGNS);
  return isPlain;
}

/** Returns whether the operator gets an entry in the source map. */
function readOperator(code: number, at: number): boolean {
  const second = bytes[at + 1];
  const third = bytes[at + 2];
  // biome-ignore format: a table
  switch (code) {
    case 61:
      if (second !== 61) found("=", ASSIGNS);
      else found(third === 61 ? "===" : "==", 6);
      return false;
    case 33:
      if (second !== 61) { found("!", 0); return true; }
      found(third === 61 ? "!==" : "!=", 6);
      return false;
    case 43:
      if (second !== 43) return foundOrAssigns("+", 9, "+=");
      found("++", 0);
      return true;
    case 45:
      if (second !== 45) return foundOrAssigns("-", 9, "-=");
      // `-->` and `<!--` may start comments.
      if (third === 62) giveUp();
      found("--", 0);
      return true;
    case 38:
      if (second === 38) found("&&", 2);
      else foundOrAssigns("&", 5, "&=");
      return second === 38;
    case 124:
      if (second === 124) found("||", 1);
      else foundOrAssigns("|", 3, "|=");
      return second === 124;
    case 60:
      if (second === 33 && third === 45) giveUp();
      if (second === 60) foundOrAssigns("<<", 8, "<<=");
      else found(second === 61 ? "<=" : "<", RELATIONAL);
      return false;
    case 62:
      if (second !== 62) found(second === 61 ? ">=" : ">", RELATIONAL);
      else if (third === 62) foundOrAssigns(">>>", 8, ">>>=");
      else foundOrAssigns(">>", 8, ">>=");
      return false;
    case 94: foundOrAssigns("^", 4, "^="); return false;
    case 42: foundOrAssigns("*", 10, "*="); return false;
    case 47: foundOrAssigns("/", 10, "/="); return false;
    case 37: foundOrAssigns("%", 10, "%="); return false;
    default:
      if (at < text.length) giveUp();
      token = "<end>";
      end = at;
      return false;
  }
}

function readString(quote: number, from: number): void {
  const source = bytes;
  let hasEscape = false;
  let at = from + 1;
  for (let code = source[at]; code !== quote; code = source[++at]) {
    if (code === 92) {
      hasEscape = true;
      at++;
    } else if (code === 10 || at >= text.length) giveUp();
  }
  token = "<string>";
  end = at + 1;
  const inside = text.slice(from + 1, at);
  value = hasEscape ? stringValue(inside) : inside;
}

function readNumber(from: number): void {
  const source = bytes;
  let at = from;
  let whole = 0;
  for (; source[at] >= 48 && source[at] <= 57; at++) whole = whole * 10 + source[at] - 48;
  const hasLeadingZero = source[from] === 48 && at > from + 1;
  if (at - from < 10 && !hasLeadingZero && source[at] !== 46 && WORD_CLASSES[source[at]] === 0) value = whole;
  else {
    at = numberEnd(text, from);
    value = numberValue(text.slice(from, at));
  }
  if (WORD_CLASSES[source[at]] !== 0 || source[at] === NOT_ASCII) giveUp();
  token = "<number>";
  end = at;
}

/** Reads the current `/` or `/=` again, as the start of a regular expression. Only the parser can know that it is one. */
export function rescanAsRegexp(): void {
  tokenStarts.add(start);
  end = regexpEnd(text, start);
}

export function eat(wanted: string): boolean {
  if (token !== wanted) return false;
  next();
  return true;
}

export function expect(wanted: string): void {
  if (token !== wanted) giveUp();
  next();
}
