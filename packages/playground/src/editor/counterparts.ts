import type { SourceMap } from "@gtkds/compiler";
import {
  allGeneratedPositionsFor,
  GREATEST_LOWER_BOUND,
  originalPositionFor,
  TraceMap,
} from "@jridgewell/trace-mapping";
import type { Position } from "./code-editor.ts";

export interface SourcePosition extends Position {
  file: string;
}

/** Goes from a place in a script to its places in the module, and back. */
export class Counterparts {
  readonly #map: TraceMap;
  readonly #files: string[];

  constructor(map: SourceMap) {
    this.#files = map.sources;
    // The library takes sources for URLs, which a file's name need not be. So it gets their indexes.
    this.#map = new TraceMap({ ...map, sources: map.sources.map((_, index) => String(index)) });
  }

  inSource(position: Position): SourcePosition | undefined {
    const { source, line, column } = originalPositionFor(this.#map, position);
    return source === null ? undefined : { file: this.#files[Number(source)], line, column };
  }

  /** A file that is included twice has two. */
  inModule({ file, line, column }: SourcePosition): Position[] {
    const source = String(this.#files.indexOf(file));
    return allGeneratedPositionsFor(this.#map, { source, line, column, bias: GREATEST_LOWER_BOUND }) as Position[];
  }
}
