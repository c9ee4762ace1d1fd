import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { PluginContext, SourceDescription } from "rollup";
import type { CompiledScript, Scripts } from "../core/scripts.ts";
import { toRollupError, toRollupLog } from "./logs.ts";

/** In the query of a script's URL, this tells the dev server to send the file as it is. */
export const AS_IS = "gtkds-as-is";

/** With these, Vite gives something other than the module. */
const NOT_THE_MODULE = new RegExp(`[?&](?:raw|url|worker|sharedworker|${AS_IS})=?(?:&|$)`);

/** The file that a module id stands for. */
export function fileOf(id: string): string {
  // A folder's name may have a `?` or a `#` in it too.
  return /[?#]/.test(id) && !existsSync(id) ? id.replace(/\?[^/]*$|\?.*$|#[^/]*$/, "") : id;
}

/** The script that a module id stands for, if it does. */
export function scriptOf(scripts: Scripts, id: string): string | undefined {
  if (!isAbsolute(id) || NOT_THE_MODULE.test(id)) return undefined;
  const path = fileOf(id);
  return scripts.has(path) ? path : undefined;
}

/** Reports a script's messages, and gives the result of a `load` hook: a map with several sources cannot come from `transform`. */
export function describeModule(context: PluginContext, scripts: Scripts, compiled: CompiledScript): SourceDescription {
  const { output, warnings, errors } = compiled;
  for (const warning of warnings) context.warn(toRollupLog(warning));
  if (!output) return context.error(toRollupError(errors));
  return {
    code: output.code,
    map: output.map ?? { mappings: "" },
    // A script runs for its effects, whatever its package says about its modules. And tree-shaking assumes what old code
    // does not keep to: that a match leaves no trace, that a call does not throw, that `Map` is the built-in.
    moduleSideEffects: scripts.optimize || "no-treeshake",
  };
}
