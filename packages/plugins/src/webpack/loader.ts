// The loader that the plugin for webpack and Rspack adds.

import { normalize } from "node:path";
import { guarded, type Hazards } from "../core/guards/index.ts";
import { errorWithoutStack } from "../core/messages.ts";
import type { PluginOptions } from "../core/options.ts";
import { Scripts, type Target } from "../core/scripts.ts";
import type { LoaderContext } from "./api.ts";

export interface LoaderOptions {
  /** The same for equal options. */
  key: string;
  options: PluginOptions;
  target: Target;
  hazards: Hazards;
}

/** Each keeps its parsed files from one build to the next. */
const scriptsByKey = new Map<string, Scripts>();

/** The compiler finds a script's encoding itself, so it takes bytes. */
export const raw = true;

export default function load(this: LoaderContext<LoaderOptions>, source: Uint8Array): void {
  const { key, options, target, hazards } = this.getOptions();
  const scripts = scriptsByKey.get(key) ?? new Scripts(options);
  scriptsByKey.set(key, scripts);
  const compiled = scripts.compile(this.resourcePath, target, source);
  const { output, errors, warnings, files, missing, folders } = guarded(scripts, compiled, hazards);
  // The tool watches these, and checks them before it takes the module from a cache. It wants the system's own slashes.
  for (const file of files) this.addDependency(normalize(file));
  for (const file of missing) this.addMissingDependency(normalize(file));
  for (const folder of folders) this.addContextDependency(normalize(folder));
  for (const warning of warnings) this.emitWarning(errorWithoutStack([warning]));
  if (!output) this.callback(errorWithoutStack(errors));
  else this.callback(null, output.code, (this.sourceMap && output.map) || undefined);
}
