import { define, isObject, NativeTypeError, named, setPrototype, type Value } from "../intrinsics.ts";
import { didYouMean, nearestProperty } from "../nearest.ts";
import { located, type Places } from "../places.ts";
import { findProperty } from "./members.ts";
import { isNative, linkToNative, superCaller } from "./native-base.ts";

/** Follows `shop.admin.Page` from the value of `shop`. Each name has a place, from `first` on. */
export function followPath(places: Places, first: number, start: Value, ...names: string[]): Value {
  let owner: Value = { __proto__: null };
  let value = start;
  for (let step = 0; ; step++) {
    const place = places(first + step);
    const isBase = place.traits === "base" && step === names.length;
    if (!isObject(isBase ? value?.prototype : value)) {
      const near = value === undefined && nearestProperty(place.text, owner, true);
      const fault = value === undefined ? "does not exist" : `is not ${isBase ? "a class" : "an object"}`;
      const suggestion = step ? near && `${places(first + step - 1).text}.${near}` : place.hint;
      throw located(new NativeTypeError(`'${place.text}' ${fault}${didYouMean(suggestion || undefined)}`), place);
    }
    if (step === names.length) return value;
    owner = value;
    value = owner[names[step]];
  }
}

export function createClass(name: string, body: Value): Value {
  // biome-ignore lint/complexity/useArrowFunction: an arrow function has no prototype
  return named(body ?? function () {}, name);
}

/** `body` is the constructor, if the class has one. */
export function deriveClass(name: string, body: Value, callsSuper: boolean, chain: boolean, base: Value): Value {
  const callSuper = superCaller(base);
  const created = named(
    body ??
      function (this: Value, ...args: Value[]) {
        callSuper(this, args);
      },
    name,
  );
  if (isNative(base)) return named(linkToNative(created, base, callsSuper || !body), name);
  if (chain) setPrototype(created.prototype, base.prototype);
  else {
    for (const key in base.prototype) {
      if (key !== "constructor")
        define(created.prototype, key, findProperty(base.prototype, key) as PropertyDescriptor);
    }
  }
  return created;
}
