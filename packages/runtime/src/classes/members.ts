import { bare, define, describe, NativeTypeError, ownNames, prototypeOf, type Value } from "../intrinsics.ts";
import { didYouMean, nearestProperty } from "../nearest.ts";
import { located, type Places } from "../places.ts";

/** The descriptor of an own or inherited property. */
export function findProperty(start: Value, key: PropertyKey): PropertyDescriptor | undefined {
  const found = start && describe(start, key);
  return found ? bare(found) : start && findProperty(prototypeOf(start), key);
}

/** Copies the one property of `holder`. A getter keeps the setter that is already there, and the other way round. */
export function member(target: object, holder: object, isConstant?: boolean): void {
  const key = ownNames(holder)[0];
  const descriptor = findProperty(holder, key) as PropertyDescriptor;
  if ("get" in descriptor) {
    const earlier = findProperty(target, key);
    descriptor.get ??= earlier?.get;
    descriptor.set ??= earlier?.set;
  } else descriptor.writable = !isConstant;
  define(target, key, descriptor);
}

export function requireInherited(places: Places, index: number, inherited: object): void {
  const place = places(index);
  if (place.text in inherited) return;
  const near = didYouMean(nearestProperty(place.text, inherited, true));
  throw located(new NativeTypeError(`'${place.text}' overrides nothing in '${place.hint}'${near}`), place);
}
