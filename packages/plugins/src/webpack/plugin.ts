import { fileURLToPath } from "node:url";
import { declarationsPath, RUNTIME_SPECIFIER, runtimeUrl } from "@gtkds/compiler";
import type { Hazards } from "../core/guards/index.ts";
import type { PluginOptions } from "../core/options.ts";
import { digest, Scripts, type Target } from "../core/scripts.ts";
import { requireVersion } from "../core/versions.ts";
import type { Compilation, Compiler, Rule } from "./api.ts";
import type { LoaderOptions } from "./loader.ts";

const NAME = "gtkds";
const LOADER = fileURLToPath(new URL("./webpack-loader.js", import.meta.url));

/** The rules of all uses of the plugin in one compiler. The first that takes a file has it, as in the other tools. */
const scriptRules = new WeakMap<Compiler, Rule[]>();

/** One copy for the whole bundle, of the version that this compiler was made for. */
function supplyRuntime({ options: { resolve, module } }: Compiler): void {
  const path = fileURLToPath(runtimeUrl());
  resolve.alias = Array.isArray(resolve.alias)
    ? [{ name: RUNTIME_SPECIFIER, alias: path, onlyModule: true }, ...resolve.alias]
    : { [`${RUNTIME_SPECIFIER}$`]: path, ...resolve.alias };
  module.rules.push({ test: path, sideEffects: false });
}

function rulesOf(compiler: Compiler): Rule[] {
  const known = scriptRules.get(compiler);
  if (known) return known;
  const oneOf: Rule[] = [];
  scriptRules.set(compiler, oneOf);
  // `new URL("./a.js", import.meta.url)`, `?raw` and `?url` ask for the file, not for its module.
  const forModules = { dependency: { not: ["url"] }, resourceQuery: { not: [/[?&](?:raw|url)(?:&|$)/] } };
  compiler.options.module.rules.push({ ...forModules, oneOf });
  supplyRuntime(compiler);
  return oneOf;
}

/** A plugin sees the options before they have their defaults. */
function hazardsOf({ options: { mode = "production", optimization } }: Compiler): Hazards {
  const { minimize = mode === "production", concatenateModules = mode === "production" } = optimization;
  return { renames: minimize ? "all" : concatenateModules ? "top-level" : "none" };
}

/** Changes the default minifier, and never one that the user has set up. */
function tameMinifier({ webpack, options: { optimization } }: Compiler): void {
  // Rspack's drops licences. The default that follows ours skips what is minified already.
  const RspackMinifier = webpack?.SwcJsMinimizerRspackPlugin;
  if (RspackMinifier) optimization.minimizer ??= [new RspackMinifier({ extractComments: true }), "..."];
  // webpack's own puts the body of a function in the place of its call, even if that reads `new.target` and `this`.
  else if ("minimizeOptions" in optimization) {
    const javascript = { compress: { passes: 2, inline: false } };
    optimization.minimizeOptions = { javascript, ...optimization.minimizeOptions };
  }
}

/** Rspack takes a whole graph from its cache on disk, and tries no rule again until the cache's version changes. */
function addToCacheVersion({ options }: Compiler, key: string): void {
  for (const cache of [options.cache, options.experiments.cache]) {
    if (typeof cache === "object" && cache.type === "persistent") cache.version = `${cache.version ?? ""}-${key}`;
  }
}

/** The declarations of each script that is an entry, by the name of their file. */
function* declarationsIn(compilation: Compilation, scripts: Scripts, target: Target): Generator<[string, string]> {
  for (const chunk of compilation.chunks) {
    const file = [...chunk.files].find((name) => /\.[cm]?js$/.test(name));
    for (const module of compilation.chunkGraph.getChunkEntryModulesIterable(chunk)) {
      const path = (module.rootModule ?? module).resource;
      if (!file || !path || !scripts.has(path) || !scripts.optionsFor(path).dts) continue;
      // The loader does not run for a module that comes from a cache, so nothing can be kept from there.
      const dts = scripts.compile(path, target).output?.dts;
      if (dts) yield [declarationsPath(file), dts];
    }
  }
}

/** Rspack has the interface of webpack, so one plugin serves both. */
export function applyPlugin(compiler: Compiler, options: PluginOptions): void {
  const { webpack } = compiler;
  if (webpack?.rspackVersion) requireVersion("Rspack", webpack.rspackVersion);
  else requireVersion("webpack", webpack?.version);
  if (!webpack) return;

  const scripts = new Scripts(options);
  const isCommonJsBundle = compiler.options.output.library?.type?.startsWith("commonjs");
  const target: Target = { bundleFormat: isCommonJsBundle ? "cjs" : "es", runtime: "import" };
  const hazards = hazardsOf(compiler);
  if (!scripts.optimize) tameMinifier(compiler);
  addToCacheVersion(compiler, digest(scripts.keyAt(compiler.context), target, hazards));
  // The ident is part of each module's name, and so of its key in webpack's caches.
  const key = digest(scripts.key, target, hazards);
  const use = [
    { loader: LOADER, ident: `${NAME}-${key}`, options: { key, options, target, hazards } satisfies LoaderOptions },
  ];
  // A script runs for its effects, whatever its package says about its modules.
  const shared = { use, enforce: "pre", sideEffects: true } as const;
  rulesOf(compiler).push(
    { ...shared, test: (path) => scripts.has(path) && scripts.isCommonJs(path), type: "javascript/auto" },
    // In any other type of module, the tool would answer a UMD wrapper's `typeof define` with a `define` of its own.
    { ...shared, test: (path) => scripts.has(path), type: "javascript/esm" },
  );

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: NAME, stage: webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL },
      () => {
        for (const [name, text] of declarationsIn(compilation, scripts, target))
          compilation.emitAsset(name, new webpack.sources.RawSource(text));
      },
    );
  });
}
