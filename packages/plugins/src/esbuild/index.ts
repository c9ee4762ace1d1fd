// This is the entry point `gtkds/esbuild`.

import { checkOptions, type PluginOptions } from "../core/options.ts";
import { Scripts } from "../core/scripts.ts";
import { createPlugin } from "./plugin.ts";

export type { FilterPattern, PluginOptions } from "../core/options.ts";

/** Compiles scripts for esbuild. */
export default function gtkds(options: PluginOptions = {}): { name: string; setup(build: object): void } {
  checkOptions(options);
  return createPlugin(new Scripts(options));
}
