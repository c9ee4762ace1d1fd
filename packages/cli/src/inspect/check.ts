import { resolve } from "node:path";
import { checkJob, toHostPath } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { commonFolder } from "../build/targets.ts";
import { isPage, programFor } from "../scripts.ts";
import { counted, distinct, printResult, report, statusFor, tell } from "../terminal.ts";

export async function check(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const groups = flags.together ? [invocation.words] : invocation.words.map((word) => [word]);
  // As in a build, an address that starts with `/` is looked for in the folder that holds all the pages.
  const pages = invocation.words.filter(isPage).map((word) => resolve(word));
  const parts = { handlers: true, sites: pages.length > 0 ? [toHostPath(commonFolder(pages))] : [] };
  const programs = await Promise.all(groups.map((words) => programFor({ ...invocation, words }, parts)));
  const findings = distinct(programs.flatMap(({ job, globals }) => checkJob(job, globals).findings));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  if (flags.json) printResult(`${JSON.stringify(findings, null, 2)}\n`);
  else {
    report(findings);
    if (errors > 0) tell(`\n${counted(errors, "mistake")} found`);
  }
  return statusFor(findings);
}
