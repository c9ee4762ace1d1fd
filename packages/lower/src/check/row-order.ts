import { type Diagnostics, placeOf } from "@gtkds/core-parser";
import { type Analysis, type Binding, type Declaration, isTarget } from "../analysis/model.ts";
import type { KnownGlobals } from "./known-globals.ts";

/** Finds top-level code that uses a name which only a later script declares. One that it tests or assigns first is fine. */
export function checkRowOrder(
  { declarations, atTopLevel, hoistedFunctions }: Analysis,
  known: KnownGlobals,
  diagnostics: Diagnostics,
): void {
  const firsts = new Map<Binding, Declaration>();
  for (const declaration of declarations.toReversed()) firsts.set(declaration.binding, declaration);
  for (const variable of hoistedFunctions.values()) firsts.delete(variable);
  for (const { node, binding, use, context, detours } of atTopLevel) {
    const first = binding && firsts.get(binding);
    if (!first || first.kind === "import" || detours) continue;
    const { script, file } = first.context.inclusion;
    if (script.importedBy || script.index <= context.inclusion.script.index) continue;
    firsts.delete(binding);
    if (use === "typeof" || use === "delete" || (isTarget(use) && use !== "update") || known.has(node.name)) continue;
    const notes = [`a later script declares it, at ${placeOf(file, first.node.start)}`];
    diagnostics.report(context.inclusion, node, { code: "used-before-definition", details: [node.name], notes });
  }
}
