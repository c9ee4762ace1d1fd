import { isObject, NativeTypeError, toObject, type Value, wellKnownSymbol } from "../intrinsics.ts";

const UNSCOPABLES = /* @__PURE__ */ wellKnownSymbol("unscopables");

/** The object that a `with`, a write or a `delete` works on. */
export function requireObject(value: Value): object {
  if (value === undefined || value === null) throw new NativeTypeError("Cannot convert undefined or null to object");
  return toObject(value);
}

export function withHas(object: Value, name: string): boolean {
  if (!(name in object)) return false;
  const hidden = object[UNSCOPABLES];
  return !(isObject(hidden) && hidden[name]);
}
