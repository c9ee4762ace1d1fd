import { findProperty } from "../classes/members.ts";
import {
  describe,
  functionPrototype,
  isExtensible,
  isObject,
  match,
  NativeTypeError,
  toObject,
  tryDelete,
  trySet,
  type Value,
} from "../intrinsics.ts";
import { reference } from "./references.ts";
import { isScriptFunction } from "./script-functions.ts";
import { requireObject } from "./with.ts";

/** How engines word a refusal that leaves no mark on the property: by a proxy, or by an array's length. */
const REFUSAL =
  /returned fals|Cannot (?:delete|add|assign to read only) property|can't (?:define|delete)|non-configurable/;
/** A proxy that claims a write which cannot have happened throws in a script too. */
const BROKEN_PROXY = /returned truish|successfully set/;

function wasRefused(error: Value, target: Value, key: PropertyKey): boolean {
  if (match(BROKEN_PROXY, error.message)) return false;
  const found = findProperty(toObject(target), key);
  if (found && "get" in found) {
    // A script's functions have their own read-only `caller` and `arguments`. A module's inherit a setter that throws.
    return !found.set || (found.set === describe(functionPrototype, "caller")?.set && isScriptFunction(target));
  }
  if (!isObject(target) || (found ? !found.writable : !isExtensible(target))) return true;
  return match(REFUSAL, error.message) !== null;
}

/** After a strict write threw: returns if a script would have ignored the write, and else throws the error on. */
export function ignoreRefusal(error: Value, target: Value, key: Value): void {
  const isRefusal = error instanceof NativeTypeError && target !== undefined && target !== null;
  if (!isRefusal || !wasRefused(error, target, key)) throw error;
}

export function setLoosely(target: Value, key: PropertyKey, value: Value): Value {
  trySet(requireObject(target), key, value, target);
  return value;
}

export function deleteLoosely(target: Value, key: PropertyKey): boolean {
  return tryDelete(requireObject(target), key);
}

export function looseReference(target: Value, key: PropertyKey): { value: Value } {
  return reference(
    () => target[key],
    (value) => setLoosely(target, key, value),
  );
}
