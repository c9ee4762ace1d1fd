// The compiler has a thread of its own, so that a huge text never stops the typing.

import type { Project } from "../project.ts";
import { runnableFor } from "./runnable.ts";
import { translate } from "./translate.ts";

const TASKS = { translate, runnableFor };
export type Tasks = typeof TASKS;

addEventListener("message", async ({ data, ports }: MessageEvent<{ task: keyof Tasks; project: Project }>) => {
  try {
    ports[0].postMessage({ result: await TASKS[data.task](data.project) });
  } catch (error) {
    ports[0].postMessage({ failure: String(error) });
  }
});
