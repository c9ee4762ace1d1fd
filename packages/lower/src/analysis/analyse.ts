import { type Diagnostics, isStackOverflow, type Program, placeOf } from "@gtkds/core-parser";
import type { Settings } from "../settings.ts";
import type { Analysis } from "./model.ts";
import { resolve } from "./resolve.ts";
import { findRefusedScripts, walkScript } from "./row.ts";
import { walkCommonJs } from "./walk-commonjs.ts";
import { type Interest, Walker } from "./walker.ts";

function walk(
  program: Program,
  { commonJs }: Settings,
  interest: Interest,
  diagnostics: Diagnostics,
  refused?: Analysis["refused"],
): Analysis {
  const walker = new Walker(program, interest, diagnostics);
  if (refused) walker.analysis.refused = refused;
  try {
    for (const script of program.scripts)
      if (!script.importedBy) (commonJs ? walkCommonJs : walkScript)(walker, script);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    diagnostics.report(walker.context.inclusion, walker.statement ?? { start: 0, end: 0 }, {
      code: "nesting-too-deep",
    });
  }
  return walker.analysis;
}

/**
 * The one walk over the program, with includes expanded. Every rewrite works from what it returns. `wanted` asks for
 * lists that the settings alone would not fill.
 */
export function analyse(
  program: Program,
  settings: Settings,
  diagnostics: Diagnostics,
  wanted?: Partial<Interest>,
): Analysis {
  const { inclusions, scripts } = program;
  const mayAskForStack =
    settings.dialect &&
    inclusions.some(({ file, tree }) => file.text.slice(tree.start, tree.end).includes("stackTrace"));
  const interest = {
    lookups: settings.listsLookups,
    flow: settings.traces !== undefined || mayAskForStack,
    unitTests: settings.purpose === "test",
    ...wanted,
  };
  let analysis = walk(program, settings, interest, diagnostics);
  // Only a walk can tell which scripts are refused, and their names must then be taken out of the top scope again.
  const refused = scripts.length > 1 ? findRefusedScripts(analysis, scripts) : analysis.refused;
  if (refused.size > 0) analysis = walk(program, settings, interest, diagnostics, refused);
  for (const { node, context, earlier } of refused.values()) {
    const notes = [`it is first declared at ${placeOf(earlier.context.inclusion.file, earlier.node.start)}`];
    // Where it depends on a condition which of the two runs first, neither can be left out.
    const isCertain = !context.inclusion.script.mayBeSkipped && !earlier.context.inclusion.script.mayBeSkipped;
    diagnostics.report(context.inclusion, node, {
      code: isCertain ? "script-refused" : "redeclared",
      details: [node.name],
      notes,
    });
  }
  resolve(analysis, settings);
  return analysis;
}
