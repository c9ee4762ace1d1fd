// This is the entry point `gtkds/rollup`.

import { oneOf } from "@gtkds/compiler";
import type { Plugin } from "rollup";
import { checkOptions, type PluginOptions, type ScriptTagOptions } from "../core/options.ts";
import { Scripts } from "../core/scripts.ts";
import { scriptTagPlugins } from "../script-tags/plugin.ts";
import { withViteHooks } from "../vite/hooks.ts";

export type { FilterPattern, PluginOptions, ScriptTagOptions } from "../core/options.ts";

/** Compiles scripts for Rollup, Vite and Vitest. */
export default function gtkds(options?: PluginOptions & { scriptTags?: false }): Plugin;
export default function gtkds(options: PluginOptions & ScriptTagOptions): Plugin | Plugin[];
export default function gtkds(options: PluginOptions & ScriptTagOptions = {}): Plugin | Plugin[] {
  checkOptions(options, { scriptTags: oneOf(true, false) });
  const { scriptTags, ...shared } = options;
  const scripts = new Scripts(shared);
  const plugin = withViteHooks(scripts);
  return scriptTags ? [...(scriptTagPlugins(scripts) as Plugin[]), plugin] : plugin;
}
