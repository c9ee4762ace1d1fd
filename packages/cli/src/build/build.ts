import { resolve } from "node:path";
import type { Compiled, Diagnostic, Job } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { cacheFolder } from "../cache/folder.ts";
import { startProgress } from "../progress.ts";
import { isPage, jobFor, rowJobFor, scriptPath } from "../scripts.ts";
import { Failure, printResult, report, statusFor } from "../terminal.ts";
import { FileMemory } from "./file-memory.ts";
import { textForStandardOutput } from "./output-files.ts";
import { runTasks } from "./run-tasks.ts";
import { checkUsage, targetsFor } from "./targets.ts";
import { type Built, builtFrom, compileAlone, withDeclarations } from "./task.ts";
import { writeAll } from "./write-all.ts";

/** What one round of building did, and what it depends on. */
export interface Round {
  diagnostics: Diagnostic[];
  files: string[];
  missing: string[];
}

/** What a watcher has kept from its earlier rounds. */
type Kept = Pick<Job, "host" | "cache">;

async function compileOne(job: Job, { flags }: Invocation, target?: string): Promise<Compiled> {
  const complete = await withDeclarations(job);
  const defaults = { sourceMap: target !== undefined };
  if (!flags.bundle) return compileAlone(complete, target, defaults);
  return (await import("./bundle.ts")).bundle(complete, defaults, flags);
}

async function buildFiles(jobs: Job[], targets: string[], invocation: Invocation, kept?: Kept): Promise<Built[]> {
  const { bundle, cache = true } = invocation.flags;
  const tasks = jobs.map((job, index) => ({ job, target: targets[index] }));
  // A bundler reads files where the cache cannot see it. And when the one program that is watched has changed, its
  // other files' trees are worth more than an entry would be.
  if (!bundle && (!kept || jobs.length > 1)) return runTasks(tasks, cache ? cacheFolder() : undefined);
  const results: Built[] = [];
  for (const { job, target } of tasks)
    results.push(builtFrom(await compileOne({ ...job, ...kept }, invocation, target), target));
  return results;
}

/** Runs `write` if no result has an error. */
function finish(results: Round[], write: (round: Round) => void): Round {
  const round: Round = {
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    files: results.flatMap(({ files }) => files),
    missing: results.flatMap(({ missing }) => missing),
  };
  try {
    if (statusFor(round.diagnostics) === 0) write(round);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    round.diagnostics.push(...error.diagnostics);
  }
  return round;
}

/** Compiles every script, and then writes every output or none. */
async function buildOnce(invocation: Invocation, kept?: Kept): Promise<Round> {
  const { words, options, flags } = invocation;
  if (isPage(words[0])) {
    startProgress("building");
    const site = (await import("./pages.ts")).buildPages(invocation, kept?.cache);
    return finish([site], ({ files }) => writeAll(site.outputs, files));
  }
  const jobs = flags.outDir ? words.map((word) => jobFor(word, options)) : [rowJobFor(invocation)];
  const targets = targetsFor(jobs, flags);
  // Not before now, as a person may have been typing the script.
  startProgress("building");
  if (!targets) {
    const compiled = await compileOne(jobs[0], invocation);
    return finish([compiled], () => printResult(textForStandardOutput(compiled, options)));
  }
  const results = await buildFiles(jobs, targets, invocation, kept);
  const outputs = results.flatMap((result) => result.outputs);
  const round = finish(results, ({ files }) => writeAll(outputs, files));
  // A word that names no file may yet get its `.ds`.
  const unnamed = words.filter((word) => word === scriptPath(word) && !word.endsWith(".ds"));
  return { ...round, missing: [...round.missing, ...unnamed.map((word) => resolve(`${word}.ds`))] };
}

export async function build(invocation: Invocation): Promise<number | undefined> {
  checkUsage(invocation);
  if (invocation.flags.watch) {
    const memory = new FileMemory();
    await (await import("./watch.ts")).watch(() => buildOnce(invocation, memory.nextRound()));
    return undefined;
  }
  const { diagnostics } = await buildOnce(invocation);
  report(diagnostics);
  return statusFor(diagnostics);
}
