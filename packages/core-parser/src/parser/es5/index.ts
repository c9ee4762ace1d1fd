// Most of what we compile is valid ES5, and acorn spends its time on all that such a file does not have: patterns,
// arrows, templates, and the means to explain an error. This parser has none of those, and is about four times as
// fast. It makes the same tree as the acorn layers do, or gives up and leaves the whole file to them.

import type * as ast from "../../ast.ts";
import { SCOPE } from "../acorn-internals.ts";
import { isStackOverflow } from "../syntax-fault.ts";
import { context, setContext } from "./context.ts";
import { NOT_ES5 } from "./give-up.ts";
import { next, notes, startScanning, stopScanning, takeTokenStarts } from "./scanner.ts";
import { parseBody } from "./statements.ts";

/** The top level, or a plain function's body. Elsewhere `yield`, `await`, `arguments` and labels have other rules. */
function isPlain({ holds, scopes, labels }: ast.Place): boolean {
  return holds !== "members" && labels.length === 0 && scopes.every((flags) => flags === SCOPE.function);
}

/** Parses a whole file. It gives nothing for a later syntax, for the dialect's, and for any error. */
export function parseEs5(text: string, place: ast.Place): ast.ParsedFile | undefined {
  // The two separators end a line too, which the scanner does not know.
  if (!isPlain(place) || text.includes("\u2028") || text.includes("\u2029")) return undefined;
  try {
    startScanning(text);
    setContext({ strict: place.strict, mayReturn: place.scopes.length > 0, targets: [] });
    next();
    const body = parseBody("<end>");
    return { start: 0, end: text.length, body, strict: context.strict, tokenStarts: takeTokenStarts(), ...notes };
  } catch (error) {
    if (error === NOT_ES5 || isStackOverflow(error)) return undefined;
    throw error;
  } finally {
    stopScanning();
  }
}
