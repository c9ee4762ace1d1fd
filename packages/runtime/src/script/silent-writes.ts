import {
  type Callable,
  defineHidden,
  describe,
  NativeTypeError,
  toObject,
  tryDelete,
  trySet,
  type Value,
} from "../intrinsics.ts";
import { reference } from "./references.ts";
import { isFalseFromTrap, wasRefused } from "./refusals.ts";
import { requireObject } from "./with.ts";

/** A write that throws takes hundreds of times as long as `setLoosely`, which takes tens of times as long as one that works. */
const MOST_THROWS = 10;

/** After a strict write threw: returns if a script would have ignored the write, and else throws the error on. */
export function ignoreRefusal(error: Value, target: Value, key: Value): void {
  const mayBeRefusal = error instanceof NativeTypeError && target !== undefined && target !== null;
  if (!mayBeRefusal || !wasRefused(error, target, key)) throw error;
}

/**
 * As `ignoreRefusal`, where the error may also be from one of the write's operands. A write that is refused has no effect,
 * so this repeats it, to see whether it gives that very error.
 */
export function ignoreOwnRefusal(error: Value, target: Value, key: Value): void {
  ignoreRefusal(error, target, key);
  if (isFalseFromTrap(error, key)) return;
  try {
    target[key] = 0;
  } catch (repeated) {
    if ((repeated as Error).message === error.message) return;
  }
  throw error;
}

/**
 * As `ignoreRefusal`, for a write in `setter`, which takes an object, perhaps a key, and a value. Returns what to call in
 * its place from now on: the same function, or after many refusals a slower one that never throws.
 */
export function afterRefusal(error: Value, target: Value, key: Value, setter: Callable): Callable {
  ignoreRefusal(error, target, key);
  const throws = (describe(setter, "throws")?.value ?? 0) + 1;
  defineHidden(setter, "throws", throws);
  if (throws < MOST_THROWS) return setter;
  return setter.length === 3 ? setLoosely : (other, value) => setLoosely(other, key, value);
}

/** A script's `target[key] = value`. */
export function setLoosely(target: Value, key: PropertyKey, value: Value): Value {
  // The engine has its own words for a missing object, and a module's function has a setter that throws for these keys.
  if (target === undefined || target === null || key === "caller" || key === "arguments") {
    try {
      target[key] = value;
    } catch (error) {
      ignoreRefusal(error, target, key);
    }
  } else trySet(toObject(target), key, value, target);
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
