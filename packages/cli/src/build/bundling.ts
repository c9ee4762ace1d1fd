import { readFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import {
  type Compiled,
  compileScript,
  compileWithoutConfig,
  isEsModule,
  isInside,
  isScript,
  type Job,
  type Options,
  optionsForImports,
  packageScopeOf,
  RUNTIME_ID,
  RUNTIME_SPECIFIER,
  runtimeText,
  toHostPath,
  unlocatedDiagnostic,
} from "@gtkds/compiler";
import type { Plugin, SourceDescription } from "rollup";
import type { CommandFlags } from "../arguments/flags.ts";
import { shownPath } from "../terminal.ts";
import { StandIns } from "./commonjs-stand-ins.ts";
import { realPathOf, statOf } from "./real-paths.ts";
import { computedRequires } from "./requires.ts";

/** One bundle in the making. It gathers every script's messages, where the plugin for users must stop at the first error. */
export class Bundling {
  readonly result: Compiled;
  /** The scripts and the CommonJS files, by id. */
  readonly compiled = new Map<string, Compiled>();
  readonly standIns = new StandIns();
  readonly entry: string;
  readonly entryLang: Options["lang"];
  readonly format: NonNullable<CommandFlags["format"]>;
  readonly #job: Job;

  constructor(job: Job, options: Options, format: Bundling["format"]) {
    this.result = { diagnostics: [], options, files: [], missing: [] };
    this.entry = realPathOf(resolve(job.path));
    this.entryLang = options.lang;
    this.format = format;
    this.#job = job;
  }

  /** Goes before the plugins that find and load other modules. */
  plugin(): Plugin {
    return {
      name: "gtkds",
      resolveId: (source) => {
        if (source === RUNTIME_SPECIFIER) return { id: RUNTIME_ID, moduleSideEffects: false };
        return source === this.entry ? source : null;
      },
      load: (id) => (id === RUNTIME_ID ? runtimeText() : isAbsolute(id) ? this.#load(id) : null),
    };
  }

  #load(id: string): SourceDescription | null {
    const { result } = this;
    // Other plugins make ids from a path and a query.
    if (id !== this.entry && !statOf(id)) return null;
    if (id === this.entry || isScript(id)) return this.#add(id, this.#compileScript(id));
    const { root } = result.options;
    const manifest = packageScopeOf(id)?.path;
    result.files.push(id, ...(manifest ? [manifest] : []));
    if (root !== undefined && !isInside(toHostPath(realPathOf(resolve(root))), toHostPath(realPathOf(id)))) {
      result.diagnostics.push(
        unlocatedDiagnostic(shownPath(id), { code: "file-outside-root", details: [shownPath(id), shownPath(root)] }),
      );
      return { code: "" };
    }
    return id.endsWith(".json") || isEsModule(id) ? null : this.#add(id, this.#compileCommonJs(id));
  }

  #compileScript(id: string): Compiled {
    const isEntry = id === this.entry;
    const { cache, options } = this.#job;
    const job = isEntry ? this.#job : { path: id, cache, options: optionsForImports(options) };
    return compileScript({
      ...job,
      options: { ...job.options, runtime: "import", sourceMap: true },
      bundleFormat: this.format !== "cjs" ? "es" : isEntry ? "cjs-entry" : "cjs",
      isSynchronous: this.format !== "es",
    });
  }

  /** A package must do what it does under Node, so neither the project's options nor its encoding hold for it. */
  #compileCommonJs(path: string): Compiled {
    return compileWithoutConfig({
      path,
      source: readFileSync(path, "utf8"),
      cache: this.#job.cache,
      options: { lang: "commonjs", runtime: "import", sourceMap: this.result.options.sourceMap !== false },
      bundleFormat: "any",
    });
  }

  #add(id: string, compiled: Compiled): SourceDescription {
    const { diagnostics, files, missing } = this.result;
    this.compiled.set(id, compiled);
    for (const diagnostic of compiled.diagnostics) diagnostics.push(diagnostic);
    for (const file of compiled.files) files.push(file);
    for (const path of compiled.missing) missing.push(path);
    if (!compiled.output) return { code: "export {};" };
    for (const warning of computedRequires(compiled)) diagnostics.push(warning);
    const { code, map } = compiled.requires
      ? this.standIns.for(compiled, compiled.output, id === this.entry)
      : compiled.output;
    return {
      code,
      map: map ? { ...map, sources: map.sources.map((name) => resolve(name)) } : { mappings: "" },
      // Rollup would drop a call that is made for `RegExp.$1` or to see it throw, and a `toString` that nothing names.
      moduleSideEffects: "no-treeshake",
    };
  }
}
