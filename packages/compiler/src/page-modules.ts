import { generate } from "@gtkds/codegen";
import type { Script, ScriptInput } from "@gtkds/core-parser";
import { lower } from "@gtkds/lower";
import { type Analysed, type Job, type Output, withinStringLimit } from "./pipeline.ts";

/**
 * The modules of a page: one for each run of scripts. A script that is in no run stays classic. The modules export
 * nothing, and put the program's names where the page's other code finds them. Returns nothing if there is an error.
 */
export function emitModules(
  analysed: Analysed,
  { options, scripts: listed }: Job,
  runs: ScriptInput[][],
): Output[] | undefined {
  const { program, analysis, settings, diagnostics } = analysed;
  if (diagnostics.hasErrors) return undefined;
  if (!analysis || runs.length === 0) return [];
  const runOf = new Map(runs.flatMap((run, index) => run.map((input) => [input, index] as const)));
  const isListed = new Set(listed);
  const modules = runs.map((): Script[] => []);
  for (const script of program.scripts) {
    let outermost = script;
    while (outermost.importedBy) outermost = outermost.importedBy;
    // What the page does not list is a prefix file.
    const index = isListed.has(outermost.input) ? runOf.get(outermost.input) : 0;
    if (index !== undefined) modules[index].push(script);
  }
  const plan = lower(program, analysis, { ...settings, scope: "global" }, diagnostics, new Set(modules.flat()));
  if (diagnostics.hasErrors) return undefined;
  const { runtime = "inline", sourceMap = true } = options;
  return withinStringLimit(analysed, () =>
    modules.map((scripts) => generate(plan, { runtime, sourceMap: sourceMap !== false }, scripts)),
  );
}
