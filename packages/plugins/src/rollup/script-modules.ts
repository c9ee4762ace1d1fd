import { existsSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import {
  type Compiled,
  compileScript,
  declarations,
  type FileCache,
  isScript,
  type Options,
  toHostPath,
} from "@gtkds/compiler";
import { createFilter, type FilterPattern } from "@rollup/pluginutils";
import type { PluginContext, SourceDescription } from "rollup";
import { toRollupError, toRollupLog } from "./logs.ts";

/** With these, Vite gives something other than the module. */
const VITE_QUERY = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/;

/** Knows which of a build's modules are scripts, compiles them, and remembers what each depends on. */
export class ScriptModules {
  readonly options: Options;
  /** By module id. */
  readonly compiled = new Map<string, Pick<Compiled, "files" | "missing"> & { dts?: string }>();
  readonly #cache: FileCache = new Map();
  readonly #matches: (path: string) => boolean;

  constructor(options: Options, include?: FilterPattern, exclude?: FilterPattern) {
    this.options = options;
    const filter = createFilter(include, exclude);
    this.#matches = include ? filter : (path) => filter(path) && isScript(path);
  }

  /** The script that a module id stands for, if it does. */
  pathOf(id: string): string | undefined {
    if (!isAbsolute(id) || VITE_QUERY.test(id)) return undefined;
    // A folder's name may have a `?` or a `#` in it too.
    const path = /[?#]/.test(id) && !existsSync(id) ? id.replace(/\?[^/]*$|\?.*$|#[^/]*$/, "") : id;
    return this.#matches(path) ? path : undefined;
  }

  /** For a `load` hook: a map with several sources cannot come from `transform`. */
  load(context: PluginContext, id: string, defaults: Options): SourceDescription | null {
    const path = this.pathOf(id);
    if (path === undefined) return null;
    const job = { path, options: this.options, cache: this.#cache, declare: declarations };
    const { output, diagnostics, files, missing } = compileScript(job, defaults);
    this.compiled.set(id, { files, missing, dts: output?.dts });
    // Vite takes a watched file for an import, so a good module must not list one that is missing.
    const awaited = output ? [] : missing.filter((file) => !file.includes("/node_modules/"));
    for (const file of [...files, ...awaited]) if (file !== toHostPath(id)) context.addWatchFile(file);
    for (const diagnostic of diagnostics) if (diagnostic.severity === "warning") context.warn(toRollupLog(diagnostic));
    if (!output) return context.error(toRollupError(diagnostics));
    const { code, map } = output;
    const sources = map?.sources.map((name) => toHostPath(resolve(name))) ?? [];
    // A script runs for its effects, whatever its package says about its modules.
    return { code, map: map ? { ...map, sources } : { mappings: "" }, moduleSideEffects: true };
  }
}
