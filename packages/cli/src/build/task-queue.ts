import { ScriptCache } from "../cache/script-cache.ts";
import { countFinished } from "../progress.ts";
import { type Built, runTask, type Task } from "./task.ts";

/** What the threads of one build share. */
export interface TaskQueue {
  tasks: Task[];
  /** One number in shared memory: the index of the next task that no thread has taken. */
  next: Int32Array;
  cacheFolder: string | undefined;
}

/** Takes tasks until there are none left. Returns the results by each task's index. */
export async function workThrough({ tasks, next, cacheFolder }: TaskQueue): Promise<Map<number, Built>> {
  const cache = cacheFolder === undefined ? undefined : new ScriptCache(cacheFolder);
  const results = new Map<number, Built>();
  for (let index = Atomics.add(next, 0, 1); index < tasks.length; index = Atomics.add(next, 0, 1)) {
    countFinished(index, tasks.length);
    results.set(index, await runTask(tasks[index], cache));
  }
  cache?.close();
  return results;
}
