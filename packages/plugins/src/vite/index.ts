// This is the entry point `gtkds/vite`.

import type { Plugin } from "vite";
import type { PluginOptions, ScriptTagOptions } from "../core/options.ts";
import forRollup from "../rollup/index.ts";

export type { FilterPattern, PluginOptions, ScriptTagOptions } from "../core/options.ts";

/** Compiles scripts for Vite and Vitest. */
export default function gtkds(options?: PluginOptions & { scriptTags?: false }): Plugin;
export default function gtkds(options: PluginOptions & ScriptTagOptions): Plugin | Plugin[];
export default function gtkds(options: PluginOptions & ScriptTagOptions = {}): Plugin | Plugin[] {
  // It is the plugin of `gtkds/rollup`, with Vite's types.
  return forRollup(options) as Plugin | Plugin[];
}
