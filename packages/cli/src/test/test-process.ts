// Runs one script's tests on `node:test`. `gtkds test` starts this, so that a test that hangs or exits takes no other along.

import { readFileSync } from "node:fs";
import { Session } from "node:inspector";
import { test } from "node:test";
import { sharedState, type UnitTest, writeTo } from "@gtkds/runtime";
import { execute } from "../run/execute.ts";
import { SourceStacks } from "../run/source-stacks.ts";
import { formatThrown } from "../run/uncaught.ts";
import {
  EVENT_DESCRIPTOR,
  overdue,
  TASK_DESCRIPTOR,
  type TestEvent,
  type TestInfo,
  type TestTask,
} from "./protocol.ts";

// A script may have a global `process` of its own.
const { process } = globalThis;

// The script may replace any of these.
const { stringify } = JSON;
const { setImmediate, setTimeout, clearTimeout } = globalThis;
const task: TestTask = JSON.parse(readFileSync(TASK_DESCRIPTOR, "utf8"));
const stacks = new SourceStacks(task.runnable);

function send(event: TestEvent): void {
  writeTo(EVENT_DESCRIPTOR, `${stringify(event)}\n`);
}

function sendCoverageAtExit(): void {
  const session = new Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  process.on("exit", () =>
    session.post("Profiler.takePreciseCoverage", (_, { result }) => {
      send({ kind: "coverage", scripts: result.filter(({ url }) => url.startsWith("file:")) });
    }),
  );
}

function infoOf({ place: { text, file, line, column } }: UnitTest): TestInfo {
  return { name: text || `${file}:${line}`, file, line, column };
}

/** Takes what nothing catches: it fails the test that is running, if one is. */
let onUncaught = (thrown: unknown): void => send({ kind: "stray", failure: formatThrown(stacks, thrown, task.color) });

async function runTest(unitTest: UnitTest): Promise<void> {
  const info = infoOf(unitTest);
  const { run } = unitTest;
  const outside = onUncaught;
  let outcome: { failure?: string } | undefined;
  // Without a timer, a test that waits for nothing would end the process.
  const keepAlive = setTimeout(() => {}, 2 * task.timeout);
  await test(info.name, { timeout: task.timeout }, (_, done) => {
    const finish = (failure?: string): void => {
      if (outcome) return;
      outcome = { failure };
      done(failure);
    };
    onUncaught = (thrown) => finish(formatThrown(stacks, thrown, task.color, info));
    // A promise that the test has let fail is noticed a moment later.
    run().then(() => setImmediate(finish), onUncaught);
  });
  clearTimeout(keepAlive);
  onUncaught = outside;
  outcome ??= { failure: overdue(info, task) };
  send({ kind: "finished", ...outcome });
}

async function main(): Promise<void> {
  if (task.coverage) sendCoverageAtExit();
  process.on("uncaughtException", (thrown) => onUncaught(thrown));
  process.on("unhandledRejection", (reason) => onUncaught(reason));
  await execute(task.runnable, []);
  const tests = (sharedState.tests ?? []).filter((found) => infoOf(found).name.includes(task.filter ?? ""));
  send({ kind: "found", tests: tests.map(infoOf) });
  for (const unitTest of tests.slice(task.skip)) await runTest(unitTest);
}

// A timer or a server of the script's must not keep the process.
main()
  .catch((thrown) => onUncaught(thrown))
  .then(() => process.exit());
