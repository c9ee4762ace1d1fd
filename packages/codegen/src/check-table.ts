import { printable, type Script } from "@gtkds/core-parser";
import type { Check, ModulePlan } from "@gtkds/lower";
import { KIND_MARKS, LOOKUP_KINDS } from "@gtkds/runtime";
import { quote } from "./emit/emitter.ts";
import { LiteralWriter, oneLine, quotedText } from "./literal-writer.ts";

/** The part of `text` that goes on from `previous`, as `.push` does from `this.items`, or else all of it. */
function newPart(text: string, previous: string): string {
  const at = previous.length;
  const next = text.charCodeAt(at + 1);
  return at > 0 && text[at] === "." && next > 57 && text.startsWith(previous) ? text.slice(at) : text;
}

/** As the runtime counts it. `lastIndexOf` would take several times as long. */
function lastNameLength(text: string): number {
  let start = text.length;
  while (start > 0 && text[start - 1] !== ".") start--;
  return text.length - start;
}

/** Numbers a module's checks in the order of the text, and writes their table. The runtime's `lookups.ts` has its format. */
export class CheckTable {
  readonly #checks: Check[];
  /** Indexes into `#checks`, for each inclusion that has any. */
  readonly #groups: number[][] = [];
  readonly #numbers: Int32Array;

  constructor({ checks }: ModulePlan, scripts: ReadonlySet<Script>) {
    this.#checks = checks;
    this.#numbers = new Int32Array(checks.length);
    const byInclusion: number[][] = [];
    for (let index = 0; index < checks.length; index++) {
      const { id, script } = checks[index].inclusion;
      byInclusion[id] ??= [];
      if (scripts.has(script)) byInclusion[id].push(index);
    }
    let count = 0;
    for (const group of byInclusion) {
      if (!group?.length) continue;
      this.#groups.push(group.sort((a, b) => checks[a].offset - checks[b].offset));
      for (const index of group) this.#numbers[index] = count++;
    }
  }

  numberOf(check: number): number {
    return this.#numbers[check];
  }

  /** An array literal. It can be megabytes, so its parts are joined with `+`, which copies nothing. */
  get literal(): string {
    const out = new LiteralWriter();
    let literal = "";
    for (const group of this.#groups) {
      const { file } = this.#checks[group[0]].inclusion;
      this.#writeRows(out, group);
      literal += `${literal && ", "}${quote(printable(file.name))}, ${out.take()}`;
    }
    return `[${literal}]`;
  }

  #writeRows(out: LiteralWriter, group: number[]): void {
    let previousLine = 0;
    let previousEnd = 0;
    let previousText = "";
    for (const index of group) {
      const { inclusion, offset, text: quoted, kind, hint } = this.#checks[index];
      const { file } = inclusion;
      const { line, column } = file.locate(offset);
      const text = quotedText({ file, text: quoted });
      const written = newPart(text, previousText);
      if (previousLine > 0) out.raw("\t");
      if (line !== previousLine) {
        out.number(line - previousLine);
        out.raw("+");
        previousEnd = 0;
      }
      const end = column + lastNameLength(written);
      out.number(end - written.length - previousEnd);
      out.raw(KIND_MARKS[LOOKUP_KINDS.indexOf(kind)]);
      out.text(written);
      if (hint) {
        out.raw("\\v");
        out.text(oneLine(hint));
      }
      previousLine = line;
      previousEnd = end;
      previousText = text;
    }
  }
}
