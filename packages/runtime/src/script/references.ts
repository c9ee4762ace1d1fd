import { call, getWithReceiver, NativeReferenceError, NativeTypeError, trySet, type Value } from "../intrinsics.ts";

/** Stands where the grammar needs something to assign to: `[reference(get, set).value] = list`. */
class Reference {
  readonly #get: () => Value;
  readonly #set: (value: Value) => void;

  constructor(get: () => Value, set: (value: Value) => void) {
    this.#get = get;
    this.#set = set;
  }

  get value(): Value {
    return this.#get();
  }

  set value(value: Value) {
    this.#set(value);
  }
}

export function reference(get: () => Value, set: (value: Value) => void): { value: Value } {
  return new Reference(get, set);
}

/** `super.name` in a gtkDS class. */
export function inheritedReference(inherited: object, self: Value, key: PropertyKey): { value: Value } {
  return new Reference(
    () => getWithReceiver(inherited, key, self),
    (value) => trySet(inherited, key, value, self),
  );
}

/** `f() = 1`, once `f` has been called. */
export function invalidTarget(): never {
  throw new NativeReferenceError("Invalid left-hand side in assignment");
}

/** `constant = value`. The caller reads the constant too, since that throws first if it has no value yet. */
export function assignConstant(_value: Value, _constant: Value): never {
  throw new NativeTypeError("Assignment to constant variable.");
}

/** Gives its argument back, in a way that keeps a minifier from dropping or moving that. */
export function kept<T>(value: T): T {
  return call(() => value, undefined);
}
