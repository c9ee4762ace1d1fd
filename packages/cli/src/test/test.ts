import { compileScript, printable, unlocatedDiagnostic } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { RUN_OPTIONS, runnableOf } from "../run/execute.ts";
import { jobFor } from "../scripts.ts";
import { counted, Failure, printResult, report, shownPath, statusFor, usesColor } from "../terminal.ts";
import { supervise } from "./supervise.ts";

const DEFAULT_TIMEOUT_MS = 5000;

export async function test({ words, options, flags }: Invocation): Promise<number> {
  const jobs = words.map((word) => jobFor(word, { ...options, ...RUN_OPTIONS }));
  const scripts = jobs.map((job) => compileScript({ ...job, purpose: "test" }));
  const diagnostics = scripts.flatMap((script) => script.diagnostics);
  if (statusFor(diagnostics) !== 0) throw new Failure(...diagnostics);
  report(diagnostics);

  const { filter, timeout = DEFAULT_TIMEOUT_MS } = flags;
  const coverage = flags.coverage ? new (await import("./coverage.ts")).Coverage() : undefined;
  const color = usesColor(1);
  const mark = (sign: string, style: number): string => (color ? `\x1b[${style}m${sign}\x1b[0m` : sign);
  const counts = { passed: 0, failed: 0, strays: 0 };
  for (const runnable of jobs.flatMap((job, index) => runnableOf(job, scripts[index]) ?? [])) {
    if (jobs.length > 1) printResult(`${printable(shownPath(runnable.path))}\n`);
    await supervise(
      { runnable, filter, timeout: Number(timeout), skip: 0, coverage: coverage !== undefined, color },
      {
        finished({ name }, failure) {
          counts[failure ? "failed" : "passed"]++;
          printResult(failure ? `${mark("✖", 31)} ${name}\n${failure}\n` : `${mark("✔", 32)} ${name}\n`);
        },
        stray(failure) {
          counts.strays++;
          printResult(`${failure}\n`);
        },
        coverage: (measured) => coverage?.add(runnable, measured),
      },
    );
  }
  const { passed, failed, strays } = counts;
  if (passed + failed + strays === 0) {
    const why = filter ? `no tests found with '${filter}' in their name` : "no tests found: there is no unittest block";
    throw new Failure(unlocatedDiagnostic(shownPath(jobs[0].path), { code: "no-tests", details: [why] }));
  }
  printResult(
    `\n${passed} passed, ${failed} failed${strays ? `, ${counted(strays, "error")} outside the tests` : ""}\n`,
  );
  await coverage?.report();
  return failed + strays > 0 ? 1 : 0;
}
