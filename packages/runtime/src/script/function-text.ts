import {
  apply,
  type Callable,
  defineHidden,
  describe,
  functionPrototype,
  hasOwn,
  sharedSymbol,
  slice,
  type Value,
} from "../intrinsics.ts";

const SOURCE = /* @__PURE__ */ sharedSymbol("gtkds.source");

/** A `toString` that knows the functions which `showSource` has marked, and leaves the others to `method`. */
export function showingSource(method?: Callable): Callable {
  return {
    toString(this: Value): string {
      if (typeof this === "function" && hasOwn(this, SOURCE)) return this[SOURCE];
      return apply(method ?? functionPrototype.toString, this, []);
    },
  }.toString;
}

const sourceMethod = /* @__PURE__ */ showingSource();

/** Makes a function give, as its text, the part of `source` that it was compiled from. */
export function showSource<T extends object>(target: T, source: string, start = 0, end?: number): T {
  defineHidden(target, SOURCE, slice(source, start, end));
  if (!hasOwn(target, "toString")) defineHidden(target, "toString", sourceMethod);
  return target;
}

/** The same for a method or an accessor of an object literal. Returns the object. */
export function showMethodSource<T extends object>(
  object: T,
  key: string,
  part: "value" | "get" | "set",
  source: string,
  start?: number,
  end?: number,
): T {
  const method = describe(object, key)?.[part];
  if (typeof method === "function") showSource(method, source, start, end);
  return object;
}
