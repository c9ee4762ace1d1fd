import { findLineStarts, type Inclusion, type SourceFile } from "@gtkds/core-parser";
import { MappingsWriter } from "./mappings.ts";
import type { ModuleFrame } from "./module-frame.ts";
import type { Piece, SourcePlace } from "./piece-writer.ts";
import type { Spliced } from "./splicer.ts";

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

/** A root of the program, or whole lines of generated text. */
export type Part = Inclusion | string;

/** Joins the files of a program. Each starts on a line of its own, so their maps join line by line. */
class Assembler {
  code = "";
  mappings = "";
  readonly sources = new Map<SourceFile, number>();
  readonly #spliced: Spliced[];
  readonly #writer = new MappingsWriter();
  #lastSource = 0;
  #last: SourcePlace = { line: 0, column: 0 };

  constructor(spliced: Spliced[]) {
    this.#spliced = spliced;
  }

  addGenerated(lines: string): void {
    this.code += lines;
    this.mappings += ";".repeat(findLineStarts(lines).length - 1);
  }

  add({ id, file }: Inclusion): void {
    const { pieces, children } = this.#spliced[id];
    const source = this.sources.get(file) ?? this.sources.size;
    this.sources.set(file, source);
    for (const [index, piece] of pieces.entries()) {
      this.#addPiece(piece, source);
      if (index < children.length) this.add(children[index]);
    }
  }

  #addPiece({ code, first, mappings, last }: Piece, source: number): void {
    this.code += code;
    if (first) {
      const { line, column } = this.#last;
      this.#writer.segment(
        true,
        first.outputColumn,
        source - this.#lastSource,
        first.line - line,
        first.column - column,
      );
      this.mappings += ";".repeat(first.linesBefore) + this.#writer.take();
      this.#lastSource = source;
      this.#last = last;
    }
    this.mappings += mappings;
  }
}

export function assemble(
  parts: Part[],
  spliced: Spliced[],
  { prologue, prologueLines, epilogue }: ModuleFrame,
): { code: string; map: SourceMap } {
  const assembler = new Assembler(spliced);
  for (const part of parts) {
    if (typeof part === "string") assembler.addGenerated(part);
    else assembler.add(part);
  }
  const files = [...assembler.sources.keys()];
  return {
    code: prologue + assembler.code + epilogue,
    map: {
      version: 3,
      sources: files.map(({ name }) => name),
      sourcesContent: files.map(({ content }) => content),
      names: [],
      mappings: ";".repeat(prologueLines) + assembler.mappings,
    },
  };
}
