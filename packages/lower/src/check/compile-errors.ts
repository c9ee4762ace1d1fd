import type { Diagnostics, Program } from "@gtkds/core-parser";
import type { Analysis } from "../analysis/model.ts";
import { checkClasses } from "../dialect/class-checks.ts";
import { lowerExportStatements } from "../dialect/exports.ts";
import { Lowering } from "../lowering.ts";
import { placeGlobals } from "../script/globals.ts";
import type { Settings } from "../settings.ts";

/**
 * Reports what `lower` would, in a fraction of its time, by running only the features that report. A new one of those
 * belongs here too. It also settles each binding's `isGlobal`, and leaves the rest of the analysis as it is.
 */
export function findCompileErrors(
  program: Program,
  analysis: Analysis,
  settings: Settings,
  diagnostics: Diagnostics,
): void {
  const lowering = new Lowering(program, analysis, settings, diagnostics);
  lowering.need(placeGlobals);
  // A build stops before the lowering if the text has errors.
  if (diagnostics.hasErrors) return;
  lowering.need(checkClasses);
  lowering.need(lowerExportStatements);
}
