// This is the entry point `gtkds/webpack`, and `gtkds/rspack` too.

import { checkOptions, type PluginOptions } from "../core/options.ts";
import type { Compiler } from "./api.ts";
import { applyPlugin } from "./plugin.ts";

export type { FilterPattern, PluginOptions } from "../core/options.ts";

/** Compiles scripts for webpack and Rspack. */
export default function gtkds(options: PluginOptions = {}): { apply(compiler: object): void } {
  checkOptions(options);
  return { apply: (compiler) => applyPlugin(compiler as Compiler, options) };
}
