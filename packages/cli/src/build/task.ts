import { dirname, resolve } from "node:path";
import {
  type Compiled,
  compileScript,
  configure,
  type Diagnostic,
  type Host,
  type Job,
  type Options,
} from "@gtkds/compiler";
import type { ScriptCache } from "../cache/script-cache.ts";
import { statusFor } from "../terminal.ts";
import { outputFiles } from "./output-files.ts";
import { realPathOf } from "./real-paths.ts";
import { withRequiresChecked } from "./requires.ts";

/** One program, and the file for its module. It is plain data, so that another thread can take it. */
export interface Task {
  job: Job;
  /** Absolute. */
  target: string;
  /** Its key in the cache, if its result is to be kept. */
  key?: string;
}

/** What a task gave, and what that depends on. There are no outputs if there is an error. */
export interface Built extends Pick<Compiled, "files" | "missing"> {
  diagnostics: Diagnostic[];
  outputs: { path: string; content: Uint8Array }[];
}

/** The files that the command line names for a job. */
export function entryPaths({ path, scripts }: Job): string[] {
  return scripts?.flatMap((script) => ("path" in script ? resolve(script.path) : [])) ?? [resolve(path)];
}

/** Adds the writer of declarations, if the flags or the configuration ask for them. */
export async function withDeclarations(job: Job): Promise<Job> {
  if (!configure(job).job?.options.dts) return job;
  const { importModule } = await import("../import-module.ts");
  const url = new URL("./declarations.js", import.meta.url).href;
  return { ...job, declare: (await importModule<typeof import("./declarations.ts")>(url)).declarations };
}

/** Compiles a script that is not bundled. With no `target`, its module is taken to stand in the working directory. */
export function compileAlone(job: Job, target: string | undefined, defaults?: Options): Compiled {
  const outputFolder = realPathOf(target === undefined ? process.cwd() : dirname(target));
  return withRequiresChecked(compileScript({ ...job, outputFolder }, defaults));
}

export function builtFrom(compiled: Compiled, target: string): Built {
  const { diagnostics, files, missing } = compiled;
  const texts = statusFor(diagnostics) === 0 ? outputFiles(compiled, target) : [];
  return {
    diagnostics,
    files,
    missing,
    outputs: texts.map(({ path, content }) => ({ path, content: Buffer.from(content) })),
  };
}

export async function runTask({ job, target, key }: Task, cache?: ScriptCache): Promise<Built> {
  const complete = await withDeclarations(job);
  const build = (host?: Host): Built => builtFrom(compileAlone({ host, ...complete }, target), target);
  return cache && key ? cache.keep(key, build) : build();
}
