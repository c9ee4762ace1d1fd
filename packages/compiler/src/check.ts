import type { Diagnostic } from "@gtkds/core-parser";
import { findCompileErrors, findMistakes } from "@gtkds/lower";
import globals from "globals";
import { type Analysed, analyseJob, type Job } from "./pipeline.ts";

/** Old scripts reach for Internet Explorer's `ActiveXObject` on purpose. */
export const PLATFORM_GLOBALS = [
  ...Object.keys({ ...globals.builtin, ...globals.browser, ...globals.node }),
  "ActiveXObject",
];

export interface Checked extends Analysed {
  /** In the order of the program's files, and of their text. */
  findings: Diagnostic[];
}

/** Analyses a program with its tests, and finds the errors that a build would, but decides no rewrite. */
export function analyseForCheck(job: Job): Analysed {
  const analysed = analyseJob({ ...job, options: { ...job.options, warnings: "on" }, purpose: "test" });
  const { program, analysis, settings, diagnostics } = analysed;
  if (analysis) findCompileErrors(program, analysis, settings, diagnostics);
  return analysed;
}

/** What `gtkds check` reports, and an editor shows. `moreGlobals` are names that something outside the program makes. */
export function checkJob(job: Job, moreGlobals: string[] = []): Checked {
  const analysed = analyseForCheck(job);
  const { program, analysis, settings, diagnostics } = analysed;
  // What a broken file declares is unknown, so every use of that would be a finding.
  if (analysis && !diagnostics.hasErrors)
    findMistakes(program, analysis, settings, [...PLATFORM_GLOBALS, ...moreGlobals], diagnostics);
  const files = [...new Set(program.inclusions.map(({ file }) => file.name))];
  const ranks = new Map(files.map((name, index) => [name, index]));
  const rank = ({ file }: Diagnostic): number => ranks.get(file) ?? -1;
  // A build goes on past a script that a browser refuses, as the browser does. But nobody means it to be refused.
  const findings = diagnostics.list.map(
    (finding): Diagnostic => (finding.code === "script-refused" ? { ...finding, severity: "error" } : finding),
  );
  findings.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  return { ...analysed, findings };
}
