import { hasOwn, type Value } from "../intrinsics.ts";
import { state } from "../shared-state.ts";
import { scriptArguments } from "./arguments.ts";
import { isScriptFunction } from "./script-functions.ts";

export interface ActiveCall {
  /** `null` for a strict function, which `caller` never reveals. */
  callee: Value;
  actual: IArguments;
  outer: ActiveCall | undefined;
}

export function enterCall(callee: Value, actual: IArguments): void {
  state.call = { callee, actual, outer: state.call };
}

export function leaveCall(): void {
  state.call = state.call.outer;
}

/** What to read `.caller` and `.arguments` from: a stand-in for a compiled non-strict function, else the value itself. */
export function activation(value: Value): Value {
  if (typeof value !== "function" || hasOwn(value, "caller") || hasOwn(value, "arguments")) return value;
  let found: ActiveCall | undefined = state.call;
  while (found && found.callee !== value) found = found.outer;
  if (!found && !isScriptFunction(value)) return value;
  // Under a computed key, any other property may be read, so the stand-in inherits them.
  return {
    __proto__: value,
    caller: found?.outer?.callee ?? null,
    arguments: found ? scriptArguments(found.actual, value) : null,
  };
}
