import { type Diagnostic, findMistakes, type Job, understand } from "@gtkds/compiler";
import globals from "globals";
import type { Invocation } from "../arguments/parse.ts";
import { programFor } from "../scripts.ts";
import { counted, distinct, printResult, report, statusFor, tell } from "../terminal.ts";

/** Old scripts reach for Internet Explorer's `ActiveXObject` on purpose. */
const PLATFORM_GLOBALS = [...Object.keys({ ...globals.builtin, ...globals.browser, ...globals.node }), "ActiveXObject"];

function findingsIn(job: Job, ownGlobals: string[]): Diagnostic[] {
  // The tests' code is checked too.
  const { program, analysis, settings, diagnostics } = understand({
    ...job,
    options: { ...job.options, warnings: "on" },
    purpose: "test",
  });
  // What a broken file declares is unknown, so every use of that would be a finding.
  if (analysis && !diagnostics.hasErrors)
    findMistakes(program, analysis, settings, [...PLATFORM_GLOBALS, ...ownGlobals], diagnostics);
  const files = [...new Set(program.inclusions.map(({ file }) => file.name))];
  const ranks = new Map(files.map((name, index) => [name, index]));
  const rank = ({ file }: Diagnostic): number => ranks.get(file) ?? -1;
  return diagnostics.list.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}

export async function check(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const groups = flags.together ? [invocation.words] : invocation.words.map((word) => [word]);
  const programs = await Promise.all(groups.map((words) => programFor({ ...invocation, words }, { handlers: true })));
  const findings = distinct(programs.flatMap(({ job, globals }) => findingsIn(job, globals)));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  if (flags.json) printResult(`${JSON.stringify(findings, null, 2)}\n`);
  else {
    report(findings);
    if (errors > 0) tell(`\n${counted(errors, "mistake")} found`);
  }
  return statusFor(findings);
}
