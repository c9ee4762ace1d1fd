import {
  apply,
  builtIn,
  characterAt,
  isArray,
  isView,
  ownNames,
  prototypeOf,
  split,
  toObject,
  type Value,
} from "./intrinsics.ts";
import { isProxy } from "./platform.ts";

const lowerCaseMethod = /* @__PURE__ */ builtIn("String", "prototype", "toLowerCase");

/** Whether `a` from `i` on becomes `b` from `j` on, with so many letters changed, dropped, added or swapped. */
function isWithin(a: string, i: number, b: string, j: number, edits: number): boolean {
  if (edits < 0) return false;
  for (; i < a.length && j < b.length && a[i] === b[j]; j++) i++;
  const isSwapped = characterAt(a, i) === characterAt(b, j + 1) && characterAt(a, i + 1) === characterAt(b, j);
  return (
    (i >= a.length && j >= b.length) ||
    isWithin(a, i + 1, b, j + 1, edits - 1) ||
    isWithin(a, i + 1, b, j, edits - 1) ||
    isWithin(a, i, b, j + 1, edits - 1) ||
    (isSwapped && isWithin(a, i + 2, b, j + 2, edits - 1))
  );
}

/** The candidate most like a mistyped name: one slip for each three letters, and two at the most. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const wanted = apply(lowerCaseMethod, name, []);
  for (let edits = 0; edits < 3 && edits * 3 <= name.length; edits++) {
    for (let i = 0; i < candidates.length; i++) {
      const other = candidates[i];
      if (other !== name && isWithin(wanted, 0, apply(lowerCaseMethod, other, []), 0, edits)) return other;
    }
  }
  return undefined;
}

/**
 * The property of `owner` most like the last name in `path`.
 * Unless it is for an error, it looks only where it knows that no trap will run.
 */
export function nearestProperty(path: string, owner: Value, isForError?: boolean): string | undefined {
  const names = split(path, ".");
  const name = names[names.length - 1];
  let found: string | undefined;
  for (
    let object = toObject(owner);
    !found && object && (isForError || isProxy(object) === false);
    object = prototypeOf(object)
  ) {
    const isList = object === owner ? isArray(object) || isView(object) : false;
    if (!isList) found = nearest(name, ownNames(object));
  }
  return found;
}

export function didYouMean(name: string | undefined): string {
  return name ? `; did you mean '${name}'?` : "";
}
