import type { ast } from "@gtkds/core-parser";
import { type Context, isTarget, type Reference } from "../analysis/model.ts";
import { type HostName, PLACE_CONSTANTS } from "../analysis/names.ts";
import { displayName } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { implicitGlobals } from "../script/globals.ts";
import { renameReservedNames } from "../script/reserved-names.ts";
import { spellOutKey } from "../script/shorthand.ts";

declare module "../plan.ts" {
  interface Rewrites {
    assert: { node: ast.Identifier; place: number };
  }
  interface Setups {
    host: { name: HostName; spelled: string };
  }
}

/** Supplies the host names that the script uses, and tells each call of `assert` its expression. */
export function lowerHostNames(lowering: Lowering): void {
  lowering.need(renameReservedNames);
  const { top, references } = lowering.analysis;
  for (const { kind, name, output } of top.body.bindings?.values() ?? []) {
    if (kind === "host") lowering.plan.top.setups.push({ kind: "host", name: name as HostName, spelled: output });
  }
  const assert = top.body.bindings?.get("assert");
  if (assert?.kind !== "host") return;
  const uses = references.filter(({ binding }) => binding === assert);
  if (uses.some(({ use }) => isTarget(use))) return;
  for (const { node, parent, use, context, detours } of uses) {
    if (use !== "callee" || detours || parent.type !== "CallExpression" || parent.arguments.length === 0) continue;
    const { start, end } = parent.arguments[0];
    const place = lowering.place(
      context,
      node.start,
      context.inclusion.file.text.slice(start, end).replace(/\s*\n\s*/g, " "),
    );
    lowering.add(context, { kind: "assert", node, place });
  }
}

export function placeConstant(name: string, { inclusion: { file }, owner }: Context, offset: number): string | number {
  return name === "__FILE__" ? file.name : name === "__LINE__" ? file.locate(offset).line : displayName(owner);
}

/** Replaces `__FILE__`, `__LINE__` or `__FUNCTION__`. Returns false for any other undeclared name. */
export function lowerPlaceConstant(lowering: Lowering, reference: Reference): boolean {
  const { node, use, context } = reference;
  if (!lowering.settings.dialect || !PLACE_CONSTANTS.has(node.name) || isTarget(use) || use === "delete") return false;
  if (lowering.need(implicitGlobals).has(node.name)) return false;
  const value = placeConstant(node.name, context, node.start);
  spellOutKey(lowering, reference);
  lowering.add(context, { kind: "constant", node, value });
  return true;
}
