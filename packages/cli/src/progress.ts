// A line on the terminal while a long command works. Compiling never yields, so a thread of its own draws the line.

import { writeTo } from "@gtkds/runtime";

/** The places in the memory that the two threads share. */
export const STATE = 0;
export const DONE = 1;
export const TOTAL = 2;
/** The values of `STATE`. Only the side that has set it to `DRAWING` or `STOPPED` may write to the terminal. */
export const BLANK = 0;
export const SHOWN = 1;
export const DRAWING = 2;
const STOPPED = 3;
export const ERASE_LINE = "\r\x1b[K";

export interface ProgressData {
  shared: Int32Array;
  activity: string;
  /** As `Date.now()` gives it. */
  startedAt: number;
}

let shared: Int32Array | undefined;

/** Shows `activity` from a second on, until `stopProgress`. It does nothing unless standard error is a terminal. */
export function startProgress(activity: string): void {
  if (process.env.TERM === "dumb" || !process.getBuiltinModule("node:tty").isatty(2)) return;
  shared = new Int32Array(new SharedArrayBuffer(12));
  const workerData: ProgressData = { shared, activity, startedAt: Date.now() };
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // The command's work goes on without the line.
  new Worker(new URL("./progress-thread.js", import.meta.url), { workerData }).on("error", () => {}).unref();
}

export function countFinished(done: number, total: number): void {
  shared?.set([done, total], DONE);
}

/** Erases the line. Whatever writes to the terminal calls this first. */
export function stopProgress(): void {
  if (!shared) return;
  let state: number;
  do state = Atomics.load(shared, STATE);
  while (state === DRAWING || Atomics.compareExchange(shared, STATE, state, STOPPED) !== state);
  Atomics.notify(shared, STATE);
  shared = undefined;
  if (state === SHOWN) writeTo(2, ERASE_LINE);
}
