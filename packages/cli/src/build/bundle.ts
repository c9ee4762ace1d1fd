import { isBuiltin } from "node:module";
import { isAbsolute, resolve } from "node:path";
import {
  type Compiled,
  compileScript,
  configure,
  importDiagnostic,
  isInside,
  isScript,
  type Job,
  type Options,
  optionsForImports,
  RUNTIME_ID,
  RUNTIME_SPECIFIER,
  runtimeText,
  type SourceMap,
  toHostPath,
  unlocatedDiagnostic,
} from "@gtkds/compiler";
import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { type OutputChunk, type Plugin, type RollupError, rollup } from "rollup";
import type { CommandFlags } from "../arguments/flags.ts";
import { shownPath, statusFor } from "../terminal.ts";
import { rollupDiagnostic } from "./bundle-errors.ts";
import { candidatesFor } from "./module-candidates.ts";
import { realPathOf } from "./real-paths.ts";

/** One bundle in the making. It gathers every script's messages, where the plugin for users must stop at the first error. */
class Bundling {
  readonly result: Compiled;
  readonly scripts = new Map<string, Compiled>();
  readonly entry: string;
  readonly #job: Job;
  readonly #format: CommandFlags["format"];

  constructor(job: Job, options: Options, format: CommandFlags["format"]) {
    this.result = { diagnostics: [], options, files: [], missing: [] };
    this.entry = realPathOf(resolve(job.path));
    this.#job = job;
    this.#format = format;
  }

  /** Goes before the plugins that find and load other modules. */
  first(): Plugin {
    return {
      name: "gtkds",
      resolveId: (source) => {
        if (source === RUNTIME_SPECIFIER) return { id: RUNTIME_ID, moduleSideEffects: false };
        return source === this.entry ? source : null;
      },
      load: (id) => (id === RUNTIME_ID ? runtimeText() : isAbsolute(id) ? this.#load(id) : null),
    };
  }

  /** Gets the imports that nothing else could find. */
  last(): Plugin {
    return {
      name: "gtkds-unresolved",
      resolveId: {
        order: "post",
        handler: (source, importer, { custom }) => {
          // With this, it has been found already, or is a `require`, which may be in a `try`.
          if (!importer || custom?.["node-resolve"] || source.startsWith("\0")) return null;
          // The platform supplies `node:fs` and `gi://Gtk`.
          const isPlatforms = isBuiltin(source) || /^[a-z][\w+.-]+:/i.test(source);
          if (isPlatforms && this.#format !== "iife") return false;
          if (!isPlatforms) this.result.missing.push(...candidatesFor(source, importer));
          const why = isPlatforms ? "an iife cannot import from the platform" : "there is no such module";
          this.result.diagnostics.push(importDiagnostic(source, shownPath(importer), this.scripts.get(importer), why));
          return false;
        },
      },
    };
  }

  #load(id: string): { code: string; map?: SourceMap; moduleSideEffects?: true } | null {
    const { result } = this;
    if (id !== this.entry && !isScript(id)) {
      const { root } = result.options;
      result.files.push(id);
      if (root === undefined || isInside(toHostPath(realPathOf(resolve(root))), toHostPath(realPathOf(id))))
        return null;
      result.diagnostics.push(
        unlocatedDiagnostic(shownPath(id), { code: "file-outside-root", details: [shownPath(id), shownPath(root)] }),
      );
      return { code: "" };
    }
    const job =
      id === this.entry
        ? this.#job
        : { path: id, cache: this.#job.cache, options: optionsForImports(this.#job.options) };
    const compiled = compileScript({ ...job, options: { ...job.options, runtime: "import", sourceMap: true } });
    this.scripts.set(id, compiled);
    result.diagnostics.push(...compiled.diagnostics);
    result.files = result.files.concat(compiled.files);
    result.missing = result.missing.concat(compiled.missing);
    if (!compiled.output?.map) return { code: "export {};" };
    const { code, map } = compiled.output;
    return { code, map: { ...map, sources: map.sources.map((name) => resolve(name)) }, moduleSideEffects: true };
  }
}

async function generate(bundling: Bundling, { format = "es", name }: CommandFlags): Promise<OutputChunk> {
  const resolver = nodeResolve({ browser: format === "iife", preferBuiltins: format !== "iife" });
  const build = await rollup({
    input: bundling.entry,
    plugins: [bundling.first(), resolver, commonjs(), json(), bundling.last()],
    // What Rollup warns of is either reported here as an error, or is no fault in a script.
    onLog() {},
  });
  try {
    const sourcemap = bundling.result.options.sourceMap !== false && "hidden";
    const { output } = await build.generate({ format, name, sourcemap, exports: "named", inlineDynamicImports: true });
    return output[0];
  } finally {
    await build.close();
  }
}

/** Like `compileScript`, but the output holds all that the script imports. */
export async function bundle(given: Job, defaults: Options, flags: CommandFlags): Promise<Compiled> {
  const { job } = configure(given, defaults);
  if (!job) return compileScript(given);
  const bundling = new Bundling(given, job.options, flags.format);
  const { result, scripts, entry } = bundling;
  try {
    const { code, map } = await generate(bundling, flags);
    const own = map && {
      version: 3 as const,
      sources: map.sources,
      sourcesContent: (map.sourcesContent ?? []).map((content) => content ?? ""),
      names: map.names,
      mappings: map.mappings,
    };
    return { ...result, output: { code, map: own, dts: scripts.get(entry)?.output?.dts } };
  } catch (error) {
    // After an error of ours, Rollup has seen an empty module, and misses its exports.
    if (statusFor(result.diagnostics) === 0)
      result.diagnostics.push(rollupDiagnostic(error as RollupError, entry, scripts));
    return result;
  }
}
