import { bareList, slice, type Value } from "../intrinsics.ts";
import { isAmong, type Token } from "./tokens.ts";

/**
 * What code for `eval` may do with a name. The tokens do not show which declaration a name means, so a local variable or
 * a key counts too. That is safe: a flag that is set in vain only makes the bridge more careful.
 */
export interface NameUse {
  /** As it is written, with any escapes. */
  spelled: string;
  called: boolean;
  /** Its value is used for more than a call. */
  read: boolean;
  assigned: boolean;
  deleted: boolean;
}

export type Names = Record<string, NameUse>;

export interface Reading {
  names: Names;
  /** Its keywords, and `new.target`, and `#` if it has a private name. */
  has: Record<string, boolean>;
}

const ASSIGNMENTS = " = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= ++ -- in of ";

function startsCall(tokens: Token[], index: number): boolean {
  const text = tokens[index]?.text;
  return text === "(" || text === "`" || (text === "?." && tokens[index + 1]?.text === "(");
}

/** Whether the name is sure to be called here. It is not in `new f()`, `function f() {}`, `{ f() {} }` or `async () => a`. */
export function isCallee(tokens: Token[], index: number): boolean {
  const previous = tokens[index - 1];
  if (!startsCall(tokens, index + 1) || (previous?.kind === "keyword" && previous.text === "new")) return false;
  const next = tokens[index + 1];
  return next.text !== "(" || !isAmong(tokens[next.partner + 1]?.text, " { => ");
}

/** `(f)()`, which the tokens do not tell from `g(f)()`. */
export function isCalledInParentheses(tokens: Token[], index: number): boolean {
  return tokens[index - 1]?.text === "(" && tokens[index - 1].partner === index + 1 && startsCall(tokens, index + 2);
}

export function isNewTarget(tokens: Token[], index: number): boolean {
  return tokens[index]?.kind === "keyword" && tokens[index].text === "new" && tokens[index + 1]?.text === ".";
}

function noteUse(use: NameUse, tokens: Token[], index: number): void {
  // Parentheses leave a name a name: `(f)()` is a plain call, and `(a) = 1` an assignment.
  let before = index - 1;
  let after = index + 1;
  for (; tokens[before]?.text === "(" && tokens[before].partner === after; after++) before--;
  const previous = tokens[before]?.text;
  use.called ||= startsCall(tokens, after);
  use.read ||= !isCallee(tokens, index) && tokens[after]?.text !== "=";
  use.assigned ||= isAmong(tokens[after]?.text, ASSIGNMENTS) || previous === "++" || previous === "--";
  use.deleted ||= previous === "delete";
}

export function readNames(code: string, tokens: Token[]): Reading {
  const names: Names = { __proto__: null } as Value;
  const has: Reading["has"] = { __proto__: null } as Value;
  // The names that end an entry of a list. They are assigned to if a list around them turns out to be a pattern.
  const entries = bareList<number>();
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text, start, end, partner } = tokens[i];
    const next = tokens[i + 1]?.text;
    if (kind === "keyword") has[isNewTarget(tokens, i) ? "new.target" : text] = true;
    else if (kind === "property") has["#"] ||= text[0] === "#";
    else if (kind === "name") {
      names[text] ??= { spelled: slice(code, start, end), called: false, read: false, assigned: false, deleted: false };
      noteUse(names[text], tokens, i);
      if (isAmong(next, " , ] } ) ")) entries[entries.length] = i;
    } else if ((text === "]" || text === "}") && isAmong(next, " = in of ")) {
      for (; entries[entries.length - 1] > partner; entries.length--)
        names[tokens[entries[entries.length - 1]].text].assigned = true;
    }
  }
  return { names, has };
}
