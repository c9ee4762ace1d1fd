// Vite scans and pre-bundles dependencies in builds of their own, which the project's plugins are no part of.

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersUpFrom, RUNTIME_SPECIFIER, toHostPath } from "@gtkds/compiler";
import type { Plugin as RollupPlugin } from "rollup";
import type { DepOptimizationOptions, ResolvedConfig } from "vite";
import type { Scripts, Target } from "../core/scripts.ts";
import type { Plugin as EsbuildPlugin } from "../esbuild/api.ts";
import { loadScript } from "../esbuild/plugin.ts";
import { describeModule, scriptOf } from "../rollup/script-modules.ts";

/** The dev server serves the runtime to the project's own scripts, but a pre-bundled file must stand without it. */
const TARGET: Target = { bundleFormat: "es", runtime: "inline" };

/** The package that a specifier names, and no specifier with a scheme or a query. */
const PACKAGE = /^((?:@[^/]+\/)?[\w-][^/:?]*)(?:\/[^?]*)?$/;

function forRolldown(scripts: Scripts, name: string): RollupPlugin {
  return {
    name,
    load(id) {
      const path = scriptOf(scripts, id);
      return path === undefined ? null : describeModule(this, scripts, scripts.compile(path, TARGET));
    },
  };
}

function forEsbuild(scripts: Scripts, name: string): EsbuildPlugin {
  return {
    name,
    setup(build) {
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }) =>
        scripts.has(path) ? loadScript(build, scripts, path, TARGET).loaded : undefined,
      );
    },
  };
}

/** Vite keeps what it has pre-bundled until the name of a plugin changes, so `key` goes into that. */
export function optimizerOptions(scripts: Scripts, key: string, usesRolldown: boolean): DepOptimizationOptions {
  const name = `gtkds-${key}`;
  const plugins = usesRolldown
    ? { rolldownOptions: { plugins: [forRolldown(scripts, name)] } }
    : { esbuildOptions: { plugins: [forEsbuild(scripts, name)] } };
  return { extensions: [".ds"], exclude: [RUNTIME_SPECIFIER], ...(plugins as DepOptimizationOptions) };
}

/** The packages that the plugin's globs name: `**` + `/node_modules/old/**` gives `old`. */
export function packagesNamedBy(globs: unknown[]): string[] {
  return globs.flatMap((glob) => {
    const name = typeof glob === "string" && /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(glob)?.[1];
    return name && !/^\*/.test(name) ? name : [];
  });
}

function filesOfPackage(specifier: string, root: string): string[] {
  const name = PACKAGE.exec(specifier)?.[1] ?? specifier;
  const folder = [...foldersUpFrom(root)].map((above) => join(above, "node_modules", name)).find(existsSync);
  const names = folder ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.map((file) => toHostPath(join(realpathSync(folder as string), file)));
}

/**
 * Vite looks for `import` and `export` in a dependency's own text, and takes a classic script for CommonJS: every import
 * would then be read from the default export. It asks the plugins instead if the path ends with one of
 * `optimizeDeps.extensions`. So each script's whole path is added there, before Vite comes to it.
 */
export class ScriptDependencies {
  readonly #scripts: Scripts;
  readonly #config: ResolvedConfig;
  /** Unlike a plugin's `resolve`, this tells the optimizer nothing. */
  readonly #resolve: ReturnType<ResolvedConfig["createResolver"]>;
  readonly #noticed = new Map<string, Promise<void>>();

  constructor(scripts: Scripts, config: ResolvedConfig) {
    this.#scripts = scripts;
    this.#config = config;
    this.#resolve = config.createResolver({ scan: true, asSrc: false });
  }

  /** For those that `optimizeDeps.include` lists, which pass no plugin. One may be `outer > inner`, or a glob. */
  async noticeListed(): Promise<void> {
    const listed = new Set(this.#optimizers().flatMap(({ include = [] }) => include));
    for (const entry of listed) {
      let path: string | undefined;
      for (const specifier of entry.split(">")) path = await this.#find(specifier.trim(), path);
      for (const file of /[*{]/.test(entry) ? filesOfPackage(entry, this.#config.root) : [path]) this.#add(file);
    }
  }

  /** For an import that the scan or the server has met. */
  async noticeImport(specifier: string, importer: string | undefined): Promise<void> {
    if (!PACKAGE.test(specifier)) return;
    const key = `${specifier}\0${dirname(importer ?? "")}`;
    const noticed = this.#noticed.get(key) ?? this.#find(specifier, importer).then((path) => this.#add(path));
    this.#noticed.set(key, noticed);
    await noticed;
  }

  /** If it cannot be found, Vite says so when it comes to it. */
  #find(specifier: string, importer: string | undefined): Promise<string | undefined> {
    return this.#resolve(specifier, importer).catch(() => undefined);
  }

  #add(id: string | undefined): void {
    const path = id && scriptOf(this.#scripts, id);
    if (!path || this.#scripts.isCommonJs(path)) return;
    for (const { extensions } of this.#optimizers()) if (!extensions?.includes(path)) extensions?.push(path);
  }

  #optimizers(): DepOptimizationOptions[] {
    // Vite 5 has no environments.
    const { optimizeDeps, ssr, environments = {} } = this.#config;
    return [optimizeDeps, ssr.optimizeDeps, ...Object.values(environments).map((one) => one.optimizeDeps)];
  }
}
