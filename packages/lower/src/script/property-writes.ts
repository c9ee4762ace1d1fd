import type { ast } from "@gtkds/core-parser";
import { type Context, isWrite, type MemberSite } from "../analysis/model.ts";
import { runsOnce } from "../analysis/queries.ts";
import { lowerFrames } from "../debug/frames.ts";
import { propertyCheck } from "../dialect/warnings.ts";
import type { Lowering } from "../lowering.ts";
import type { WriteNode } from "../plan.ts";
import { type Guard, guards } from "./guards.ts";
import { type Owner, ownerOf } from "./owners.ts";
import { settleNames } from "./settle-names.ts";
import { tryAsStatement } from "./write-statements.ts";

/** What does the write: the expression itself, a function for its key, one that adapts, or the runtime's `setLoosely`. */
export type Store = "itself" | "setter" | "adaptive-setter" | "helper";

declare module "../plan.ts" {
  interface Rewrites {
    "write-property": {
      node: WriteNode;
      target: ast.MemberExpression;
      /** Set if the old value is read. */
      owner: Owner | null;
      store: Store;
      check: number | null;
      isDiscarded: boolean;
    };
    "loose-target": { node: ast.MemberExpression };
    "loose-delete": {
      node: ast.UnaryExpression;
      target: ast.MemberExpression;
      optional: { link: ast.MemberExpression; temporary: string } | null;
    };
    "invalid-target": { node: ast.CallExpression };
  }
}

function storeFor(lowering: Lowering, guard: Guard, context: Context): Store {
  if (guard === "none") return "itself";
  // For code that runs once, the shortest form is the best.
  if (guard === "trap" || runsOnce(lowering.analysis, context)) return "helper";
  return guard === "likely" ? "adaptive-setter" : "setter";
}

function lowerWrite(lowering: Lowering, site: MemberSite, guard: Guard): void {
  const { node, use, parent, context } = site;
  const { names, analysis } = lowering;
  if (use !== "assign" && use !== "update") {
    if (guard !== "none") lowering.add(context, { kind: "loose-target", node });
    return;
  }
  const check = use === "update" && lowering.settings.warnings !== "off" ? propertyCheck(lowering, site) : null;
  if (guard === "none" && check === null) return;
  const store = storeFor(lowering, guard, context);
  if (store === "setter" && tryAsStatement(lowering, site, check)) return;

  const owner = use === "update" ? ownerOf(lowering, site) : null;
  const isDiscarded = analysis.discarded.has(parent);
  if (owner) {
    const temporaries = parent.type === "UpdateExpression" || check !== null ? [names.value] : [];
    if ("temporary" in owner) temporaries.push(owner.temporary);
    if (node.computed) temporaries.push(names.key);
    if (parent.type === "UpdateExpression" && !parent.prefix && !isDiscarded) temporaries.push(names.previous);
    if (temporaries.length > 0) lowering.useTemporaries(context, parent, temporaries);
  }
  const write = parent as WriteNode;
  lowering.add(context, { kind: "write-property", node: write, target: node, owner, store, check, isDiscarded });
}

function lowerDelete(lowering: Lowering, { node: target, parent, context, optionalLink }: MemberSite): void {
  // `delete a.f?.().b` stays as it is: with `a.f` moved to a temporary, the call would lose its `this`.
  if (optionalLink?.type === "CallExpression") return;
  const node = lowering.analysis.deletes.get(
    parent.type === "ChainExpression" ? parent : target,
  ) as ast.UnaryExpression;
  const optional = optionalLink && { link: optionalLink, temporary: lowering.names.owner(context.keyDepth) };
  if (optional) lowering.useTemporaries(context, node, [optional.temporary]);
  lowering.add(context, { kind: "loose-delete", node, target, optional });
}

/** A script ignores a write or a `delete` that the object refuses, and a module throws. `guards.ts` says where that matters. */
export function lowerPropertyWrites(lowering: Lowering): void {
  lowering.need(settleNames);
  // A trace shows the value of a write, which is then no longer discarded.
  lowering.need(lowerFrames);
  const policy = lowering.need(guards);
  for (const site of lowering.analysis.members) {
    if (site.use === "delete") {
      if (policy.ofProperty(site) !== "none") lowerDelete(lowering, site);
    } else if (isWrite(site.use) && site.node.object.type !== "Super")
      lowerWrite(lowering, site, policy.ofProperty(site));
  }
  for (const { node, context } of lowering.analysis.invalidTargets)
    lowering.add(context, { kind: "invalid-target", node });
}
