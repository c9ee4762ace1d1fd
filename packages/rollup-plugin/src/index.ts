// This is the entry point `gtkds/rollup`.

import { OPTION_RULES, type Options, requireValidOptions, rule } from "@gtkds/compiler";
import type { Plugin } from "rollup";
import { createPlugin } from "./plugin.ts";
import { ScriptModules } from "./script-modules.ts";
import { viteHooks } from "./vite.ts";

export type FilterPattern = string | RegExp | readonly (string | RegExp)[] | null;

export interface PluginOptions extends Options {
  /** The files to compile. The default is that of `gtkds.config.json`, or else every `.ds` file. */
  include?: FilterPattern;
  exclude?: FilterPattern;
}

const pattern = rule("a glob, a regular expression or a list of them", (value) =>
  [value ?? []].flat().every((item) => typeof item === "string" || item instanceof RegExp),
);

/** Compiles scripts for Rollup, Vite and Vitest. */
export default function gtkds(options: PluginOptions = {}): Plugin {
  requireValidOptions(options, { ...OPTION_RULES, include: pattern, exclude: pattern });
  const { include, exclude, ...compilerOptions } = options;
  const scripts = new ScriptModules(compilerOptions, include, exclude);
  return { ...createPlugin(scripts), ...viteHooks(scripts) };
}
