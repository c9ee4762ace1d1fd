// A script may replace any built-in, so the runtime takes what it needs before the script starts. For the same reason
// it uses no array method and no iterator. The build refuses a global name inside a function of the runtime.

// biome-ignore lint/suspicious/noExplicitAny: the runtime handles a script's values, which have no types
export type Value = any;
export type Callable = (...args: Value[]) => Value;

export const root: Value = globalThis;
export const toObject = Object;
export const toText = String;
export const NativeProxy = Proxy;
export const NativeError = Error;
export const NativeTypeError = TypeError;
export const NativeReferenceError = ReferenceError;
export const isArray = Array.isArray;
export const hasOwn = Object.hasOwn;
export const ownNames = Object.getOwnPropertyNames;
export const enumerableNames = Object.keys;
export const define = Object.defineProperty;
export const describe = Object.getOwnPropertyDescriptor;
export const prototypeOf = Object.getPrototypeOf;
export const setPrototype = Object.setPrototypeOf;
export const apply: (callee: Value, receiver: Value, args: ArrayLike<Value>) => Value = Reflect.apply;
export const construct: (target: Value, args: Value[], newTarget: Value) => Value = Reflect.construct;
export const getWithReceiver = Reflect.get;
export const trySet = Reflect.set;
export const tryDefine = Reflect.defineProperty;
export const tryDelete = Reflect.deleteProperty;
export const isExtensible = Reflect.isExtensible;

const execMethod = RegExp.prototype.exec;
const splitMethod = String.prototype.split;
const sliceMethod = String.prototype.slice;

/** `call(method, receiver, a, b)`. Engines compile this bound form to a direct call. */
export const call: (callee: Value, receiver: Value, ...args: Value[]) => Value =
  /* @__PURE__ */ Function.prototype.call.bind(Function.prototype.call);

export function match(pattern: RegExp, text: string): RegExpExecArray | null {
  return apply(execMethod, pattern, [text]);
}

export function split(text: string, separator: string): string[] {
  return apply(splitMethod, text, [separator]);
}

export function slice(text: string, start: number, end?: number): string {
  return apply(sliceMethod, text, [start, end]);
}

export function isObject(value: unknown): boolean {
  return toObject(value) === value;
}

/** A descriptor with no prototype, in case the script gave `Object.prototype` a `get` or a `value`. */
export function bare(descriptor: PropertyDescriptor): PropertyDescriptor {
  return { __proto__: null, ...descriptor } as PropertyDescriptor;
}

export function defineHidden(object: object, key: PropertyKey, value: unknown): void {
  define(object, key, bare({ value, writable: true, configurable: true }));
}

/** Gives a function the name that it has in the source. */
export function named<T extends object>(target: T, name: string): T {
  if (describe(target, "name")?.value === name) return target;
  define(target, "name", bare({ value: name }));
  // That leaves V8 looking up its properties by hash. Listing the keys of an object that inherits from it undoes that.
  for (const _ in { __proto__: target });
  return target;
}
