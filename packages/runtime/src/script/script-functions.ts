import { apply, describe, match, type Value } from "../intrinsics.ts";

const functionText = Function.prototype.toString;
/** A strict function says so, or records its calls with `null` for itself. */
const NOT_A_SCRIPT_FUNCTION =
  /^(?!function[^*(]*\()|\[native code\]|^[^{]*\{[^{]*(?:["']use strict["']|\(null, ?arguments\))/;

/** Whether it would have its own `caller` and `arguments` in a script: an ordinary function that is not strict. */
export function isScriptFunction(value: Value): boolean {
  if (typeof value !== "function" || !describe(value, "prototype")?.writable) return false;
  return !match(NOT_A_SCRIPT_FUNCTION, apply(functionText, value, []));
}
