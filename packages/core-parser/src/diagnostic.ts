import type { Range } from "./ast.ts";
import { CATALOGUE, type DiagnosticCode, type Severity } from "./catalogue.ts";
import type { SourceFile } from "./source-file.ts";

/** A window on one line of source, and the part of it at fault. */
export interface Excerpt {
  text: string;
  start: number;
  length: number;
}

export interface Diagnostic {
  severity: Severity;
  code: string;
  message: string;
  /** Relative to the working directory, with `/`. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  excerpt?: Excerpt;
  /** A near name that does exist. */
  suggestion?: string;
  notes: string[];
}

/** A file at one place in the program. */
export interface Origin {
  file: SourceFile;
  includedAt?: { origin: Origin; range: Range };
}

export interface Problem {
  code: DiagnosticCode;
  details?: string[];
  suggestion?: string;
  notes?: string[];
}

const WINDOW_BEFORE = 60;
const WINDOW_AFTER = 80;
const MOST_CHAIN_NOTES = 8;

export function excerptOf(file: SourceFile, { start, end }: Range): Excerpt {
  const before = file.locate(start).column - 1;
  const head =
    before > WINDOW_BEFORE
      ? `…${file.text.slice(start - WINDOW_BEFORE, start)}`
      : file.text.slice(start - before, start);
  const [rest] = file.text.slice(start, start + WINDOW_AFTER + 1).split(/[\n\u2028\u2029]/, 1);
  const tail = rest.length > WINDOW_AFTER ? `${rest.slice(0, WINDOW_AFTER)}…` : rest;
  return { text: head + tail, start: head.length, length: Math.max(1, Math.min(end - start, tail.length)) };
}

/** `PATH:LINE:COL` */
export function placeOf(file: SourceFile, offset: number): string {
  const { line, column } = file.locate(offset);
  return `${file.name}:${line}:${column}`;
}

function includeChain(origin: Origin): string[] {
  const notes: string[] = [];
  for (let link = origin.includedAt; link; link = link.origin.includedAt) {
    notes.push(`included from ${placeOf(link.origin.file, link.range.start)}`);
  }
  const extra = notes.length - MOST_CHAIN_NOTES;
  if (extra > 1) notes.splice(MOST_CHAIN_NOTES - 1, extra, `through ${extra} more files`);
  return notes;
}

/** A diagnostic about a file as a whole, or about something that is no file. */
export function unlocatedDiagnostic(file: string, { code, details = [], suggestion, notes = [] }: Problem): Diagnostic {
  const { severity, message } = CATALOGUE[code];
  return {
    severity,
    code,
    message: message(...details),
    file,
    line: 1,
    column: 1,
    ...(suggestion && { suggestion }),
    notes,
  };
}

export function locatedDiagnostic(origin: Origin, range: Range, problem: Problem): Diagnostic {
  const { file } = origin;
  const diagnostic = unlocatedDiagnostic(file.name, problem);
  const notes = [...diagnostic.notes, ...includeChain(origin)];
  return { ...diagnostic, ...file.locate(range.start), excerpt: excerptOf(file, range), notes };
}

/** Collects diagnostics. A mistake in a file that is included twice is still one mistake. */
export class Diagnostics {
  readonly list: Diagnostic[] = [];
  readonly #seen = new Set<string>();

  get hasErrors(): boolean {
    return this.list.some(({ severity }) => severity === "error");
  }

  report(origin: Origin, range: Range, problem: Problem): void {
    const key = `${origin.file.path}:${range.start}:${problem.code}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.list.push(locatedDiagnostic(origin, range, problem));
  }
}
