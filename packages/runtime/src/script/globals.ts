import {
  bare,
  define,
  describe,
  hasOwn,
  NativeReferenceError,
  NativeTypeError,
  named,
  ownNames,
  prototypeOf,
  root,
  trySet,
  type Value,
} from "../intrinsics.ts";
import { ignoreRefusal } from "./silent-writes.ts";

function asScriptGlobal(value: Value): PropertyDescriptor {
  return bare({ value, writable: true, enumerable: true, configurable: false });
}

/** Declares top-level `var`s as a `<script>` does. */
export function declareGlobals(names: string[]): void {
  for (let i = 0; i < names.length; i++) if (!hasOwn(root, names[i])) define(root, names[i], asScriptGlobal(undefined));
}

/** Declares top-level functions as a `<script>` does: all of them, or none. */
export function declareGlobalFunctions(functions: Record<string, object>): void {
  const names = ownNames(functions);
  for (let i = 0; i < names.length; i++) {
    const earlier = describe(root, names[i]);
    if (earlier && !earlier.configurable && !(earlier.writable && earlier.enumerable)) {
      throw new NativeTypeError(`Cannot redefine the global '${names[i]}' as a function`);
    }
  }
  for (let i = 0; i < names.length; i++) define(root, names[i], asScriptGlobal(named(functions[names[i]], names[i])));
}

/** A window inherits its elements by their ids, and Chromium says that a strict assignment to one has no variable. */
function isInheritedValue(name: string): boolean {
  let holder = root;
  while (holder && !hasOwn(holder, name)) holder = prototypeOf(holder);
  return holder && holder !== root && describe(holder, name)?.writable !== undefined;
}

/** After a strict assignment to a global name threw: makes the global, or ignores the write, as a script would. */
export function assignGlobal(error: Value, name: string, value: Value): void {
  if (error instanceof NativeReferenceError && (!(name in root) || isInheritedValue(name))) trySet(root, name, value);
  else if (name in root) ignoreRefusal(error, root, name);
  else throw error;
}

/**
 * Returns the global object, or throws as a read of the missing name would. It is for names that are reserved in a
 * module.
 */
export function globalHolding(name: string): Value {
  if (name in root) return root;
  throw new NativeReferenceError(`${name} is not defined`);
}
