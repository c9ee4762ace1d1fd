// For the changes that one tool needs in a module that is compiled already.

import { type Output, SourceFile, type SourceMap } from "@gtkds/compiler";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { decode } from "@jridgewell/sourcemap-codec";
import type MagicString from "magic-string";

/** `text` began as the output's code. The new map leads through its edits to the same sources. */
export function withEdits(output: Output, text: MagicString): Output {
  const { code, map } = output;
  if (!text.hasChanged()) return output;
  if (!map) return { ...output, code: text.toString() };
  const { lineStarts } = new SourceFile("", "", code);
  for (const [line, segments] of decode(map.mappings).entries())
    for (const [column] of segments) text.addSourcemapLocation(lineStarts[line] + column);
  const { sources, sourcesContent, names, mappings } = remapping(
    [text.generateDecodedMap({ source: "module" }), map] as SourceMapInput[],
    () => null,
  );
  return {
    ...output,
    code: text.toString(),
    map: { version: 3, sources, sourcesContent, names, mappings } as SourceMap,
  };
}
