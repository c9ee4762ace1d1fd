// This is the entry point `gtkds/jest`.

import { checkOptions, type PluginOptions } from "../core/options.ts";
import { Scripts } from "../core/scripts.ts";
import { ScriptTransformer } from "./transformer.ts";

export type { FilterPattern, PluginOptions } from "../core/options.ts";

export interface Transformer {
  getCacheKey(source: string, path: string, options: object): string;
  process(source: string, path: string, options: object): { code: string };
}

/** Jest calls this with the options that stand beside `gtkds/jest` in `transform`. */
function createTransformer(options: unknown = {}): Transformer {
  checkOptions(options as PluginOptions);
  return new ScriptTransformer(options as PluginOptions);
}

/** As Jest's `dependencyExtractor`, this tells `--watch` and `--findRelatedTests` what a script includes. */
export function extract(source: string, path: string, findImports: (source: string) => Set<string>): Set<string> {
  const scripts = new Scripts({ sourceMap: false });
  const included = scripts.has(path) ? scripts.compile(path, { bundleFormat: "es", runtime: "inline" }).files : [];
  return new Set([...findImports(source), ...included.slice(1)]);
}

export default { createTransformer };
