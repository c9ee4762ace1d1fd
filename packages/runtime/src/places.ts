import { sharedSymbol, split, type Value } from "./intrinsics.ts";

export interface Place {
  file: string;
  line: number;
  column: number;
  /** The source at this place, or a function's name. */
  text: string;
  /** For a name in a class's header, which path it is in: `namespace` or `base`. */
  traits?: string;
  /** A near name that the compiler found. */
  hint?: string;
}

export type Places = (index: number) => Place;

/** The key under which an error holds its exact place. */
export const PLACE: symbol = /* @__PURE__ */ sharedSymbol("gtkds.place");

/** `table` has a line for each place: file index, line, column, text, traits and hint, between tabs. */
export function placeTable(files: string[], table: string): Places {
  let rows: string[] | undefined;
  return (index) => {
    rows ??= split(table, "\n");
    const cells = split(rows[index], "\t");
    return {
      file: files[+cells[0]],
      line: +cells[1],
      column: +cells[2],
      text: cells[3],
      traits: cells[4],
      hint: cells[5],
    };
  };
}

export function located(error: Error, { file, line, column }: Place): Error {
  (error as Value)[PLACE] = { file, line, column };
  return error;
}
