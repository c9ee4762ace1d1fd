import { apply, describe, functionText, indexOf, slice, type Value } from "../intrinsics.ts";

/** What a strict function has before any inner brace: it says so, or records its calls with `null` for itself. */
const SIGNS_OF_STRICTNESS = ['"use strict"', "'use strict'", "(null, arguments)", "(null,arguments)"];

/** Whether it would have its own `caller` and `arguments` in a script: an ordinary function that is not strict. */
export function isScriptFunction(value: Value): boolean {
  if (typeof value !== "function" || !describe(value, "prototype")?.writable) return false;
  const text: string = apply(functionText, value, []);
  const head = slice(text, 0, indexOf(text, "("));
  if (slice(head, 0, "function".length) !== "function" || indexOf(head, "*") >= 0) return false;
  const bodyStart = indexOf(text, "{") + 1;
  const opening = slice(text, bodyStart, indexOf(text, "{", bodyStart));
  for (let i = 0; i < SIGNS_OF_STRICTNESS.length; i++) if (indexOf(opening, SIGNS_OF_STRICTNESS[i]) >= 0) return false;
  return indexOf(opening, "[native code]") < 0;
}
