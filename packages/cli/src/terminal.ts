import { relative } from "node:path";
import { type Diagnostic, formatDiagnostic, systemReason, toHostPath, unlocatedDiagnostic } from "@gtkds/compiler";
import { writeTo } from "@gtkds/runtime";
import { stopProgress } from "./progress.ts";

const USAGE_CODES = ["usage", "bad-option", "bad-config"];
/** A script may change the working directory. */
// A script may have a global `process` of its own.
const { process } = globalThis;

const START_FOLDER = process.cwd();

/** Ends a command with these messages. */
export class Failure {
  readonly diagnostics: Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
  }
}

export function writeFailure(name: string, reason: string): Failure {
  return new Failure(unlocatedDiagnostic(name, { code: "write-failed", details: [name, reason] }));
}

export function statusFor(diagnostics: Diagnostic[]): number {
  if (diagnostics.some(({ code }) => USAGE_CODES.includes(code))) return 2;
  return diagnostics.some(({ severity }) => severity === "error") ? 1 : 0;
}

/** A path as messages show it. */
export function shownPath(path: string): string {
  return toHostPath(relative(START_FOLDER, path)) || ".";
}

export function usesColor(descriptor: 1 | 2): boolean {
  const { NO_COLOR, TERM } = process.env;
  return !NO_COLOR && TERM !== "dumb" && process.getBuiltinModule("node:tty").isatty(descriptor);
}

/** Writes a line to standard error. */
export function tell(line: string): void {
  stopProgress();
  writeTo(2, `${line}\n`);
}

/** Scripts that include the same broken file have one mistake between them. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ file, line, column, message }) => {
    const key = `${file}:${line}:${column}:${message}`;
    return !seen.has(key) && seen.add(key);
  });
}

export function report(diagnostics: Diagnostic[]): void {
  for (const diagnostic of distinct(diagnostics)) tell(formatDiagnostic(diagnostic, { color: usesColor(2) }));
}

/** Writes to standard output. */
export function printResult(text: string): void {
  stopProgress();
  try {
    writeTo(1, text);
  } catch (error) {
    throw writeFailure("<stdout>", systemReason(error));
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
