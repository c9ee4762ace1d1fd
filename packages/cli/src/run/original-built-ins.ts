// The command shares its realm with the script, and makes stacks and messages while that runs. The code for those is
// ordinary code, so the built-ins are put right for as long as it takes.

const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;
const objectPrototype = Object.prototype;

interface Property {
  owner: object;
  key: PropertyKey;
  /** Missing if the owner has no such property. */
  descriptor: PropertyDescriptor | undefined;
}

/** A property's state. Its descriptor has no prototype, as `Object.prototype` may have been given a `get`. */
function propertyOf(owner: object, key: PropertyKey): Property {
  const found = getOwnPropertyDescriptor(owner, key);
  return { owner, key, descriptor: found && ({ __proto__: null, ...found } as PropertyDescriptor) };
}

const OWNERS = [
  Object,
  objectPrototype,
  Array,
  Array.prototype,
  String.prototype,
  Function.prototype,
  RegExp.prototype,
];
const ORIGINALS = [
  ...OWNERS.flatMap((owner) => ownKeys(owner).map((key) => propertyOf(owner, key))),
  ...["Array", "Map", "Math", "Number", "Object", "Set", "String"].map((name) => propertyOf(globalThis, name)),
];
const OWN_KEYS = Object.fromEntries(ownKeys(objectPrototype).map((key) => [key, true]));
Object.setPrototypeOf(OWN_KEYS, null);

/** A list of the script's changes, latest first. */
type Changes = { property: Property; earlier: Changes } | undefined;

function undoChanges(): Changes {
  let changes: Changes;
  for (let i = 0; i < ORIGINALS.length; i++) {
    const { owner, key, descriptor } = ORIGINALS[i];
    const property = propertyOf(owner, key);
    if (property.descriptor?.value === descriptor?.value) continue;
    changes = { property, earlier: changes };
    // A global that the script has declared can be given a value, and nothing else.
    defineProperty(owner, key, {
      __proto__: null,
      value: descriptor?.value,
      writable: true,
      configurable: property.descriptor?.configurable ?? true,
    } as PropertyDescriptor);
  }
  // They go from the last to the first, so that they come back in their order.
  const keys = ownKeys(objectPrototype);
  for (let i = keys.length - 1; i >= 0; i--) {
    if (keys[i] in OWN_KEYS) continue;
    changes = { property: propertyOf(objectPrototype, keys[i]), earlier: changes };
    deleteProperty(objectPrototype, keys[i]);
  }
  return changes;
}

/** Runs code of ours without the script's replacements of common built-ins, or its additions to `Object.prototype`. */
export function withOriginalBuiltIns<T>(run: () => T): T {
  let changes = undoChanges();
  try {
    return run();
  } finally {
    for (; changes; changes = changes.earlier) {
      const { owner, key, descriptor } = changes.property;
      if (descriptor) defineProperty(owner, key, descriptor);
      else deleteProperty(owner, key);
    }
  }
}
