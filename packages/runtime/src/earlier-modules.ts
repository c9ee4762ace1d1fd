// Today's compiler emits no call of these helpers. They stay for the modules that an earlier release has compiled.

import { inherit } from "./classes/create-class.ts";
import { superCaller } from "./classes/native-base.ts";
import { named, type Value } from "./intrinsics.ts";
import type { LookupKind } from "./lookups.ts";
import type { Places } from "./places.ts";
import { type Level, type Warn, warnAbout } from "./warnings.ts";

/** `body` is the constructor, if the class has one. */
export function createClass(name: string, body: Value): Value {
  // biome-ignore lint/complexity/useArrowFunction: an arrow function has no prototype
  return named(body ?? function () {}, name);
}

export function deriveClass(name: string, body: Value, callsSuper: boolean, chain: boolean, base: Value): Value {
  const callSuper = superCaller(base);
  function passOn(this: Value, ...args: Value[]): void {
    callSuper(this, args);
  }
  return inherit(named(body ?? passOn, name), base, {
    chain,
    callsSuper: callsSuper || !body,
  });
}

/** Such a module has its lookups among its places, each with two letters: `u` for undeclared, then `c` for called or `t` for tested. */
function kindOf(letters: string): LookupKind {
  const use = letters[1];
  if (letters[0] !== "u") return use === "c" ? "call" : "read";
  return use === "c" ? "undeclared-call" : use === "t" ? "undeclared-tested" : "undeclared-read";
}

export function warner(places: Places, level: Level): Warn {
  return warnAbout((index) => {
    const place = places(index);
    return { ...place, kind: kindOf(place.traits as string) };
  }, level);
}
