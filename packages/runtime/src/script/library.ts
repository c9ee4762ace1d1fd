import { enumerableNames, type Value } from "../intrinsics.ts";

/** A classic library's default export, from the globals that it may have made: the one that it did make, or else all. */
export function library(globals: Record<string, Value>): Value {
  const names = enumerableNames(globals);
  let count = 0;
  let last: Value;
  for (let i = 0; i < names.length; i++) {
    if (globals[names[i]] === undefined) delete globals[names[i]];
    else {
      count++;
      last = globals[names[i]];
    }
  }
  return count === 1 ? last : globals;
}
