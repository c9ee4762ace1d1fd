import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

const SEPARATOR = /[\u2028\u2029]/;

/** Rollup ends a line only at a line feed, and engines also at U+2028 and U+2029. This splits the map's lines there too. */
export function withEngineLines(mappings: string, code: string): string {
  if (!SEPARATOR.test(code)) return mappings;
  const texts = code.split("\n");
  const lines = decode(mappings).flatMap((segments, index) => {
    let end = 0;
    return texts[index].split(SEPARATOR).map(({ length }) => {
      const start = end;
      end += length + 1;
      const inside = segments.filter(([column]) => start <= column && column < end);
      return inside.map(([column, ...rest]) => [column - start, ...rest] as SourceMapSegment);
    });
  });
  return encode(lines);
}
