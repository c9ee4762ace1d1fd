import { isLineEnd } from "../characters.ts";
import {
  describe,
  enumerableNames,
  isArray,
  isObject,
  isView,
  NativeError,
  prototypeOf,
  quote,
  slice,
  toText,
  type Value,
} from "../intrinsics.ts";
import { isProxy } from "../platform.ts";

const MOST_CHARACTERS = 72;
const MOST_IN_STRING = 40;
const MOST_ENTRIES = 5;
const HUGE = 10n ** 40n;

function cut(text: string, length: number): string {
  return text.length > length ? `${slice(text, 0, length - 1)}…` : text;
}

/** Keeps to one line, and lets no control character reach the terminal. */
function printable(text: string): string {
  let result = "";
  for (let i = 0; i < text.length; i++) {
    const one = text[i];
    result += one < " " || (one >= "\x7f" && one <= "\x9f") || isLineEnd(one) ? "�" : one;
  }
  return result;
}

/** A property's value, found without running a getter or a trap. */
function peek(start: Value, key: string): Value {
  for (let object = start; isObject(object) && !isProxy(object); object = prototypeOf(object)) {
    const found = describe(object, key);
    if (found) return found.value;
  }
  return undefined;
}

function peekText(object: Value, key: string): string {
  const value = peek(object, key);
  return typeof value === "string" ? cut(value, MOST_CHARACTERS) : "";
}

function inheritsError(start: Value): boolean {
  let object = start;
  while (object && object !== NativeError.prototype && !isProxy(object)) object = prototypeOf(object);
  return object === NativeError.prototype;
}

function showEntries(object: Value, keys: string[] | undefined): string {
  const count = keys ? keys.length : object.length;
  let text = "";
  for (let i = 0; i < count && i < MOST_ENTRIES; i++) {
    const found = describe(object, keys ? keys[i] : i);
    const value = !found ? "" : found.get || found.set ? "[accessor]" : show(found.value, true);
    text += `${i ? ", " : ""}${keys ? `${cut(keys[i], MOST_IN_STRING)}: ` : ""}${value}`;
  }
  return count > MOST_ENTRIES ? `${text}, … ${count - MOST_ENTRIES} more` : text;
}

function showObject(object: Value, isNested: boolean): string {
  if (isProxy(object)) return "[proxy]";
  if (typeof object === "function") return `[function${peekText(object, "name") && " "}${peekText(object, "name")}]`;
  if (isArray(object)) return isNested && object.length > 0 ? "[…]" : `[${showEntries(object, undefined)}]`;
  if (inheritsError(object)) return `${peekText(object, "name")}: ${peekText(object, "message")}`;
  const kind = peekText(peek(prototypeOf(object), "constructor"), "name");
  const label = kind && kind !== "Object" ? `${kind} ` : "";
  if (isNested || isView(object) || kind === "String") return `${label}{…}`;
  const entries = showEntries(object, enumerableNames(object));
  return `${label}{${entries && ` ${entries} `}}`;
}

function show(value: Value, isNested: boolean): string {
  if (typeof value === "string") return quote(cut(value, MOST_IN_STRING));
  if (typeof value === "bigint") return value > HUGE || value < -HUGE ? "[huge bigint]" : `${value}n`;
  if (value === 0) return 1 / value < 0 ? "-0" : "0";
  return isObject(value) ? showObject(value, isNested) : toText(value);
}

/** One short line for any value. None of the program's code runs. */
export function showValue(value: unknown): string {
  try {
    return printable(cut(show(value, false), MOST_CHARACTERS));
  } catch {
    // A module namespace whose bindings are not ready, or a proxy where the platform cannot tell.
    return "[object]";
  }
}
