// This is the entry point `gtkds/rollup`.

import type { Plugin } from "rollup";
import { checkOptions, type PluginOptions } from "../core/options.ts";
import { Scripts } from "../core/scripts.ts";
import { withViteHooks } from "../vite/hooks.ts";

export type { FilterPattern, PluginOptions } from "../core/options.ts";

/** Compiles scripts for Rollup, Vite and Vitest. */
export default function gtkds(options: PluginOptions = {}): Plugin {
  checkOptions(options);
  return withViteHooks(new Scripts(options));
}
