// The entry point of a thread that helps with a build of many scripts.

import { parentPort, workerData } from "node:worker_threads";
import { workThrough } from "./task-queue.ts";

parentPort?.postMessage(await workThrough(workerData));
