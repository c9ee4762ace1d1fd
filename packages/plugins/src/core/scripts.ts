import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import {
  type Compiled,
  type Config,
  compileScript,
  configure,
  type Diagnostic,
  declarations,
  type FileCache,
  isChosenScript,
  isScript,
  isWrittenAsModule,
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

export interface CompiledScript extends Pick<Compiled, "requires"> {
  /** Missing if there are errors. Its map names each source by its absolute path. */
  output?: Output;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** Every file read, from the script itself to its configuration. */
  files: string[];
  /** Where a new file would change the result. */
  missing: string[];
  /** Where any new script would, as a directive has asked for all that are there. */
  folders: string[];
}

/** A short digest of plain data, for the key of a cache. */
export function digest(...parts: unknown[]): string {
  const text = JSON.stringify(parts, (_, value) => (value instanceof RegExp ? { pattern: String(value) } : value));
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}

export function withAbsoluteSources(output: Output): Output {
  const { map } = output;
  return { ...output, map: map && { ...map, sources: map.sources.map((name) => toHostPath(resolve(name))) } };
}

export function configAt(root: string): Config {
  return configure({ path: join(root, "script.ds"), options: {} }).config;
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
    const isChosen = this.include ? isChosenScript(path, this.#filter) : this.#filter(path) && isScript(path);
    // A package may have both kinds of module.
    return isChosen && !(this.isCommonJs(path) && isWrittenAsModule(path));
  }

  isCommonJs(path: string): boolean {
    return this.optionsFor(path).lang === "commonjs";
  }

  /** The plugin's options over those of the script's `gtkds.config.json`. */
  optionsFor(path: string): Options {
    return configure({ path, options: this.#options }).job?.options ?? this.#options;
  }

  /** Like `key`, but it covers the `gtkds.config.json` of a project too, for a cache that cannot watch that file. */
  keyAt(root: string): string {
    const { options, include, exclude } = configAt(root);
    return digest(this.key, options, include, exclude);
  }

  /** The options that a script in the project's root would get. */
  optionsAt(root: string): Options {
    return this.optionsFor(join(root, "script.ds"));
  }

  jobFor(path: string): Job {
    return { path, options: this.#options, cache: this.#cache, declare: declarations };
  }

  /** `source` is the script's content, if the tool has read it already. */
  compile(path: string, { bundleFormat, runtime }: Target, source?: Job["source"]): CompiledScript {
    const job = { ...this.jobFor(path), source, bundleFormat };
    const { output, diagnostics, files, missing, requires } = compileScript(job, { runtime });
    return {
      output: output && withAbsoluteSources(output),
      errors: diagnostics.filter(({ severity }) => severity === "error"),
      warnings: diagnostics.filter(({ severity }) => severity === "warning"),
      files: [...new Set([toHostPath(path), ...files])],
      missing: missing.filter((name) => !name.endsWith("/")),
      folders: missing.filter((name) => name.endsWith("/")).map((name) => name.slice(0, -1)),
      requires,
    };
  }
}
