import { compileScript } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { isPage, jobFor } from "../scripts.ts";
import { Failure, report } from "../terminal.ts";
import { execute, RUN_OPTIONS, runnableOf } from "./execute.ts";
import { SourceStacks } from "./source-stacks.ts";
import { exitOnUncaught } from "./uncaught.ts";

export async function run({ words: [script, ...words], options, flags, misuse }: Invocation): Promise<undefined> {
  if (isPage(script)) throw misuse("a page runs in a browser: use 'gtkds build PAGE --out-dir DIR'", script);
  const job = jobFor(script, { ...options, ...RUN_OPTIONS, trace: options.trace ?? flags.debug });
  const compiled = compileScript({ ...job, purpose: "run" });
  if (flags.debug && compiled.program) {
    (await import("../inspect/dump.ts")).showForDebugging(compiled.program, compiled.options);
  }
  const runnable = runnableOf(job, compiled);
  if (!runnable) throw new Failure(...compiled.diagnostics);
  report(compiled.diagnostics);
  exitOnUncaught(new SourceStacks(runnable));
  // Thrown from a task of its own, it reaches the script's `uncaughtException` handlers as it is.
  execute(runnable, words).catch((error) =>
    queueMicrotask(() => {
      throw error;
    }),
  );
}
