import { bare, define, isObject, NativeTypeError, named, setPrototype, type Value } from "../intrinsics.ts";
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

export interface Inheriting {
  /** The members that the class goes on to assign. An inherited accessor or constant must not take those assignments. */
  own?: string[];
  /** Its constructor says `super(…)`, so that is where a native base is constructed. */
  callsSuper?: boolean;
}

function inherit(body: Value, base: Value, chain: boolean, settings: Inheriting | undefined): Value {
  const { own, callsSuper } = bare<Inheriting>(settings ?? {});
  const isWrapped = isNative(base);
  const created = isWrapped ? named(linkToNative(body, base, callsSuper === true), body.name) : body;
  const { prototype } = created;
  if (chain) setPrototype(prototype, base.prototype);
  else if (!isWrapped) {
    for (const key in base.prototype)
      if (key !== "constructor") define(prototype, key, findProperty(base.prototype, key) as PropertyDescriptor);
  }
  for (let i = 0; own && i < own.length; i++) {
    const found = findProperty(prototype, own[i]);
    if (found && !found.writable)
      define(prototype, own[i], bare({ value: found.value, writable: true, enumerable: true, configurable: true }));
  }
  return created;
}

/**
 * Copies all that `for…in` sees on the base's prototype, and returns the class. A native base is linked instead, and the
 * class is then a wrapper around `body`.
 */
export function copyPrototype(body: Value, base: Value, settings?: Inheriting): Value {
  return inherit(body, base, false, settings);
}

/** As `copyPrototype`, for `inherit: "chain"`. */
export function linkPrototype(body: Value, base: Value, settings?: Inheriting): Value {
  return inherit(body, base, true, settings);
}

/** Only modules that an earlier release compiled call this and `deriveClass`. `body` is the constructor, if the class has one. */
export function createClass(name: string, body: Value): Value {
  // biome-ignore lint/complexity/useArrowFunction: an arrow function has no prototype
  return named(body ?? function () {}, name);
}

export function deriveClass(name: string, body: Value, callsSuper: boolean, chain: boolean, base: Value): Value {
  const callSuper = superCaller(base);
  function passOn(this: Value, ...args: Value[]): void {
    callSuper(this, args);
  }
  return inherit(named(body ?? passOn, name), base, chain, { callsSuper: callsSuper || !body });
}
