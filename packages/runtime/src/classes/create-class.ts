import { bare, define, isObject, NativeTypeError, named, setPrototype, type Value } from "../intrinsics.ts";
import { didYouMean, nearestProperty } from "../nearest.ts";
import { located, type Places } from "../places.ts";
import { findProperty } from "./members.ts";
import { isNative, linkToNative } from "./native-base.ts";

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

/** `own` are the members that a class goes on to assign. An inherited accessor or constant must not take those assignments. */
function makeRoom(prototype: object, own: string[] = []): void {
  for (let i = 0; i < own.length; i++) {
    const found = findProperty(prototype, own[i]);
    if (found && !found.writable)
      define(prototype, own[i], bare({ value: found.value, writable: true, enumerable: true, configurable: true }));
  }
}

/** Copies all that `for…in` sees on the prototype of a base that is an ordinary function. */
export function copyPrototype({ prototype }: Value, base: Value, own?: string[]): void {
  for (const key in base.prototype)
    if (key !== "constructor") define(prototype, key, findProperty(base.prototype, key) as PropertyDescriptor);
  makeRoom(prototype, own);
}

/** As `copyPrototype`, for `inherit: "chain"`. */
export function linkPrototype({ prototype }: Value, base: Value, own?: string[]): void {
  setPrototype(prototype, base.prototype);
  makeRoom(prototype, own);
}

export interface Inheriting {
  chain?: boolean;
  own?: string[];
  /** The constructor says `super(…)`, so that is where a native base is constructed. */
  callsSuper?: boolean;
}

/** Derives from a base of any kind, and returns the class. For a native base, that is a wrapper around `body`. */
export function inherit(body: Value, base: Value, settings: Inheriting = {}): Value {
  const { chain, own, callsSuper } = bare(settings);
  const isWrapped = isNative(base);
  const created = isWrapped ? named(linkToNative(body, base, callsSuper === true), body.name) : body;
  (isWrapped || chain ? linkPrototype : copyPrototype)(created, base, own);
  return created;
}
