import { checkJob } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { programFor } from "../scripts.ts";
import { counted, distinct, printResult, report, statusFor, tell } from "../terminal.ts";

export async function check(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const groups = flags.together ? [invocation.words] : invocation.words.map((word) => [word]);
  const programs = await Promise.all(groups.map((words) => programFor({ ...invocation, words }, { handlers: true })));
  const findings = distinct(programs.flatMap(({ job, globals }) => checkJob(job, globals).findings));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  if (flags.json) printResult(`${JSON.stringify(findings, null, 2)}\n`);
  else {
    report(findings);
    if (errors > 0) tell(`\n${counted(errors, "mistake")} found`);
  }
  return statusFor(findings);
}
