import { dirname, join, parse, relative, resolve, sep } from "node:path";
import type { Job } from "@gtkds/compiler";
import type { CommandFlags } from "../arguments/flags.ts";
import type { Invocation } from "../arguments/parse.ts";
import { isPage, STANDARD_INPUT } from "../scripts.ts";
import type { Failure } from "../terminal.ts";

const EXTENSIONS = { es: ".mjs", cjs: ".cjs", iife: ".js" };

function checkPageUsage({ words, options, flags, misuse }: Invocation): void {
  const script = words.find((word) => !isPage(word));
  if (script) throw misuse("build pages and scripts with separate commands", script);
  if (flags.output || !flags.outDir)
    throw misuse("a page becomes a folder, so it needs '--out-dir DIR'", flags.output ?? words[0]);
  if (flags.format === "cjs") throw misuse("a page's format is 'es' or 'iife'", "cjs");
  if (flags.name) throw misuse("a page has no exports for '--name' to hold", "--name");
  if (options.dts) throw misuse("a page has no exports for '--dts' to describe", "--dts");
}

/** Refuses the flags that do not go together. */
export function checkUsage(invocation: Invocation): void {
  (invocation.words.some(isPage) ? checkPageUsage : checkScriptUsage)(invocation);
}

function checkScriptUsage({ words, options, flags, misuse }: Invocation): void {
  const { output, outDir, bundle, format, name, watch } = flags;
  const needsFile = (flag: string): Failure => misuse(`'${flag}' needs '-o FILE' or '--out-dir DIR'`, flag);
  if (output && outDir) throw misuse("give '-o' or '--out-dir', not both", "--out-dir");
  if (words.length > 1 && !outDir && !output)
    throw misuse("several scripts need '-o FILE' to be one program, or '--out-dir DIR' to be a module each", words[1]);
  if (format && !bundle) throw misuse("'--format' needs '--bundle'", "--format");
  if (name && format !== "iife") throw misuse("'--name' needs '--bundle --format iife'", "--name");
  if (watch && words.includes("-")) throw misuse("standard input cannot be watched", "-");
  if (output || outDir) return;
  if (watch) throw needsFile("--watch");
  if (options.dts) throw needsFile("--dts");
}

export function commonFolder(paths: string[]): string {
  let folder = dirname(paths[0]);
  const isOutside = (path: string): boolean => relative(folder, path).startsWith(`..${sep}`);
  while (paths.some(isOutside)) folder = dirname(folder);
  return folder;
}

/** Where each script's module goes, or nothing for standard output. */
export function targetsFor(jobs: Job[], { output, outDir, format = "es" }: CommandFlags): string[] | undefined {
  if (output) return output === "-" ? undefined : [resolve(output)];
  if (!outDir) return undefined;
  const paths = jobs.map(({ path }) => resolve(path === STANDARD_INPUT ? "stdin" : path));
  const common = commonFolder(paths);
  return paths.map((path) => {
    const { dir, name } = parse(relative(common, path));
    return resolve(join(outDir, dir, name + EXTENSIONS[format]));
  });
}
