import { load } from "@gtkds/compiler";
import { type Diagnostic, Diagnostics, type FileCache, readSource, resolvePath, SourceFile } from "@gtkds/core-parser";
import { openEntry } from "./entry.ts";
import type { Files } from "./files.ts";

/** A name that stands in for a missing operand. */
export const FILLER = "$gtkds$";
/** Takes the place of the word at the cursor, so that the tree shows what can stand there. */
export const MARK = `${FILLER}cursor`;
/** What a statement that is being typed can lack, with the likeliest first. */
const PIECES = [")", "]", "}", "}finally{}", ` ${FILLER}`, "{}", `:${FILLER}`, ";", ",", `=${FILLER}`];
const MOST_INSERTIONS = 12;
/** The work is counted in characters parsed, and this much takes a second or two. */
const MOST_WORK = 20_000_000;
const WORK_PER_LOAD = 20_000;
const WORK_PER_FILE = 100;

export const isMendable = ({ code }: Diagnostic): boolean => code === "syntax" || code === "class-mixed-members";

/** A file's text, and its first mistake if it has one. */
interface Attempt {
  text: string;
  fault?: { start: number; end: number };
}

type Parse = (text: string) => Attempt;

/** Keeps the line ends, so that all else stays where it is. */
function blanked(text: string, start: number, end: number, kept = /[^\n]/g): string {
  return text.slice(0, start) + text.slice(start, end).replace(kept, " ") + text.slice(end);
}

/** The end of the last token before `offset`, past white space and line comments. */
function endOfTokenBefore(text: string, offset: number): number {
  for (let end = offset; ; ) {
    while (end > 0 && /\s/.test(text[end - 1])) end--;
    const lineStart = text.lastIndexOf("\n", end - 1) + 1;
    const comment = text.slice(lineStart, end).search(/(?:^|\s)\/\/[^"'`]*$|^\s*\/\//);
    if (comment < 0 || end === 0) return end;
    end = lineStart + comment;
  }
}

/** How far the parser gets, counted from the end, so that texts with insertions compare. */
const remaining = ({ text, fault }: Attempt): number => (fault ? text.length - fault.start : -1);
const best = (attempts: Attempt[]): Attempt | undefined => attempts.toSorted((a, b) => remaining(a) - remaining(b))[0];

/** Finishes the statement before the mistake, with as many closing brackets and the like as it needs. */
function byInserting(broken: Required<Attempt>, parse: Parse): Attempt | undefined {
  let { text } = broken;
  let at = endOfTokenBefore(text, broken.fault.start);
  for (let count = 0; count < MOST_INSERTIONS; count++) {
    const attempts: Attempt[] = [];
    for (const piece of PIECES) {
      attempts.push(parse(text.slice(0, at) + piece + text.slice(at)));
      if (!attempts[attempts.length - 1].fault) break;
    }
    const furthest = best(attempts) as Attempt;
    if (remaining(furthest) < remaining(broken)) return furthest;
    const accepted = attempts.find((attempt) => remaining(attempt) === remaining(broken));
    if (!accepted) return undefined;
    at += accepted.text.length - text.length;
    text = accepted.text;
  }
  return undefined;
}

/** Takes out the token at fault, the one before it, or either one's line but for its braces. */
function byBlanking({ text, fault }: Required<Attempt>, parse: Parse): Attempt | undefined {
  const before = endOfTokenBefore(text, fault.start);
  const lineOf = (offset: number): [number, number] => {
    const end = text.indexOf("\n", offset);
    return [text.lastIndexOf("\n", offset - 1) + 1, end < 0 ? text.length : end];
  };
  const texts = [
    // Without its opening quote, the inside of a string would be read as code.
    blanked(text, fault.start, /["']/.test(text[fault.start] ?? "") ? lineOf(fault.start)[1] : fault.end),
    blanked(text, Math.max(before - 1, 0), before),
    blanked(text, fault.start, lineOf(fault.start)[1], /[^{}\n]/g),
    blanked(text, ...lineOf(fault.start), /[^{}\n]/g),
    blanked(text, ...lineOf(before), /[^{}\n]/g),
  ];
  const changed = [...new Set(texts)].filter((other) => other !== text);
  const withMark = changed.filter((other) => other.includes(MARK));
  return best((withMark.length > 0 ? withMark : changed).map(parse));
}

/**
 * Changes the broken files of a program until they parse, as little as it can, and adds their texts to `trial`.
 * Every token keeps its line, and on lines that were whole it keeps its column too. The judge is the compiler's own
 * parser, so a file is read in its place, be that a class's body or an attribute of a page.
 */
export function mend(entry: string, files: Files, cache: FileCache, trial: Map<string, string>): void {
  let work = 0;
  const host = files.host(undefined, trial);
  const mistakes = (): Diagnostic[] => {
    const diagnostics = new Diagnostics();
    const { job } = openEntry(entry, host, cache);
    if (job) work += WORK_PER_LOAD + WORK_PER_FILE * load(job, diagnostics).files.length;
    return diagnostics.list.filter(isMendable);
  };
  const tried = new Set<string>();
  for (;;) {
    const name = mistakes().find(({ file }) => !tried.has(file))?.file;
    if (name === undefined || work > MOST_WORK) return;
    tried.add(name);
    const path = resolvePath(files.cwd, name);
    const parse: Parse = (text) => {
      if (work > MOST_WORK) return { text, fault: { start: 0, end: 0 } };
      work += text.length;
      trial.set(files.keyOf(path), text);
      const file = new SourceFile(path, name, text);
      const faults = mistakes()
        .filter((mistake) => mistake.file === name)
        .map((mistake) => ({
          start: file.offsetOf(mistake),
          end: file.offsetOf(mistake) + (mistake.excerpt?.length ?? 1),
        }));
      return { text, fault: faults.sort((a, b) => a.start - b.start)[0] };
    };
    const read = readSource(host, path, name, undefined);
    if (!("content" in read)) continue;
    let attempt = parse(new SourceFile(path, name, read.content).text);
    while (attempt.fault && work <= MOST_WORK) {
      const broken = attempt as Required<Attempt>;
      const next = byInserting(broken, parse) ?? byBlanking(broken, parse);
      if (!next) break;
      attempt = next;
    }
    trial.set(files.keyOf(path), attempt.text);
  }
}
