import { ScriptCache } from "../cache/script-cache.ts";
import { statOf } from "./real-paths.ts";
import { type Built, entryPaths, runTask, type Task } from "./task.ts";
import { type TaskQueue, workThrough } from "./task-queue.ts";
import { tuneEngineFor } from "./tune-engine.ts";

/**
 * Each thread has V8 optimise the compiler anew, which keeps another core busy for as long as a few megabytes take to
 * compile. On two cores, 6 MB were built faster by one thread than by two.
 */
const BYTES_FOR_A_THREAD = 5 << 20;
const MOST_THREADS = 8;

/** How many threads to start beside this one. */
function helperCount(tasks: Task[], bytes: number): number {
  if (tasks.length < 2) return 0;
  const cores = process.getBuiltinModule("node:os").availableParallelism();
  return Math.max(0, Math.min(cores, MOST_THREADS, tasks.length, Math.floor(bytes / BYTES_FOR_A_THREAD)) - 1);
}

/** A thread that cannot start, or that dies, gives no results. */
function startHelper(queue: TaskQueue): Promise<Map<number, Built> | undefined> {
  return new Promise<Map<number, Built> | undefined>((resolve, reject) => {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const thread = new Worker(new URL("./build-thread.js", import.meta.url), { workerData: queue });
    thread.on("message", resolve).on("error", reject).on("exit", reject);
  }).catch(() => undefined);
}

/** Builds each task, or takes its result from the cache in `cacheFolder`. Much work is shared between threads. */
export async function runTasks(tasks: Task[], cacheFolder: string | undefined): Promise<Built[]> {
  const cache = cacheFolder === undefined ? undefined : new ScriptCache(cacheFolder);
  const keyed = tasks.map((task) => ({ ...task, key: cache?.keyFor(task) }));
  const results = keyed.map(({ key }) => (key ? cache?.find(key) : undefined));
  const open = keyed.filter((_, index) => !results[index]);
  const queue: TaskQueue = { tasks: open, next: new Int32Array(new SharedArrayBuffer(4)), cacheFolder };
  const bytes = open.flatMap(({ job }) => entryPaths(job)).reduce((sum, path) => sum + (statOf(path)?.size ?? 0), 0);
  tuneEngineFor(bytes);
  const helpers = Array.from({ length: helperCount(open, bytes) }, () => startHelper(queue));
  const shares = await Promise.all([workThrough(queue), ...helpers]);
  const built = new Map(shares.flatMap((share) => [...(share ?? [])]));
  let index = 0;
  for (const [position, task] of tasks.entries()) results[position] ??= built.get(index++) ?? (await runTask(task));
  return results as Built[];
}
