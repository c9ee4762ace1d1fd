import type { Project } from "../project.ts";
import type { Tasks } from "./worker.ts";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const broken = new Promise<never>((_, reject) => {
  worker.addEventListener("error", () => reject(new Error("the compiler did not load")));
});

/** Has the compiler's thread do one task. */
export function ask<Task extends keyof Tasks>(task: Task, project: Project): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ task, project }, [port2]);
  return new Promise((resolve, reject) => {
    broken.catch(reject);
    port1.onmessage = ({ data }) => ("failure" in data ? reject(new Error(data.failure)) : resolve(data.result));
  });
}
