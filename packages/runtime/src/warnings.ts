import { type Callable, defineHidden, NativeReferenceError, NativeTypeError, root, type Value } from "./intrinsics.ts";
import { type Lookup, readLookups } from "./lookups.ts";
import { didYouMean, nearestProperty } from "./nearest.ts";
import { located } from "./places.ts";
import { hostConsole } from "./platform.ts";
import { state, type Warning } from "./shared-state.ts";

/**
 * Reports the lookup with this number, if `value` is undefined. Returns `value`, or for a lookup that is called the
 * function to call instead.
 */
export type Warn = (index: number, owner?: Value, value?: Value) => Value;

export type Level = "on" | "all" | "error";

/** Stands in for a callee that is no function, so that the arguments are still evaluated before the error. */
export function uncallable(text: string): Callable {
  return function () {
    throw new NativeTypeError(`${text} is not a ${new.target ? "constructor" : "function"}`);
  };
}

export function warnAbout(lookupAt: (index: number) => Lookup, level: Level): Warn {
  // By index, for speed, and by position, as a file that is included twice has two indexes for one place.
  const settled: Record<number | string, boolean> = { __proto__: null } as Value;
  return (index, owner, value) => {
    if (settled[index]) return value;
    const lookup = lookupAt(index);
    const { file, line, column, text, kind, hint } = lookup;
    const position = `${file}:${line}:${column}`;
    const isCall = kind === "call" || kind === "undeclared-call";
    const undeclared = kind !== "read" && kind !== "call" && !(text in root);
    if (value === undefined && !state.guards && !settled[position] && (undeclared || kind !== "undeclared-tested")) {
      const near = hint || nearestProperty(text, undeclared ? root : (owner ?? { __proto__: null }));
      const message = `'${text}' is ${undeclared ? "not declared" : "undefined"}${didYouMean(near)}`;
      if (level === "error") throw located(new NativeReferenceError(message), lookup);
      settled[position] = level === "on";
      settled[index] = level === "on" && !isCall;
      if (state.handler) state.handler({ message, file, line, column });
      else hostConsole?.warn?.(`${position}: warning: ${message}`);
    }
    // `document.all` can be called, though its type is "undefined".
    return !isCall || (value !== undefined && typeof value === "undefined") ? value : uncallable(text);
  };
}

/** Makes a module's `_$warn`. Its table is read when the first check fails. */
export function warnings(level: Level, table: string[]): Warn {
  let lookups: Lookup[] | undefined;
  return warnAbout((index) => {
    lookups ??= readLookups(table);
    return lookups[index];
  }, level);
}

interface Registration {
  (warning: Warning): void;
  outer?: Registration;
  undone?: boolean;
}

/** Sends the warnings of all compiled modules to `handler` instead of the console. Returns the function that undoes it. */
export function onWarning(handler: (warning: Warning) => void): () => void {
  if (typeof handler !== "function") throw new NativeTypeError("onWarning takes a function");
  const registration: Registration = (warning) => {
    // A handler that is itself compiled must not warn about its own lookups.
    state.guards++;
    try {
      handler(warning);
    } finally {
      state.guards--;
    }
  };
  defineHidden(registration, "outer", state.handler);
  defineHidden(registration, "undone", false);
  state.handler = registration;
  return () => {
    registration.undone = true;
    let current: Registration | undefined = state.handler;
    while (current?.undone) current = current.outer;
    state.handler = current;
  };
}
