import type { ModulePlan } from "@gtkds/lower";
import { assemble, type SourceMap, type Spliced } from "./assemble.ts";
import { Emitter } from "./emit/emitter.ts";
import { emit } from "./emit/index.ts";
import { moduleFrame } from "./module-frame.ts";
import { ModuleScope } from "./module-scope.ts";

export interface GenerateSettings {
  runtime: "inline" | "import";
  sourceMap: boolean;
}

/** Turns a plan into a module's text and its map. */
export function generate(
  plan: ModulePlan,
  { runtime, sourceMap }: GenerateSettings,
): { code: string; map: SourceMap | null } {
  const { roots, inclusions } = plan.program;
  const scope = new ModuleScope(plan.names);
  const spliced = inclusions.map((inclusion): Spliced => {
    const out = new Emitter(inclusion.file.text, scope);
    for (const rewrite of plan.rewrites[inclusion.id]) emit(out, rewrite);
    const children = out.includes.sort((a, b) => a.offset - b.offset).map(({ child }) => child);
    const stretches = out.finish(inclusion, inclusion !== roots.at(-1), sourceMap);
    return { stretches, children, marker: children.length > 0 ? out.includeMarker : "" };
  });
  const { code, map } = assemble(roots, spliced, moduleFrame(plan, scope, runtime));
  return { code, map: sourceMap ? map : null };
}
