import type { ast } from "@gtkds/core-parser";
import type { Binding } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import { placeGlobals } from "./globals.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "named-class": { node: ast.Class; name: string };
  }
}

/**
 * Renames the variables and labels whose names are reserved in a module, such as `yield`. `variables.ts` rewrites the
 * uses.
 */
export function renameReservedNames(lowering: Lowering): void {
  lowering.need(placeGlobals);
  const { analysis, names } = lowering;
  const rename = (binding: Binding | null | undefined): void => {
    if (binding && !binding.isGlobal) binding.output = names.derived(binding.name);
  };
  analysis.reserved.forEach(rename);
  const commandLine = analysis.top.body.bindings?.get("arguments");
  if (commandLine?.kind === "host") rename(commandLine);
  // An inline runtime shares the module's scope and reaches everything through `globalThis`, so the script must not
  // hide that.
  rename(analysis.top.body.bindings?.get("globalThis"));
  if (analysis.top.body.bindings?.get("undefined")?.isLexical) rename(analysis.top.body.bindings.get("undefined"));

  for (const { node, context } of analysis.labels)
    lowering.add(context, { kind: "rename", node, spelled: names.derived(node.name) });
  for (const { node, context, binding } of analysis.nativeClasses) {
    if (binding.output !== binding.name) lowering.add(context, { kind: "named-class", node, name: binding.name });
  }
}
