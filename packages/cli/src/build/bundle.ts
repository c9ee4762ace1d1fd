import { type Compiled, compileScript, configure, Diagnostics, type Job, load, type Options } from "@gtkds/compiler";
import type { CommandFlags } from "../arguments/flags.ts";

function needsOtherModules(job: Job): boolean {
  if (job.options.lang === "commonjs") return true;
  return load(job, new Diagnostics()).inclusions.some(({ tree }) => tree.specifiers.length > 0);
}

/** Like `compileScript`, but the output holds all that the script imports. */
export async function bundle(script: Job, defaults: Options, flags: CommandFlags): Promise<Compiled> {
  // With a cache, looking for imports and compiling share one parse.
  const given = { ...script, cache: script.cache ?? new Map() };
  const { job } = configure(given, defaults);
  if (!job) return compileScript(given);
  // A module that imports nothing is its own bundle, and Rollup would take several times as long to say so.
  if ((flags.format ?? "es") === "es" && !needsOtherModules(job))
    return compileScript({ ...given, options: { ...given.options, runtime: "inline" }, bundleFormat: "es" }, defaults);
  return (await import("./bundle-rollup.ts")).bundleWithRollup(given, job.options, flags);
}
