import {
  bare,
  defineHidden,
  describe,
  getWithReceiver,
  NativeProxy,
  named,
  tryDefine,
  tryDelete,
  type Value,
  wellKnownSymbol,
} from "../intrinsics.ts";

/** A variable, reached from outside its scope. A constant has no setter. */
export type Accessor = [get: () => Value, set?: (value: Value) => void, isLexical?: boolean];

const ITERATOR = /* @__PURE__ */ wellKnownSymbol("iterator");
const TAG = /* @__PURE__ */ wellKnownSymbol("toStringTag");

/**
 * A non-strict function's `arguments`: with a `callee`, and with its entries tied to `parameters`.
 *
 * It is a proxy even if nothing is tied. `Object.prototype.toString` must find the tag "Arguments" on it, while `in`
 * and reflection must not, as libraries take an object that has a tag for an impostor.
 */
export function scriptArguments(actual: IArguments, callee: Value, parameters: Accessor[] = []): Value {
  const object: Value = { ...actual };
  defineHidden(object, "length", actual.length);
  defineHidden(object, "callee", callee);
  defineHidden(object, ITERATOR, (actual as Value)[ITERATOR]);
  const tied: Record<PropertyKey, Accessor | undefined> = { __proto__: null } as Value;
  for (let i = 0; i < parameters.length && i < actual.length; i++) tied[i] = parameters[i];
  const refresh = (key: PropertyKey): void => {
    if (tied[key]) object[key] = tied[key][0]();
  };
  return new NativeProxy(object, {
    __proto__: null,
    get(_, key, receiver) {
      if (tied[key]) return tied[key][0]();
      const value = getWithReceiver(object, key, receiver);
      // A tag that is no string does not count, but a proxy must report a fixed property as it is.
      return key === TAG && typeof value !== "string" && describe(object, key)?.configurable !== false
        ? "Arguments"
        : value;
    },
    getOwnPropertyDescriptor(_, key) {
      refresh(key);
      return describe(object, key);
    },
    defineProperty(_, key, given) {
      const descriptor = bare(given);
      refresh(key);
      if (!tryDefine(object, key, descriptor)) return false;
      if ("value" in descriptor) tied[key]?.[1]?.(descriptor.value);
      if ("get" in descriptor || "set" in descriptor || descriptor.writable === false) tied[key] = undefined;
      return true;
    },
    deleteProperty(_, key) {
      if (!tryDelete(object, key)) return false;
      tied[key] = undefined;
      return true;
    },
  } as ProxyHandler<Value>);
}

/** The function that a method or an accessor of an object literal became. */
export function ownFunction(object: object, key: PropertyKey, part: "value" | "get" | "set"): Value {
  return describe(object, key)?.[part];
}

/** Converts a computed key, once, as an object literal does. */
export function propertyKey(value: Value): string | symbol {
  return typeof value === "symbol" ? value : `${value}`;
}

/** Gives a function the name that it takes from a key in an object literal. */
export function namedByKey<T extends object>(target: T, key: string | symbol): T {
  return named(target, ({ [key]() {} } as Value)[key].name);
}
