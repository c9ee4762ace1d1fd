import { findLineStarts, type Inclusion, type SourceFile } from "@gtkds/core-parser";
import { advance, MappingsJoiner } from "./join-mappings.ts";
import type { ModuleFrame } from "./module-frame.ts";
import type { Stretch } from "./stretches.ts";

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
  stretches: Stretch[];
  marker: string;
  children: Inclusion[];
}

/** A root of the program, or whole lines of generated text. */
export type Part = Inclusion | string;

function countLines(text: string): number {
  return findLineStarts(text).length - 1;
}

/** Joins the files of a program. Each starts on a line of its own, so their maps join line by line. */
class Assembler {
  code = "";
  readonly mappings = new MappingsJoiner();
  readonly sources = new Map<SourceFile, number>();
  readonly #spliced: Spliced[];

  constructor(spliced: Spliced[]) {
    this.#spliced = spliced;
  }

  addGenerated(lines: string): void {
    this.code += lines;
    this.mappings.text += ";".repeat(countLines(lines));
  }

  add({ id, file }: Inclusion): void {
    const { stretches, marker, children } = this.#spliced[id];
    const source = this.sources.get(file) ?? this.sources.size;
    this.sources.set(file, source);
    let child = 0;
    for (const { code, mappings, line } of stretches) {
      const cursor = { line, column: 0 };
      const pieces = children.length > 0 ? code.split(`${marker}\n`) : [code];
      let taken = 0;
      const takeLines = (count: number): string => {
        const start = taken;
        for (let i = 0; i < count; i++) taken = mappings.indexOf(";", taken) + 1;
        return mappings.slice(start, taken);
      };
      for (const [index, piece] of pieces.entries()) {
        const isLast = index === pieces.length - 1;
        this.code += piece;
        this.mappings.add(isLast ? mappings.slice(taken) : takeLines(countLines(piece)), source, cursor);
        if (isLast) break;
        advance(cursor, takeLines(1));
        this.add(children[child++]);
      }
    }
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
      mappings: ";".repeat(prologueLines) + assembler.mappings.text,
    },
  };
}
