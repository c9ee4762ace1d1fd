import { SourceMap, type SourceMapPayload } from "node:module";
import { sep } from "node:path";
import { type Compiled, type Diagnostic, locatedDiagnostic, type Problem, unlocatedDiagnostic } from "@gtkds/compiler";
import type { RollupError } from "rollup";
import { shownPath } from "../terminal.ts";

/** Rollup's own error, placed in the script's source if it is about a script. */
export function rollupDiagnostic(
  { id, loc, message }: RollupError,
  entry: string,
  scripts: Map<string, Compiled>,
): Diagnostic {
  const path = id ?? loc?.file ?? entry;
  const why = message
    .replace(/^.*? \(\d+:\d+\): /, "")
    .replaceAll(process.cwd() + sep, "")
    .split("\n")[0];
  const problem: Problem = { code: "bundle-failed", details: [why] };
  const { output, program } = scripts.get(path) ?? {};
  if (!loc) return unlocatedDiagnostic(shownPath(path), problem);
  const found = output?.map && new SourceMap(output.map as SourceMapPayload).findEntry(loc.line - 1, loc.column);
  if (found && "originalSource" in found) {
    const inclusion = program?.inclusions.find(({ file }) => file.name === found.originalSource);
    const start = inclusion?.file.offsetOf({ line: found.originalLine + 1, column: found.originalColumn + 1 }) ?? 0;
    if (inclusion) return locatedDiagnostic(inclusion, { start, end: start + 1 }, problem);
  }
  return { ...unlocatedDiagnostic(shownPath(path), problem), line: loc.line, column: loc.column + 1 };
}
