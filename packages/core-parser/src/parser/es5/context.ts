// What is valid where the parser is.

import type * as ast from "../../ast.ts";
import { giveUp } from "./give-up.ts";

/** What `break` and `continue` can aim at. A loop or a `switch` has no name. */
interface Target {
  name: string | null;
  isLoop: boolean;
}

export interface Context {
  strict: boolean;
  mayReturn: boolean;
  targets: Target[];
}

const STRICT_WORDS: ReadonlySet<string> = new Set(
  "implements interface package private protected public static yield".split(" "),
);

export let context: Context = { strict: false, mayReturn: false, targets: [] };

export function setContext(entered: Context): void {
  context = entered;
}

/** For a name in an expression. `let` and `enum` are keywords to the scanner, as they need acorn everywhere. */
export function checkStrictName(name: string): void {
  if (STRICT_WORDS.has(name)) giveUp();
}

/** For a name that is declared or assigned to. */
export function checkStrictTarget({ name }: ast.Identifier): void {
  if (name === "eval" || name === "arguments") giveUp();
  checkStrictName(name);
}
