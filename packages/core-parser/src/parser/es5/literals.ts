import { giveUp } from "./give-up.ts";

const NUMBER = /0[xX][\da-fA-F]+|0[0-7]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/[a-z]*/y;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))/gs;
const ESCAPED = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" }));

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : giveUp();
}

export function numberEnd(text: string, start: number): number {
  return endOf(NUMBER, text, start);
}

export function numberValue(raw: string): number {
  return /^0\d/.test(raw) ? Number.parseInt(raw, 8) : Number(raw);
}

export function regexpEnd(text: string, start: number): number {
  return endOf(REGEXP, text, start);
}

/** The engine checks the pattern and the flags. */
export function regexpValue(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return giveUp();
  }
}

/** The value of what stands between a string's quotes. */
export function stringValue(inside: string): string {
  return inside.replace(ESCAPE, (_, byte?: string, unit?: string, octal?: string, other?: string) => {
    if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8));
    if (other === undefined) return String.fromCharCode(Number.parseInt(byte ?? (unit as string), 16));
    return other === "x" || other === "u" ? giveUp() : (ESCAPED.get(other) ?? other);
  });
}
