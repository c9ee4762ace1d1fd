import type { Diagnostics, Program } from "@gtkds/core-parser";
import type { Analysis } from "../analysis/model.ts";
import { Suggestions } from "../analysis/suggestions.ts";
import type { Settings } from "../settings.ts";
import { checkClassPaths } from "./class-paths.ts";
import { KnownGlobals } from "./known-globals.ts";
import { checkRowOrder } from "./row-order.ts";
import { checkNames } from "./undeclared-names.ts";

/** What `gtkds check` reports. The analysis must have been made with `listsLookups`. */
export function findMistakes(
  program: Program,
  analysis: Analysis,
  settings: Settings,
  platformGlobals: string[],
  diagnostics: Diagnostics,
): void {
  // A build keeps what a browser does with such a script, but nobody means it.
  for (const finding of diagnostics.list) if (finding.code === "script-refused") finding.severity = "error";
  const known = new KnownGlobals(program, analysis, settings, platformGlobals);
  checkNames(analysis, known, new Suggestions(analysis, settings.dialect), diagnostics);
  checkClassPaths(analysis, known, diagnostics);
  if (program.scripts.length > 1) checkRowOrder(analysis, known, diagnostics);
}
