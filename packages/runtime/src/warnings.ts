import { type Callable, defineHidden, NativeReferenceError, NativeTypeError, root, type Value } from "./intrinsics.ts";
import { didYouMean, nearestProperty } from "./nearest.ts";
import { located, type Places } from "./places.ts";
import { hostConsole } from "./platform.ts";
import { state, type Warning } from "./shared-state.ts";

/**
 * A lookup's traits are two letters. The first is `v` for a variable, `p` for a property and `u` for an undeclared name.
 * The second is `r` for a plain read, `c` for one that is called or constructed, and `t` for one that is being tested.
 */
export type LookupTraits = `${"v" | "p" | "u"}${"r" | "c" | "t"}`;

/** Reports the lookup at a place. For a lookup that is called, it returns the function to call instead. */
export type Warn = (index: number, owner?: Value, value?: Value) => Callable | undefined;

/** Stands in for a callee that is no function, so that the arguments are still evaluated before the error. */
export function uncallable(text: string): Callable {
  return function () {
    throw new NativeTypeError(`${text} is not a ${new.target ? "constructor" : "function"}`);
  };
}

export function warner(places: Places, level: "on" | "all" | "error"): Warn {
  // By index, for speed, and by position, as a file that is included twice has two indexes for one place.
  const settled: Record<number | string, boolean> = { __proto__: null } as Value;
  return (index, owner, value) => {
    if (settled[index]) return undefined;
    const place = places(index);
    const { file, line, column, text, hint } = place;
    const traits = place.traits as LookupTraits;
    const position = `${file}:${line}:${column}`;
    const undeclared = traits[0] === "u" && !(text in root);
    if (value === undefined && !state.guards && !settled[position] && (undeclared || traits[1] !== "t")) {
      const near = hint || nearestProperty(text, undeclared ? root : (owner ?? { __proto__: null }));
      const message = `'${text}' is ${undeclared ? "not declared" : "undefined"}${didYouMean(near)}`;
      if (level === "error") throw located(new NativeReferenceError(message), place);
      settled[position] = level === "on";
      settled[index] = level === "on" && traits[1] !== "c";
      if (state.handler) state.handler({ message, file, line, column });
      else hostConsole?.warn?.(`${position}: warning: ${message}`);
    }
    // `document.all` can be called, though its type is "undefined".
    return traits[1] !== "c"
      ? undefined
      : value !== undefined && typeof value === "undefined"
        ? value
        : uncallable(text);
  };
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
