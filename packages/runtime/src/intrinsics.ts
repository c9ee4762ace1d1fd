// The runtime shares a realm with scripts that may do anything to it, and must leave no trace there. So:
// - It takes each built-in once, through `builtIn`, and calls no method of an array or a string, and no iterator.
// - It has no regular expression, as a match would overwrite the script's `RegExp.$1`.
// - It never reads a key that may be absent from an object with a prototype, nor past the end of an array or a string:
//   the script may have added that key to `Object.prototype`.
// The build refuses a global name or a regular expression, and `tests/hostile-realm.test.ts` checks the rest.

import { builtIn, KEPT, proxyConstructor, reflection, root, type Value } from "./built-ins.ts";

export { builtIn, root, type Value };
export type Callable = (...args: Value[]) => Value;

export const toObject: ObjectConstructor = /* @__PURE__ */ builtIn("Object");
export const toText: StringConstructor = /* @__PURE__ */ builtIn("String");
export const NativeProxy: ProxyConstructor = /* @__PURE__ */ proxyConstructor();
export const NativeError: ErrorConstructor = /* @__PURE__ */ builtIn("Error");
export const NativeTypeError: TypeErrorConstructor = /* @__PURE__ */ builtIn("TypeError");
export const NativeReferenceError: ReferenceErrorConstructor = /* @__PURE__ */ builtIn("ReferenceError");
export const isArray: typeof Array.isArray = /* @__PURE__ */ builtIn("Array", "isArray");
export const isView: typeof ArrayBuffer.isView = /* @__PURE__ */ builtIn("ArrayBuffer", "isView");
export const quote: (text: string) => string = /* @__PURE__ */ builtIn("JSON", "stringify");
export const hasOwn: typeof Object.hasOwn = /* @__PURE__ */ builtIn("Object", "hasOwn");
export const ownNames: typeof Object.getOwnPropertyNames = /* @__PURE__ */ builtIn("Object", "getOwnPropertyNames");
export const enumerableNames: typeof Object.keys = /* @__PURE__ */ builtIn("Object", "keys");
export const define: typeof Object.defineProperty = /* @__PURE__ */ builtIn("Object", "defineProperty");
export const prototypeOf: typeof Object.getPrototypeOf = /* @__PURE__ */ builtIn("Object", "getPrototypeOf");
export const setPrototype: typeof Object.setPrototypeOf = /* @__PURE__ */ builtIn("Object", "setPrototypeOf");
export const isExtensible: typeof Object.isExtensible = /* @__PURE__ */ builtIn("Object", "isExtensible");
export const preventExtensions: typeof Object.preventExtensions = /* @__PURE__ */ builtIn(
  "Object",
  "preventExtensions",
);
export const functionPrototype: object = /* @__PURE__ */ builtIn("Function", "prototype");
export const functionText: Callable = /* @__PURE__ */ builtIn("Function", "prototype", "toString");
export const getWithReceiver: typeof Reflect.get = /* @__PURE__ */ reflection("get");
export const trySet: typeof Reflect.set = /* @__PURE__ */ reflection("set");
export const tryDefine: typeof Reflect.defineProperty = /* @__PURE__ */ reflection("defineProperty");
export const tryDelete: typeof Reflect.deleteProperty = /* @__PURE__ */ reflection("deleteProperty");

const describeOwn: Callable = /* @__PURE__ */ builtIn("Object", "getOwnPropertyDescriptor");
const indexOfMethod: Callable = /* @__PURE__ */ builtIn("String", "prototype", "indexOf");
const sliceMethod: Callable = /* @__PURE__ */ builtIn("String", "prototype", "slice");

// Nearly every module needs these two. They have stand-ins, so they do not bring in the code that borrows a `Reflect`.
function hasReflect(): boolean {
  return !!builtIn("Reflect")?.preventExtensions;
}

function reflectApply(): Callable {
  if (hasReflect()) return builtIn("Reflect", "apply");
  return builtIn("Function", "prototype", "call").bind(builtIn("Function", "prototype", "apply"));
}

function reflectConstruct(): Callable {
  if (hasReflect()) return builtIn("Reflect", "construct");
  return (target, args, newTarget) => setPrototype(new target(...args), newTarget.prototype);
}

export const apply: (callee: Value, receiver: Value, args: ArrayLike<Value>) => Value = /* @__PURE__ */ reflectApply();
export const construct: (target: Value, args: Value[], newTarget: Value) => Value = /* @__PURE__ */ reflectConstruct();

function boundCall(): Callable {
  const callMethod = builtIn("Function", "prototype", "call");
  return apply(builtIn("Function", "prototype", "bind"), callMethod, [callMethod]);
}

/** `call(method, receiver, a, b)`. Engines compile this bound form to a direct call. */
export const call: (callee: Value, receiver: Value, ...args: Value[]) => Value = /* @__PURE__ */ boundCall();

/** Many parsers have a global `Symbol` of their own, so the real one is taken from a key that arrays inherit. */
function nativeSymbol(): SymbolConstructor {
  return builtIn("Object", "getOwnPropertySymbols")(prototypeOf([]))[0].constructor;
}

export function wellKnownSymbol(name: "iterator" | "toStringTag" | "unscopables"): symbol {
  return nativeSymbol()[name];
}

/** A key that every copy of the runtime shares. */
export function sharedSymbol(name: string): symbol {
  return nativeSymbol().for(name);
}

export function indexOf(text: string, part: string, from = 0): number {
  return apply(indexOfMethod, text, [part, from]);
}

export function slice(text: string, start: number, end?: number): string {
  return apply(sliceMethod, text, [start, end]);
}

/** `""` outside the text. */
export function characterAt(text: string, index: number): string {
  return index >= 0 && index < text.length ? text[index] : "";
}

/** An array that inherits nothing, so any index of it is safe to read or write. It must not reach the script. */
export function bareList<T>(): T[] {
  return setPrototype([], null);
}

/** The parts, as a `bareList`. */
export function split(text: string, separator: string): string[] {
  const parts = bareList<string>();
  for (let start = 0, end = 0; end >= 0; start = end + separator.length) {
    end = indexOf(text, separator, start);
    parts[parts.length] = slice(text, start, end < 0 ? text.length : end);
  }
  return parts;
}

export function isObject(value: unknown): boolean {
  return toObject(value) === value;
}

/** A copy with no prototype, in case the script gave `Object.prototype` a `get`, a `value` or any other of its keys. */
export function bare<T extends object>(object: T): T {
  return { __proto__: null, ...object };
}

/** An own property's descriptor, with no prototype. */
export function describe(object: Value, key: PropertyKey): PropertyDescriptor | undefined {
  const found = describeOwn(object, key);
  return found && bare(found);
}

export function defineHidden(object: object, key: PropertyKey, value: unknown): void {
  define(object, key, bare({ value, writable: true, configurable: true }));
}

/** Adds to an array that the script will get. */
export function append<T>(list: T[], value: T): void {
  define(list, list.length, bare({ value, writable: true, enumerable: true, configurable: true }));
}

/** Runs before a script that replaces a built-in, and puts the original aside for the modules that run after it. */
export function keepBuiltIn(...path: string[]): void {
  if (!root[KEPT]) defineHidden(root, KEPT, { __proto__: null });
  let key = "";
  for (let i = 0; i < path.length; i++) key += `.${path[i]}`;
  root[KEPT][key] = apply(builtIn, undefined, path);
}

/** Gives a function the name that it has in the source. */
export function named<T extends object>(target: T, name: string): T {
  if (describe(target, "name")?.value === name) return target;
  define(target, "name", bare({ value: name }));
  // That leaves V8 looking up its properties by hash. Listing the keys of an object that inherits from it undoes that.
  for (const _ in { __proto__: target }) return target;
  return target;
}
