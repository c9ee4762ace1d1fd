import type { ModulePlan } from "@gtkds/lower";
import { assemble, type SourceMap } from "./assemble.ts";
import { CheckTable } from "./check-table.ts";
import { Emitter } from "./emit/emitter.ts";
import { emit } from "./emit/index.ts";
import { moduleFrame } from "./module-frame.ts";
import { ModuleScope } from "./module-scope.ts";
import { placesIn, rowParts } from "./row-frame.ts";
import type { Spliced } from "./splicer.ts";

export interface GenerateSettings {
  runtime: "inline" | "import";
  sourceMap: boolean;
  /** For a CommonJS file that is built alone: its URL, as seen from the module's. */
  sourceUrl?: string;
}

/** Turns a plan into a module's text and its map. A page has several modules, each with some of the `scripts`. */
export function generate(
  plan: ModulePlan,
  settings: GenerateSettings,
  scripts = plan.program.scripts,
): { code: string; map: SourceMap | null } {
  const { program, row } = plan;
  const { sourceMap } = settings;
  const running = new Set(scripts.filter((script) => !row?.refused.has(script)));
  const scope = new ModuleScope(plan.names, new CheckTable(plan, running));
  const spliced: Spliced[] = [];
  for (const inclusion of program.inclusions) {
    const { id, file, tree, script } = inclusion;
    if (!running.has(script)) continue;
    const out = new Emitter(file.text.slice(0, tree.end), scope);
    for (const rewrite of plan.rewrites[id]) emit(out, rewrite);
    spliced[id] = out.finish(inclusion, inclusion !== script.roots.at(-1), sourceMap);
  }
  const places = row?.isInPage ? placesIn(plan, running) : plan.places;
  const parts = row ? rowParts(row, scripts, scope) : program.roots;
  const { code, map } = assemble(parts, spliced, moduleFrame({ ...plan, places }, scope, settings));
  return { code, map: sourceMap ? map : null };
}
