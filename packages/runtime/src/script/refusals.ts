// A module throws a TypeError for a write that a script ignores. But so does a setter, a proxy's trap or the conversion of
// the value, and those errors must get through. This file tells the two apart afterwards, by looking at the objects.

import {
  bare,
  define,
  describe,
  functionPrototype,
  hasOwn,
  indexOf,
  isArray,
  isExtensible,
  isObject,
  isView,
  NativeProxy,
  preventExtensions,
  prototypeOf,
  slice,
  toObject,
  toText,
  type Value,
  wellKnownSymbol,
} from "../intrinsics.ts";
import { isProxy } from "../platform.ts";
import { isScriptFunction } from "./script-functions.ts";

const PROBE_KEY = "gtkdsProbe";

function holding(descriptor: PropertyDescriptor): object {
  return define({}, PROBE_KEY, bare(descriptor));
}

/**
 * What a proxy's trap did leaves no mark on any object, and to ask the proxy again would run the trap twice. So this makes
 * a write fail on a proxy of its own, and tells whether `error` is of the same kind. It knows no wording in advance.
 */
function isWordedLike(error: Value, key: PropertyKey, target: object, handler: ProxyHandler<object>): boolean {
  let wording = "";
  try {
    (new NativeProxy(target, bare(handler)) as Value)[PROBE_KEY] = 1;
  } catch (own) {
    wording = (own as Error).message;
  }
  // What follows the key describes the object, and so differs.
  const keyAt = indexOf(wording, PROBE_KEY);
  if (keyAt < 0) return error.message === wording;
  // Engines spell and quote a symbol in their own ways, so for one the comparison ends before the key's quote.
  const start =
    typeof key === "symbol" ? slice(wording, 0, keyAt > 0 ? keyAt - 1 : 0) : slice(wording, 0, keyAt) + toText(key);
  return indexOf(toText(error.message), start) === 0;
}

export function isFalseFromTrap(error: Value, key: PropertyKey): boolean {
  return (
    isWordedLike(error, key, { __proto__: null }, { set: () => false }) ||
    isWordedLike(error, key, { __proto__: null }, { defineProperty: () => false })
  );
}

/** Whether it may come from a proxy that has no trap for the write, and whose target refused it. */
function mayBeFromTarget(error: Value, key: PropertyKey): boolean {
  return (
    isWordedLike(error, key, holding({ value: 0 }), {}) ||
    isWordedLike(error, key, holding({ get: () => 0 }), {}) ||
    isWordedLike(error, key, preventExtensions({ __proto__: null }), {})
  );
}

function isIndex(key: string): boolean {
  return toText(+key >>> 0) === key;
}

/** An array cannot grow past a read-only length, nor shrink past an entry that cannot be deleted. */
function arrayRefused(array: Value[], key: string): boolean {
  if (key === "length") return describe(array, array.length - 1)?.configurable === false;
  return isIndex(key) && +key >= array.length && !describe(array, "length")?.writable;
}

/** For a write that met no accessor and no read-only property on its way up the prototypes. */
function receiverRefused(target: Value, key: PropertyKey): boolean {
  const keyText = typeof key === "symbol" ? "" : toText(key);
  if (!isObject(target)) return true;
  if (isArray(target) && arrayRefused(target, keyText)) return true;
  // A typed array ignores an index that it lacks, so there the error is from converting the value.
  if (isExtensible(target) || (isView(target) && isIndex(keyText))) return false;
  // A module's namespace calls its properties writable, and refuses all the same.
  return !hasOwn(target, key) || describe(target, wellKnownSymbol("toStringTag"))?.value === "Module";
}

/** Whether `error`, a TypeError from the strict write `target[key] = …`, is only that write being refused. */
export function wasRefused(error: Value, target: Value, key: PropertyKey): boolean {
  // Outside Node, any object may be a proxy. One that claims a write which cannot have happened throws in a script too.
  if (isProxy(target) === undefined) {
    if (isFalseFromTrap(error, key)) return true;
    if (isWordedLike(error, key, holding({ value: 0 }), { set: () => true })) return false;
  }
  for (let holder = toObject(target); holder; holder = prototypeOf(holder)) {
    if (isProxy(holder)) {
      if (isFalseFromTrap(error, key)) return true;
      if (!mayBeFromTarget(error, key)) return false;
    }
    const found = describe(holder, key);
    if (!found) continue;
    if (found.writable) break;
    // A script's functions have their own read-only `caller` and `arguments`. A module's inherit a setter that throws.
    const isActivation = holder === functionPrototype && (key === "caller" || key === "arguments");
    return !found.set || (isActivation && isScriptFunction(target));
  }
  return receiverRefused(target, key);
}
