import { defineHidden, root, sharedSymbol, type Value } from "./intrinsics.ts";

export interface Warning {
  message: string;
  file: string;
  line: number;
  column: number;
}

/** One for the realm. Modules built by other versions use it too, so a field never changes its meaning. */
export interface SharedState {
  /** How many `typeof` operands are being evaluated. */
  guards: number;
  handler?: (warning: Warning) => void;
  /** The innermost frame, for `stackTrace()` and the trace. */
  frame?: Value;
  /** The innermost call, for `fn.caller`. */
  call?: Value;
  /** The last value given to a `throw` that may not be an Error, and its place. */
  thrown?: { value: unknown; place: Value };
  /** The `unittest` blocks met so far. */
  tests?: Value[];
}

const STATE_KEY = /* @__PURE__ */ sharedSymbol("gtkds");

function findState(): SharedState {
  if (!root[STATE_KEY]) defineHidden(root, STATE_KEY, { __proto__: null, guards: 0 });
  return root[STATE_KEY];
}

export const state: SharedState = /* @__PURE__ */ findState();
