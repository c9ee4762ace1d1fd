import { resolve } from "node:path";
import { checkJob, type Diagnostic, toHostPath } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { commonFolder } from "../build/targets.ts";
import { isPage, programFor } from "../scripts.ts";
import { counted, distinct, Failure, printResult, report, statusFor, tell } from "../terminal.ts";

export async function check(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const groups = flags.together ? [invocation.words] : invocation.words.map((word) => [word]);
  // As in a build, an address that starts with `/` is looked for in the folder that holds all the pages.
  const pages = invocation.words.filter(isPage).map((word) => resolve(word));
  const parts = { handlers: true, sites: pages.length > 0 ? [toHostPath(commonFolder(pages))] : [] };
  const findingsIn = async (words: string[]): Promise<Diagnostic[]> => {
    try {
      const { job, globals } = await programFor({ ...invocation, words }, parts);
      return checkJob(job, globals).findings;
    } catch (error) {
      // A page that cannot be read is a finding, as such a script is.
      if (error instanceof Failure && words.length === 1 && isPage(words[0])) return error.diagnostics;
      throw error;
    }
  };
  const findings = distinct((await Promise.all(groups.map(findingsIn))).flat());
  const errors = findings.filter(({ severity }) => severity === "error").length;
  if (flags.json) printResult(`${JSON.stringify(findings, null, 2)}\n`);
  else {
    report(findings);
    if (errors > 0) tell(`\n${counted(errors, "mistake")} found`);
  }
  return statusFor(findings);
}
