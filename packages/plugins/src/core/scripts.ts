import { createHash } from "node:crypto";
import { resolve } from "node:path";
import {
  compileScript,
  configure,
  type Diagnostic,
  declarations,
  type FileCache,
  isChosenScript,
  isScript,
  type Job,
  type Options,
  type Output,
  toHostPath,
} from "@gtkds/compiler";
import { createFilter } from "@rollup/pluginutils";
import { version } from "../../../../package.json";
import type { FilterPattern, PluginOptions } from "./options.ts";

/** What the tool that asks for a script needs it to be. */
export interface Target {
  /** Missing if Node is to run the module as it is. */
  bundleFormat: Job["bundleFormat"];
  /** Unless an option says otherwise. */
  runtime: Options["runtime"];
}

export interface CompiledScript {
  /** Missing if there are errors. Its map names each source by its absolute path. */
  output?: Output;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** Every file read, from the script itself to its configuration. */
  files: string[];
  /** Where a new file would change the result. */
  missing: string[];
}

/** A short digest of plain data, for the key of a cache. */
export function digest(...parts: unknown[]): string {
  const text = JSON.stringify(parts, (_, value) => (value instanceof RegExp ? { pattern: String(value) } : value));
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}

/** The core of every adapter: it knows which files are scripts, and compiles them. It knows no tool. */
export class Scripts {
  readonly include: FilterPattern | undefined;
  readonly optimize: boolean;
  /** Changes with the version and with any option of the plugin. */
  readonly key: string;
  readonly #options: Options;
  readonly #filter: (path: string) => boolean;
  readonly #cache: FileCache = new Map();

  constructor(options: PluginOptions) {
    const { include, exclude, optimize = false, ...compilerOptions } = options;
    this.include = include;
    this.optimize = optimize;
    this.key = digest(version, options);
    this.#options = compilerOptions;
    this.#filter = createFilter(include, exclude);
  }

  /** `path` is absolute. */
  has(path: string): boolean {
    return this.include ? isChosenScript(path, this.#filter) : this.#filter(path) && isScript(path);
  }

  /** The plugin's options over those of the script's `gtkds.config.json`. */
  optionsFor(path: string): Options {
    return configure({ path, options: this.#options }).job?.options ?? this.#options;
  }

  /** `source` is the script's content, if the tool has read it already. */
  compile(path: string, { bundleFormat, runtime }: Target, source?: Job["source"]): CompiledScript {
    const job = { path, source, bundleFormat, options: this.#options, cache: this.#cache, declare: declarations };
    const { output, diagnostics, files, missing } = compileScript(job, { runtime });
    const map = output?.map && { ...output.map, sources: output.map.sources.map((name) => toHostPath(resolve(name))) };
    return {
      output: output && { ...output, map: map ?? null },
      errors: diagnostics.filter(({ severity }) => severity === "error"),
      warnings: diagnostics.filter(({ severity }) => severity === "warning"),
      files: [...new Set([toHostPath(path), ...files])],
      missing,
    };
  }
}
