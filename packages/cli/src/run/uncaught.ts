import {
  type CompileError,
  type Diagnostic,
  excerptOf,
  formatDiagnostic,
  printable,
  unlocatedDiagnostic,
} from "@gtkds/compiler";
import { PLACE, sharedState, showValue } from "@gtkds/runtime";
import { shownPath, tell, usesColor } from "../terminal.ts";
import type { Runnable } from "./execute.ts";
import { withOriginalBuiltIns } from "./original-built-ins.ts";
import { formatFrames, type SourcePlace, type SourceStacks } from "./source-stacks.ts";

// A script may have a global `process` of its own.
const { process } = globalThis;
const LONGEST_MESSAGE = 4000;

/** A getter or a proxy of the script's may throw again. */
function tryReading<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function describe(thrown: unknown): string {
  if (typeof thrown === "string") return `uncaught exception: ${thrown}`;
  const described = tryReading(() => {
    const { name, message, constructor: maker } = thrown as Error;
    if (typeof message !== "string") return undefined;
    const kind = typeof name === "string" && name ? name : maker.name;
    return message ? `${kind}: ${message}` : kind;
  });
  return described ?? `uncaught exception: ${showValue(thrown)}`;
}

/** A message with a code frame for the token at a place. */
function diagnosticAt(stacks: SourceStacks, place: SourcePlace, text: string): Diagnostic {
  const { file: name, line, column } = place;
  const diagnostic = { ...unlocatedDiagnostic(name, { code: "uncaught", details: [text] }), line, column };
  const file = stacks.fileNamed(name);
  if (!file) return diagnostic;
  const start = file.offsetOf(place);
  const word = /^[\p{ID_Continue}$]*/u.exec(file.text.slice(start, start + 80))?.[0] ?? "";
  return { ...diagnostic, excerpt: excerptOf(file, { start, end: start + word.length }) };
}

/** Importing a name that is not exported fails with no frame, and a message that quotes the module. */
function importNamedBy({ name, message }: Error, { specifiers }: Runnable): SourcePlace | undefined {
  return name === "SyntaxError" ? specifiers.find(({ text }) => message.includes(`module '${text}'`)) : undefined;
}

/** A thrown value as the command shows it. `fallback` is for one that does not say where it comes from. */
export function formatThrown(stacks: SourceStacks, thrown: unknown, color: boolean, fallback?: SourcePlace): string {
  return withOriginalBuiltIns(() => messageFor(stacks, thrown, color, fallback));
}

function messageFor(stacks: SourceStacks, thrown: unknown, color: boolean, fallback?: SourcePlace): string {
  // An imported script is missing, or did not compile.
  const fromLoader = tryReading(() =>
    (thrown as CompileError).diagnostics.map((one) => formatDiagnostic(one, { color })).join("\n"),
  );
  if (fromLoader && stacks.entry.imports) return fromLoader;

  const frames = tryReading(() => stacks.framesOf(thrown)) ?? [];
  const lastThrow = sharedState.thrown;
  const place: SourcePlace = tryReading(() => (thrown as Record<symbol, SourcePlace>)[PLACE]) ??
    frames.find(({ isMapped }) => isMapped) ??
    tryReading(() => importNamedBy(thrown as Error, stacks.entry)) ??
    (lastThrow && Object.is(lastThrow.value, thrown) ? lastThrow.place : undefined) ??
    fallback ?? { file: shownPath(stacks.entry.path), line: 1, column: 1 };
  const [first, ...rest] = describe(thrown).slice(0, LONGEST_MESSAGE).trimEnd().split(/\r?\n/);
  const [head, ...frame] = formatDiagnostic(diagnosticAt(stacks, place, first), { color }).split("\n");
  const cause = tryReading(() => (thrown as Error).cause);
  const notes =
    cause === undefined ? [] : [`  note: caused by ${printable(describe(cause).slice(0, LONGEST_MESSAGE))}`];
  return [head, ...rest.map((line) => `  ${printable(line)}`), ...frame, ...notes].join("\n") + formatFrames(frames);
}

/** Reports what nothing catches, unless the script has a handler of its own. */
export function exitOnUncaught(stacks: SourceStacks): void {
  process.on("uncaughtException", (thrown) => {
    if (process.listenerCount("uncaughtException") > 1) return;
    tell(formatThrown(stacks, thrown, usesColor(2)));
    process.exit(1);
  });
  // Node would wrap a reason that is no Error in one of its own.
  process.on("unhandledRejection", (reason) => {
    if (process.listenerCount("unhandledRejection") === 1) throw reason;
  });
}
