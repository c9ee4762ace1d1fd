// The entry point of the thread that draws the line of `progress.ts`.

import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { BLANK, DONE, DRAWING, ERASE_LINE, type ProgressData, SHOWN, STATE, TOTAL } from "./progress.ts";

const QUIET_MS = 1000;
const REDRAW_MS = 200;

const { shared, activity, startedAt }: ProgressData = workerData;
Atomics.wait(shared, STATE, BLANK, startedAt + QUIET_MS - Date.now());
for (let state = BLANK; Atomics.compareExchange(shared, STATE, state, DRAWING) === state; state = SHOWN) {
  const count = shared[TOTAL] > 1 ? ` ${shared[DONE]} of ${shared[TOTAL]} scripts,` : "";
  try {
    writeSync(2, `${ERASE_LINE}${activity}:${count} ${((Date.now() - startedAt) / 1000).toFixed(1)} s`);
  } finally {
    Atomics.store(shared, STATE, SHOWN);
  }
  Atomics.wait(shared, STATE, SHOWN, REDRAW_MS);
}
