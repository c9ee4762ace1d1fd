import type { SourceFile } from "@gtkds/core-parser";

export interface Place {
  file: SourceFile;
  offset: number;
}

/** One line of the report. */
export interface Finding {
  /**
   * `global`: a name stays global. `attention`: the modules may behave otherwise here, so a person must look.
   * `note`: they behave the same, but something was done that a reader of the diff would ask about.
   */
  kind: "global" | "attention" | "note";
  /** The global's name. */
  name?: string;
  message: string;
  /** What to do. */
  advice: string;
  /** Relative to the working directory. The line and the column are the input's, counted from 1. */
  file: string;
  line: number;
  column: number;
}

const KINDS = ["attention", "note", "global"];

export class Findings {
  readonly #byLine = new Map<string, Finding>();

  /** The same thing is said only once for a line. */
  add({ file, offset }: Place, what: Pick<Finding, "kind" | "name" | "message" | "advice">): void {
    const position = file.locate(offset);
    const key = `${file.name}:${position.line}:${what.message}`;
    if (!this.#byLine.has(key)) this.#byLine.set(key, { ...what, file: file.name, ...position });
  }

  /** What needs a person comes first, and each kind is in the order of `files`. */
  sorted(files: string[]): Finding[] {
    const ranks = new Map([...new Set(files)].map((name, index) => [name, index]));
    const rank = ({ file }: Finding): number => ranks.get(file) ?? ranks.size;
    return [...this.#byLine.values()].sort(
      (a, b) =>
        KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || rank(a) - rank(b) || a.line - b.line || a.column - b.column,
    );
  }
}
