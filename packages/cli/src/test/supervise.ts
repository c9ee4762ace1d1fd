import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Profiler } from "node:inspector";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { shownPath } from "../terminal.ts";
import {
  EVENT_DESCRIPTOR,
  overdue,
  TASK_DESCRIPTOR,
  type TestEvent,
  type TestInfo,
  type TestTask,
  unfinished,
} from "./protocol.ts";

const TEST_PROCESS = fileURLToPath(new URL("./test-process.js", import.meta.url));
/** The results come as events, so the reporter of `node:test` has nothing to say. */
const SILENT_REPORTER =
  "--test-reporter=data:text/javascript,export default async function*(events){for await(const _ of events);}";
/** How much longer than its time limit a test may block its process. */
const GRACE_MS = 1000;

export interface TestListener {
  finished(test: TestInfo, failure: string | undefined): void;
  /** A failure outside every test. */
  stray(failure: string): void;
  coverage(scripts: Profiler.ScriptCoverage[]): void;
}

/** Runs a script's tests, from number `task.skip` on. After one that hangs or exits, a new process runs the rest. */
export async function supervise(task: TestTask, listener: TestListener): Promise<void> {
  // Under `node --test`, that variable would make `node:test` report to the outer run.
  const { NODE_TEST_CONTEXT: _, ...env } = process.env;
  const child = spawn(process.execPath, [SILENT_REPORTER, TEST_PROCESS], {
    env,
    stdio: ["inherit", "inherit", "inherit", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  (child.stdio[TASK_DESCRIPTOR] as Writable).end(JSON.stringify(task));
  let tests: TestInfo[] | undefined;
  let next = task.skip;
  let hasStray = false;
  let watchdog: NodeJS.Timeout | undefined;
  for await (const line of createInterface({ input: child.stdio[EVENT_DESCRIPTOR] as Readable })) {
    const event: TestEvent = JSON.parse(line);
    if (event.kind === "coverage") listener.coverage(event.scripts);
    else if (event.kind === "stray") {
      hasStray = true;
      listener.stray(event.failure);
    } else {
      if (event.kind === "found") tests = event.tests;
      else listener.finished((tests as TestInfo[])[next++], event.failure);
      clearTimeout(watchdog);
      if (next < (tests?.length ?? 0)) watchdog = setTimeout(() => child.kill("SIGKILL"), task.timeout + GRACE_MS);
    }
  }
  const [status, signal] = await closed;
  clearTimeout(watchdog);
  const ending = `ended the process with ${signal ?? `status ${status}`}`;
  if (!tests) {
    const top = { file: shownPath(task.runnable.path), line: 1, column: 1 };
    if (!hasStray) listener.stray(unfinished(top, `the top level ${ending} before any test ran`, task));
  } else if (next < tests.length) {
    listener.finished(
      tests[next],
      child.killed ? overdue(tests[next], task) : unfinished(tests[next], `the test ${ending}`, task),
    );
    if (next + 1 < tests.length) await supervise({ ...task, skip: next + 1 }, listener);
  }
}
