import { apply, root, toObject, type Value } from "../intrinsics.ts";
import { uncallable } from "../warnings.ts";

/** What `this` is in a non-strict function. */
export function boxThis(receiver?: Value): object {
  return typeof receiver === "object" && receiver !== null ? receiver : toObject(receiver ?? root);
}

/** Binds a callee to its receiver, for a call that is no longer written as `receiver.name(…)`. */
export function withReceiver(callee: Value, receiver: Value, text: string, isOptional?: boolean): Value {
  if (typeof callee === "function") return (...args: Value[]) => apply(callee, receiver, args);
  return isOptional ? callee : uncallable(text);
}
