import type { Binding } from "../analysis/model.ts";
import { RESERVED } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";

/** Gives a new name to what a module cannot call by its own. `variables.ts` rewrites the uses. */
export function renameReservedNames(lowering: Lowering): void {
  const { analysis, names } = lowering;
  const rename = (binding: Binding | null | undefined): void => {
    if (binding && !binding.isGlobal) binding.output = names.derived(binding.name);
  };
  const renameIfReserved = (binding: Binding | null): void => {
    if (binding && binding.kind !== "arguments" && RESERVED.has(binding.name)) rename(binding);
  };
  for (const { binding } of analysis.references) renameIfReserved(binding);
  for (const { binding } of analysis.functions) renameIfReserved(binding);
  for (const { visible } of analysis.evals) visible.forEach(renameIfReserved);
  for (const binding of analysis.hoistedFunctions.values()) renameIfReserved(binding);
  for (const { context, targets } of analysis.varStatements) {
    // Inside `catch (name)`, the name of a `var` refers to the parameter, and so does not lead to its own binding.
    for (const { node, binding } of targets)
      if (binding?.kind === "catch") renameIfReserved(context.owner.body.lookUp(node.name));
  }
  // An inline runtime shares the module's scope, and this is the one global name that it needs.
  rename(analysis.top.body.bindings?.get("globalThis"));
  if (analysis.top.body.bindings?.get("undefined")?.isLexical) rename(analysis.top.body.bindings.get("undefined"));

  for (const { node, context } of analysis.labels)
    lowering.add(context, { kind: "rename", node, spelled: names.derived(node.name) });
  for (const { node, context, binding } of analysis.nativeClasses) {
    if (binding.output !== binding.name) lowering.add(context, { kind: "named-class", node, name: binding.name });
  }
}
