import { resolve } from "node:path";
import { type Compiled, compileScript, type Diagnostic, declarations, type FileCache, type Job } from "@gtkds/compiler";
import type { Invocation } from "../arguments/parse.ts";
import { jobFor } from "../scripts.ts";
import { Failure, printResult, report, statusFor } from "../terminal.ts";
import { outputFiles, textForStandardOutput } from "./output-files.ts";
import { checkUsage, targetsFor } from "./targets.ts";
import { writeAll } from "./write-all.ts";

/** What one round of building did, and what it depends on. */
export interface Round {
  diagnostics: Diagnostic[];
  files: string[];
  missing: string[];
}

/** Compiles every script, and then writes every output or none. */
async function buildOnce(invocation: Invocation, cache?: FileCache): Promise<Round> {
  const { words, options, flags } = invocation;
  const jobs = words.map((word): Job => ({ ...jobFor(word, options), cache, declare: declarations }));
  const targets = targetsFor(jobs, flags);
  const defaults = { sourceMap: targets !== undefined };
  const compile = flags.bundle ? (await import("./bundle.ts")).bundle : compileScript;
  const results: Compiled[] = [];
  for (const job of jobs) results.push(await compile(job, defaults, flags));
  // A word that names no file may yet get its `.ds`.
  const unnamed = words.filter((word, index) => word === jobs[index].path && !word.endsWith(".ds"));
  const round: Round = {
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    files: results.flatMap(({ files }) => files),
    missing: [...results.flatMap(({ missing }) => missing), ...unnamed.map((word) => resolve(`${word}.ds`))],
  };
  if (statusFor(round.diagnostics) !== 0) return round;
  try {
    const outputs = targets?.flatMap((target, index) => outputFiles(results[index], target));
    if (outputs) writeAll(outputs, round.files);
    else printResult(textForStandardOutput(results[0], options));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    round.diagnostics.push(...error.diagnostics);
  }
  return round;
}

export async function build(invocation: Invocation): Promise<number | undefined> {
  checkUsage(invocation);
  if (invocation.flags.watch) {
    const cache: FileCache = new Map();
    await (await import("./watch.ts")).watch(() => buildOnce(invocation, cache));
    return undefined;
  }
  const { diagnostics } = await buildOnce(invocation);
  report(diagnostics);
  return statusFor(diagnostics);
}
