import { bareList, characterAt, indexOf, slice, split } from "./intrinsics.ts";
import type { Place } from "./places.ts";

/**
 * What a check is for. A `call` must give a function, as for `new` or a tag. An `undeclared` name has no declaration in
 * the program. One that is only being `tested` draws a warning just if it is not on the global object either.
 */
export type LookupKind = "read" | "call" | "undeclared-read" | "undeclared-call" | "undeclared-tested";

export interface Lookup extends Place {
  kind: LookupKind;
}

/** In a table, the kind at each index is written as the character at that index of `KIND_MARKS`. */
export const LOOKUP_KINDS: LookupKind[] = ["read", "call", "undeclared-read", "undeclared-call", "undeclared-tested"];
export const KIND_MARKS = " (!*?";

/** How far a lookup's text goes on after its place, which is the start of its last name. */
function lastNameLength(text: string): number {
  const names = split(text, ".");
  return names[names.length - 1].length;
}

/**
 * Reads the table of a module's lookups: each file's name, then its rows between tabs, in the order of its text. Most of
 * a download with warnings is this table, so each row says only what differs from the one before.
 *
 *     2+8 this.items     Two lines on, after 8 columns, `this.items` is read.
 *     0(.push            Right after that, `this.items.push` is called.
 *     1!itme\vitem       One column on is the undeclared `itme`, and `item` is a near name.
 */
export function readLookups(table: string[]): Lookup[] {
  const lookups = bareList<Lookup>();
  for (let i = 0; i < table.length; i += 2) {
    const rows = split(table[i + 1], "\t");
    for (let row = 0, line = 0, end = 0, text = ""; row < rows.length; row++) {
      let mark = 0;
      while (indexOf(KIND_MARKS, rows[row][mark]) < 0) mark++;
      const steps = split(slice(rows[row], 0, mark), "+");
      const cells = split(slice(rows[row], mark + 1), "\v");
      if (steps.length > 1) {
        line += +steps[0];
        end = 0;
      }
      end += +steps[steps.length - 1] + cells[0].length;
      // `.5.toFixed` starts with a dot as well.
      const goesOn = characterAt(cells[0], 0) === "." && indexOf("0123456789", cells[0][1]) < 0;
      text = goesOn ? text + cells[0] : cells[0];
      const kind = LOOKUP_KINDS[indexOf(KIND_MARKS, rows[row][mark])];
      lookups[lookups.length] = {
        file: table[i],
        line,
        column: end - lastNameLength(cells[0]),
        text,
        kind,
        hint: cells[1],
      };
    }
  }
  return lookups;
}
