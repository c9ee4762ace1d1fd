// This is the entry point `gtkds/rollup`.

import type { Plugin } from "rollup";
import { checkOptions, type PluginOptions } from "../core/options.ts";
import { viteHooks } from "../vite/hooks.ts";
import { createPlugin } from "./plugin.ts";
import { ScriptModules } from "./script-modules.ts";

export type { FilterPattern, PluginOptions } from "../core/options.ts";

/** Compiles scripts for Rollup, Vite and Vitest. */
export default function gtkds(options: PluginOptions = {}): Plugin {
  checkOptions(options);
  const { include, exclude, ...compilerOptions } = options;
  const scripts = new ScriptModules(compilerOptions, include, exclude);
  return { ...createPlugin(scripts), ...viteHooks(scripts) };
}
