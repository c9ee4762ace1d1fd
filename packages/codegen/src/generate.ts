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
    const magic = out.finish(inclusion.tree, inclusion !== roots.at(-1));
    return { magic, children, marker: children.length > 0 ? out.includeMarker : "" };
  });
  const { prologue, epilogue } = moduleFrame(plan, scope, runtime);
  return assemble(roots, spliced, prologue, epilogue, sourceMap);
}
