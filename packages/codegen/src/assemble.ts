import type { Inclusion, SourceFile } from "@gtkds/core-parser";
import { encode, type SourceMapLine, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type MagicString from "magic-string";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  file?: string;
  /** Paths as messages show them. */
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** An inclusion with its rewrites applied. A line that holds `marker` stands for each of `children`. */
export interface Spliced {
  magic: MagicString;
  marker: string;
  children: Inclusion[];
}

function countLines(text: string): number {
  let count = 0;
  for (const lineEnd = /[\n\u2028\u2029]/g; lineEnd.test(text); ) count++;
  return count;
}

function withTokens(magic: MagicString, { tree }: Inclusion): MagicString {
  const { tokenStarts } = tree;
  for (let i = 0; i < tokenStarts.length; i++) magic.addSourcemapLocation(tokenStarts[i]);
  return magic;
}

/** Joins the files of a program. Each starts on a line of its own, so their maps join line by line. */
class Assembler {
  readonly parts: string[] = [];
  readonly lines: SourceMapLine[] = [];
  readonly sources = new Map<SourceFile, number>();
  readonly #spliced: Spliced[];
  readonly #wantsLines: boolean;

  constructor(spliced: Spliced[], wantsLines: boolean) {
    this.#spliced = spliced;
    this.#wantsLines = wantsLines;
  }

  add(inclusion: Inclusion): void {
    const { magic, marker, children } = this.#spliced[inclusion.id];
    const source = this.sources.get(inclusion.file) ?? this.sources.size;
    this.sources.set(inclusion.file, source);
    const lines = this.#wantsLines
      ? (withTokens(magic, inclusion).generateDecodedMap().mappings as SourceMapSegment[][])
      : [];
    const code = magic.toString();
    const pieces = children.length > 0 ? code.split(`${marker}\n`) : [code];
    let line = 0;
    for (const [index, piece] of pieces.entries()) {
      const text = piece === "" || piece.endsWith("\n") ? piece : `${piece}\n`;
      this.parts.push(text);
      for (const end = this.#wantsLines ? line + countLines(text) : 0; line < end; line++) {
        const segments = lines[line] ?? [];
        for (const segment of segments) segment[1] = source;
        this.lines.push(segments);
      }
      line++;
      if (index < children.length) this.add(children[index]);
    }
  }
}

export function assemble(
  roots: Inclusion[],
  spliced: Spliced[],
  prologue: string,
  epilogue: string,
  wantsMap: boolean,
): { code: string; map: SourceMap | null } {
  // With one file there is nothing to join, and magic-string encodes its map far faster than it lists it.
  const isSingle = spliced.length === 1;
  const assembler = new Assembler(spliced, wantsMap && !isSingle);
  for (const root of roots) assembler.add(root);
  const code = prologue + assembler.parts.join("") + epilogue;
  if (!wantsMap) return { code, map: null };
  const mappings = isSingle ? withTokens(spliced[0].magic, roots[0]).generateMap().mappings : encode(assembler.lines);
  const files = [...assembler.sources.keys()];
  const sources = files.map(({ name }) => name);
  const sourcesContent = files.map(({ content }) => content);
  return {
    code,
    map: { version: 3, sources, sourcesContent, names: [], mappings: ";".repeat(countLines(prologue)) + mappings },
  };
}
