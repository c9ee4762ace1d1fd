import type { Diagnostics, Program, Script } from "@gtkds/core-parser";
import type { Analysis } from "./analysis/model.ts";
import { lowerFrames } from "./debug/frames.ts";
import { lowerLocatedThrows, lowerUnitTests } from "./debug/testing.ts";
import { lowerClasses } from "./dialect/classes.ts";
import { lowerExports } from "./dialect/exports.ts";
import { lowerHostNames } from "./dialect/host-names.ts";
import { lowerIncludes } from "./dialect/includes.ts";
import { lowerTypeofGuards } from "./dialect/typeof-guard.ts";
import { checkProperties } from "./dialect/warnings.ts";
import { type Feature, Lowering } from "./lowering.ts";
import type { ModulePlan } from "./plan.ts";
import { lowerImportedScripts } from "./row/imported-scripts.ts";
import { liftModuleStatements } from "./row/module-statements.ts";
import { lowerPromiseJobs } from "./row/promise-jobs.ts";
import { lowerScriptStarts } from "./row/script-starts.ts";
import { separateScripts } from "./row/separate-scripts.ts";
import { lowerArguments } from "./script/arguments.ts";
import { lowerCallers } from "./script/callers.ts";
import { lowerCommonJs } from "./script/commonjs.ts";
import { lowerDirectEval } from "./script/direct-eval.ts";
import { lowerFunctionTexts } from "./script/function-text.ts";
import { lowerFunctions } from "./script/functions.ts";
import { placeGlobals } from "./script/globals.ts";
import { keepBuiltIns } from "./script/kept-built-ins.ts";
import { keepExpressions } from "./script/kept-expressions.ts";
import { listGlobals } from "./script/library.ts";
import { lowerLineSeparators } from "./script/line-separators.ts";
import { lowerOldSpellings } from "./script/old-spellings.ts";
import { lowerPropertyWrites } from "./script/property-writes.ts";
import { lowerReceivers } from "./script/receivers.ts";
import { renameRepeatedParameters } from "./script/repeated-parameters.ts";
import { renameReservedNames } from "./script/reserved-names.ts";
import { hideExportsOfIife } from "./script/tool-names.ts";
import { lowerVarStatements } from "./script/var-statements.ts";
import { lowerVariables } from "./script/variables.ts";
import { lowerWith } from "./script/with.ts";
import type { Settings } from "./settings.ts";

/** A new feature may go anywhere in this list, since each asks for those that must run first with `lowering.need`. */
const FEATURES: Feature<unknown>[] = [
  // Where each variable lives, and under what name.
  placeGlobals,
  renameReservedNames,
  lowerHostNames,
  // What goes around each function's body.
  lowerReceivers,
  lowerArguments,
  lowerCallers,
  lowerFrames,
  lowerTypeofGuards,
  // Declarations.
  renameRepeatedParameters,
  lowerFunctions,
  lowerVarStatements,
  lowerClasses,
  // Uses, with their warnings.
  lowerVariables,
  lowerPropertyWrites,
  checkProperties,
  lowerWith,
  lowerDirectEval,
  // The rest.
  lowerFunctionTexts,
  keepBuiltIns,
  lowerOldSpellings,
  lowerIncludes,
  lowerUnitTests,
  lowerLocatedThrows,
  lowerLineSeparators,
  keepExpressions,
  hideExportsOfIife,
  lowerExports,
  lowerCommonJs,
  listGlobals,
  lowerScriptStarts,
  liftModuleStatements,
  lowerImportedScripts,
  lowerPromiseJobs,
];

/**
 * Decides every rewrite that makes the program a module with the same meaning. For a page, `inPage` is the scripts that
 * go into its modules. The rest stay classic.
 */
export function lower(
  program: Program,
  analysis: Analysis,
  settings: Settings,
  diagnostics: Diagnostics,
  inPage?: ReadonlySet<Script>,
): ModulePlan {
  const lowering = new Lowering(program, analysis, settings, diagnostics, inPage);
  const separation = lowering.need(separateScripts);
  for (const feature of FEATURES) lowering.need(feature);
  separation?.undo();
  return lowering.plan;
}
