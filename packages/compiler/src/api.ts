// This is the entry point `gtkds`. What it exports is promised to every later release.

import { declarations, type SourceMap } from "@gtkds/codegen";
import type { Diagnostic, FileCache, FileInput, Host } from "@gtkds/core-parser";
import { CompileError } from "./compile-error.ts";
import { inlineMapComment, pathAsUrl } from "./map-comment.ts";
import { OPTION_RULES, type Options } from "./options.ts";
import { type Job, runPipeline } from "./pipeline.ts";
import { type Rule, requireValidOptions, rule } from "./rules.ts";

export { formatDiagnostic } from "./format-diagnostic.ts";
export type { Diagnostic, Host, Options, SourceMap };
export { CompileError };

export interface CompileFileOptions extends Options {
  /** Replaces the file system. */
  host?: Host;
  /** Any object. Calls that pass the same one parse a file again only if its text has changed. */
  cache?: object;
}

export interface CompileOptions extends CompileFileOptions {
  /** The script's path, for messages, the map and includes. The default is `script.ds`. */
  filename?: string;
}

/** One script of a row. */
export interface NamedSource {
  source: string;
  /** Its path, for messages, the map and includes. The default is `script1.ds`, `script2.ds` and so on. */
  filename?: string;
}

export interface Result {
  code: string;
  map: SourceMap | null;
  dts?: string;
  /** The warnings. */
  diagnostics: Diagnostic[];
  /** Every file read, as absolute paths. */
  files: string[];
}

const FILE_RULES: Record<string, Rule> = {
  ...OPTION_RULES,
  host: rule("an object with a readFile method", (host) => typeof (host as Host | null)?.readFile === "function"),
  cache: rule("an object", (cache) => typeof cache === "object" && cache !== null),
};
const SOURCE_RULES = { ...FILE_RULES, filename: rule("a path", (path) => typeof path === "string" && path !== "") };

/** An entry lives only as long as the caller's own object. */
const caches = new WeakMap<object, FileCache>();

function run(
  job: Pick<Job, "path" | "source" | "scripts">,
  options: CompileFileOptions,
  rules: Record<string, Rule>,
): Result {
  requireValidOptions(options, rules);
  const { host, cache } = options;
  if (cache && !caches.has(cache)) caches.set(cache, new Map());
  const { output, diagnostics, program } = runPipeline({
    ...job,
    options,
    host,
    declare: declarations,
    cache: cache && caches.get(cache),
  });
  if (!output) throw new CompileError(diagnostics);
  const { map } = output;
  const comment =
    map && options.sourceMap === "inline" ? inlineMapComment({ ...map, sources: map.sources.map(pathAsUrl) }) : "";
  return { ...output, code: output.code + comment, diagnostics, files: program.files };
}

/** A row of one script is that script. */
function rowJob(scripts: FileInput[]): Pick<Job, "path" | "source" | "scripts"> {
  if (scripts.length === 0) throw new TypeError("a row needs at least one script");
  return scripts.length === 1 ? scripts[0] : { path: scripts[0].path, scripts };
}

function namedInputs(sources: readonly (string | NamedSource)[]): FileInput[] {
  const texts = new Map<string, string>();
  return sources.map((item, index) => {
    const { source, filename: path = `script${index + 1}.ds` } =
      typeof item === "string" ? { source: item } : (item ?? {});
    if (typeof source !== "string" || typeof path !== "string" || path === "")
      throw new TypeError("compile takes each script of a row as a string, or as { source, filename }");
    if ((texts.get(path) ?? source) !== source) throw new TypeError(`two different scripts are named '${path}'`);
    texts.set(path, source);
    return { path, source };
  });
}

/** Compiles a script's text, or a row of scripts, to an ES module. Throws a `CompileError` if it cannot. */
export function compile(source: string | readonly (string | NamedSource)[], options: CompileOptions = {}): Result {
  if (Array.isArray(source)) {
    if (options.filename !== undefined) throw new TypeError("each script of a row has a filename of its own");
    return run(rowJob(namedInputs(source)), options, SOURCE_RULES);
  }
  if (typeof source !== "string") throw new TypeError("compile takes the script's text as a string");
  return run({ path: options.filename ?? "script.ds", source }, options, SOURCE_RULES);
}

/** Reads a script, or a row of scripts, and compiles it to an ES module. Throws a `CompileError` if it cannot. */
export function compileFile(path: string | readonly string[], options: CompileFileOptions = {}): Result {
  const paths: unknown[] = Array.isArray(path) ? path : [path];
  if (!paths.every((one) => typeof one === "string"))
    throw new TypeError("compileFile takes the script's path as a string");
  return run(rowJob(paths.map((one) => ({ path: one }))), options, FILE_RULES);
}
