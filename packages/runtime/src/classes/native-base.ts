import {
  apply,
  bare,
  builtIn,
  construct,
  define,
  describe,
  hasOwn,
  isObject,
  setPrototype,
  sharedSymbol,
  toObject,
  type Value,
} from "../intrinsics.ts";

/** On a gtkDS class that descends from a native one: the nearest native ancestor. */
const NATIVE = /* @__PURE__ */ sharedSymbol("gtkds.native");

const assign: typeof Object.assign = /* @__PURE__ */ builtIn("Object", "assign");

/** The innermost `new` of such a class. `target` is set until the native ancestor has made the instance. */
let building: { self: Value; target: Value } | undefined;

export function isNative(base: Value): boolean {
  return base !== toObject && describe(base, "prototype")?.writable === false;
}

/** Only `new` can run a native constructor, so the class wraps its own constructor and hands it the real instance. */
export function linkToNative(body: Value, base: Value, callsSuper: boolean): Value {
  const native = hasOwn(base, NATIVE) ? base[NATIVE] : base;
  function Linked(this: Value, ...args: Value[]): Value {
    if (!new.target) return apply(body, this, args);
    const outer = building;
    const own = callsSuper
      ? { self: this, target: new.target }
      : { self: construct(native, args, new.target), target: undefined };
    building = own;
    try {
      const result = apply(body, own.self, args);
      return isObject(result) ? result : own.self;
    } finally {
      building = outer;
    }
  }
  define(Linked, "prototype", bare({ writable: false }));
  define(Linked, NATIVE, bare({ value: native }));
  return setPrototype(Linked, base);
}

/** Makes `super(…)` for a base. That returns what `this` is from then on. */
export function superCaller(base: Value): (self: Value, args: Value[]) => Value {
  const isCallable = !isNative(base) || hasOwn(base, NATIVE);
  return (self, args) => {
    const own = building;
    if (own?.target && own.self === self) {
      const { target } = own;
      own.target = undefined;
      // What the constructor set on `this` before `super(…)` moves to the real instance.
      own.self = assign(construct(base, args, target), self);
      return own.self;
    }
    if (isCallable) apply(base, self, args);
    return self;
  };
}
