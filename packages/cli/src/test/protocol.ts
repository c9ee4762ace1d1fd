import type { Profiler } from "node:inspector";
import { formatDiagnostic, unlocatedDiagnostic } from "@gtkds/compiler";
import type { Runnable } from "../run/execute.ts";
import type { SourcePlace } from "../run/source-stacks.ts";

/** The test process reads its task from the first, and writes a line for each event to the second. */
export const TASK_DESCRIPTOR = 3;
export const EVENT_DESCRIPTOR = 4;

export interface TestTask {
  runnable: Runnable;
  filter?: string;
  timeout: number;
  /** How many of the chosen tests an earlier process has dealt with. */
  skip: number;
  coverage: boolean;
  color: boolean;
}

export interface TestInfo extends SourcePlace {
  name: string;
}

export type TestEvent =
  /** The top level has run. */
  | { kind: "found"; tests: TestInfo[] }
  /** `failure` is ready to print. */
  | { kind: "finished"; failure?: string }
  /** Something was thrown outside every test. */
  | { kind: "stray"; failure: string }
  | { kind: "coverage"; scripts: Profiler.ScriptCoverage[] };

export function unfinished({ file, line, column }: SourcePlace, why: string, { color }: TestTask): string {
  const diagnostic = unlocatedDiagnostic(file, { code: "test-unfinished", details: [why] });
  return formatDiagnostic({ ...diagnostic, line, column }, { color });
}

export function overdue(test: TestInfo, task: TestTask): string {
  return unfinished(test, `the test did not finish within ${task.timeout} ms; --timeout allows more`, task);
}
