// Bundlers and minifiers change some things that a script can observe. Where a tool has a setting against that, it would
// hold for the user's other code too, and esbuild's `keepNames` breaks any function whose text is taken. So the guards go
// into the script's own module.

import { type Output, parseModule, runtimeText } from "@gtkds/compiler";
import MagicString from "magic-string";
import { withEdits } from "../module-edits.ts";
import type { CompiledScript, Scripts } from "../scripts.ts";
import { detachLicences } from "./licences.ts";
import { pinNames } from "./names.ts";
import { keepStrictMode } from "./strict-mode.ts";
import { hoistSwitchFunctions } from "./switch-functions.ts";

/** What a build does to each module. */
export interface Hazards {
  /** A minifier renames any function. Joining modules renames those at the top level, where two names meet. */
  renames: "all" | "top-level" | "none";
  /** The bundle is a script with no "use strict", though its modules were strict. */
  dropsStrictMode?: boolean;
}

export function withGuards(output: Output, { renames, dropsStrictMode }: Hazards): Output {
  if (renames === "none" && !dropsStrictMode) return output;
  const tree = parseModule(output.code);
  const text = new MagicString(output.code);
  if (dropsStrictMode) keepStrictMode(text, tree);
  if (renames !== "none") pinNames(text, tree, renames === "top-level");
  if (renames === "all") {
    hoistSwitchFunctions(text, tree);
    detachLicences(text, tree);
  }
  return withEdits(output, text);
}

/** `optimize` gives up the names of functions. Strict mode is what compiled code is written for, so that stays. */
export function guarded(scripts: Scripts, compiled: CompiledScript, hazards: Hazards): CompiledScript {
  const wanted: Hazards = scripts.optimize ? { ...hazards, renames: "none" } : hazards;
  return { ...compiled, output: compiled.output && withGuards(compiled.output, wanted) };
}

export function guardedRuntime({ dropsStrictMode }: Hazards): string {
  return withGuards({ code: runtimeText(), map: null }, { renames: "none", dropsStrictMode }).code;
}
