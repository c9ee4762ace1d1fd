// The compiler runs in the same realm as the scripts that it has loaded before, and old libraries change the built-ins:
// Prototype replaces `Array.from` and gives arrays a `toJSON`. This file itself uses no method that a script could change.

const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys, setPrototypeOf } = Reflect;
const { is } = Object;

const CONSTRUCTORS = [Object, Function, Array, String, Number, Boolean, RegExp, Error, Map, Set, WeakMap, Symbol];
const NAMESPACES = { JSON, Math, Reflect };
const OTHER_GLOBALS = ["URL", "Buffer", "TextDecoder", "parseInt", "parseFloat", "encodeURIComponent"];

interface Watched {
  object: object;
  /** The keys that it had. Any other has been added, which on the global object does no harm. */
  keys: PropertyKey[];
  descriptors: Record<PropertyKey, PropertyDescriptor | undefined>;
}

/** With no prototype, as `defineProperty` would take an `Object.prototype.get` for a getter. */
function descriptorOf(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(object, key);
  if (descriptor) setPrototypeOf(descriptor, null);
  return descriptor;
}

function watch(object: object, keys: PropertyKey[] = ownKeys(object)): Watched {
  const descriptors = Object.fromEntries(keys.map((key) => [key, descriptorOf(object, key)]));
  return { object, keys, descriptors: Object.setPrototypeOf(descriptors, null) };
}

/** Runs a task with the built-ins as they were, and then puts back what scripts have done to them since. */
export type WithOriginals = <Result>(task: () => Result) => Result;

export function rememberBuiltIns(): WithOriginals {
  const objects = [...CONSTRUCTORS, ...CONSTRUCTORS.map(({ prototype }) => prototype), ...Object.values(NAMESPACES)];
  const names = [...CONSTRUCTORS.map(({ name }) => name), ...Object.keys(NAMESPACES), ...OTHER_GLOBALS];
  const watched = [...objects.map((object) => watch(object)), watch(globalThis, names)];
  const root = globalThis;

  return (task) => {
    const undoings: (() => void)[] = [];
    const put = (object: object, key: PropertyKey, descriptor: PropertyDescriptor | undefined): boolean => {
      if (!descriptor) return deleteProperty(object, key);
      // A global that a script has declared cannot be configured, but it can be set.
      return (
        defineProperty(object, key, descriptor) ||
        defineProperty(object, key, { __proto__: null, value: descriptor.value } as PropertyDescriptor)
      );
    };
    const restore = ({ object, descriptors }: Watched, key: PropertyKey): void => {
      const now = getOwnPropertyDescriptor(object, key);
      const original = descriptors[key];
      if (now && original && ("value" in original ? is(now.value, original.value) : now.get === original.get)) return;
      const changed = descriptorOf(object, key);
      put(object, key, original);
      undoings[undoings.length] = () => put(object, key, changed);
    };
    for (let i = 0; i < watched.length; i++) {
      const { object, keys, descriptors } = watched[i];
      for (let k = 0; k < keys.length; k++) restore(watched[i], keys[k]);
      const present = object === root ? [] : ownKeys(object);
      for (let k = 0; k < present.length; k++) if (!(present[k] in descriptors)) restore(watched[i], present[k]);
    }
    try {
      return task();
    } finally {
      for (let i = 0; i < undoings.length; i++) undoings[i]();
    }
  };
}
