import { printable, type SourceFile } from "@gtkds/core-parser";
import type { Place } from "@gtkds/lower";
import { quote } from "./emit/emitter.ts";
import { LiteralWriter, oneLine, quotedText } from "./literal-writer.ts";

/** The arguments of the runtime's `placeTable`. One string loads much faster than as many objects would. */
export function placeTable(places: Place[]): string {
  const indexes = new Map<SourceFile, number>();
  const out = new LiteralWriter();
  for (const [row, place] of places.entries()) {
    const { file, offset, traits = "", hint } = place;
    const { line, column } = file.locate(offset);
    if (!indexes.has(file)) indexes.set(file, indexes.size);
    out.raw(`${row > 0 ? "\\n" : ""}${indexes.get(file)}\t${line}\t${column}\t`);
    out.text(quotedText(place));
    if (traits || hint) out.raw(`\t${traits}`);
    if (hint) out.text(`\t${oneLine(hint)}`);
  }
  return `[${[...indexes.keys()].map(({ name }) => quote(printable(name))).join(", ")}], ${out.take()}`;
}
