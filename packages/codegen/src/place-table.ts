import { printable, type SourceFile } from "@gtkds/core-parser";
import type { Place } from "@gtkds/lower";

const NEEDS_CLEANING = /[^ -~]/;

function clean(text: string): string {
  return NEEDS_CLEANING.test(text) ? printable(text.replace(/\s*\n\s*/g, "").replaceAll("\t", " ")) : text;
}

/** The arguments of the runtime's `placeTable`. One string loads much faster than as many objects would. */
export function placeTable(places: Place[]): { files: string[]; table: string } {
  const indexes = new Map<SourceFile, number>();
  const rows = places.map(({ file, offset, text, traits, hint }) => {
    if (!indexes.has(file)) indexes.set(file, indexes.size);
    const { line, column } = file.locate(offset);
    const row = `${indexes.get(file)}\t${line}\t${column}\t${clean(text)}`;
    return hint ? `${row}\t${traits}\t${hint}` : traits ? `${row}\t${traits}` : row;
  });
  return { files: [...indexes.keys()].map(({ name }) => printable(name)), table: rows.join("\n") };
}
