import type { ast } from "@gtkds/core-parser";
import { isWrite, type MemberSite } from "../analysis/model.ts";
import { assignmentIn, isAnonymousDefinition } from "../analysis/queries.ts";
import { lowerFrames } from "../debug/frames.ts";
import { addPropertyCheck, propertyCheck } from "../dialect/warnings.ts";
import type { Lowering } from "../lowering.ts";
import type { WriteNode } from "../plan.ts";
import { lowerArguments } from "./arguments.ts";
import { type Owner, ownerOf } from "./owners.ts";
import { settleNames } from "./settle-names.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "write-property": {
      node: WriteNode;
      target: ast.MemberExpression;
      owner: Owner | null;
      silent: boolean;
      check: number | null;
      isDiscarded: boolean;
    };
    "write-statement": { statement: ast.ExpressionStatement; target: ast.MemberExpression; check: number | null };
    "loose-target": { node: ast.MemberExpression };
    "loose-delete": {
      node: ast.UnaryExpression;
      target: ast.MemberExpression;
      optional: { link: ast.MemberExpression; temporary: string } | null;
    };
    "invalid-target": { node: ast.CallExpression };
  }
}

/** A write that is a whole statement can have its own `try`, which is faster than a call. At top level, that is not worth its length. */
function wholeStatement({ analysis, settings }: Lowering, site: MemberSite): ast.ExpressionStatement | undefined {
  const { node, parent, statement, context } = site;
  if (statement?.type !== "ExpressionStatement" || statement.expression !== parent) return undefined;
  // A write to `arguments` may be wrapped already.
  if (site.object?.binding?.kind === "arguments") return undefined;
  if (context.owner === analysis.top || settings.traces || statement.start !== node.start) return undefined;
  // In a constant, a function would take the constant's name. After a long value, an error would be placed on its last line.
  const operands = [node.object, node.property, assignmentIn(parent)?.value];
  const isOneLine = !context.inclusion.file.text.slice(parent.start, parent.end).includes("\n");
  return isOneLine && !operands.some(isAnonymousDefinition) ? statement : undefined;
}

function lowerWrite(lowering: Lowering, site: MemberSite, silent: boolean): void {
  const { node, use, parent, context } = site;
  const { names, analysis } = lowering;
  if (use !== "assign" && use !== "update") {
    if (silent) lowering.add(context, { kind: "loose-target", node });
    return;
  }
  const check = use === "update" && lowering.settings.warnings !== "off" ? propertyCheck(lowering, site) : null;
  if (!silent && check === null) return;
  const statement = silent ? wholeStatement(lowering, site) : undefined;
  if (statement) {
    if (use === "update") lowering.useTemporaries(context, parent, [names.value]);
    lowering.add(context, { kind: "write-statement", statement, target: node, check });
    return;
  }
  const owner = use === "update" ? ownerOf(lowering, site) : null;
  if (owner) {
    const temporaries = [names.value];
    if ("temporary" in owner) temporaries.push(owner.temporary);
    if (node.computed) temporaries.push(names.key);
    if (parent.type === "UpdateExpression" && !parent.prefix && !analysis.discarded.has(parent))
      temporaries.push(names.previous);
    lowering.useTemporaries(context, parent, temporaries);
  }
  const isDiscarded = analysis.discarded.has(parent);
  lowering.add(context, {
    kind: "write-property",
    node: parent as WriteNode,
    target: node,
    owner,
    silent,
    check,
    isDiscarded,
  });
}

function lowerDelete(lowering: Lowering, { node: target, parent, context, optionalLink }: MemberSite): void {
  // Taken apart, `a.f?.().b` would lose its `this`.
  if (optionalLink?.type === "CallExpression") return;
  const node = lowering.analysis.deletes.get(
    parent.type === "ChainExpression" ? parent : target,
  ) as ast.UnaryExpression;
  const optional = optionalLink && { link: optionalLink, temporary: lowering.names.owner(context.keyDepth) };
  if (optional) lowering.useTemporaries(context, node, [optional.temporary]);
  lowering.add(context, { kind: "loose-delete", node, target, optional });
}

/** With `exact`, a write or a `delete` that a script would ignore does not throw. Also adds the warnings for properties. */
export function lowerProperties(lowering: Lowering): void {
  lowering.need(settleNames);
  // A trace shows the value of a write, which is then no longer discarded.
  lowering.need(lowerFrames);
  const replaced = lowering.need(lowerArguments);
  const { exact, warnings } = lowering.settings;
  for (const site of lowering.analysis.members) {
    const { node, use, context } = site;
    const silent =
      exact && !context.strict && node.object.type !== "Super" && node.property.type !== "PrivateIdentifier";
    if (isWrite(use)) {
      if (node.object.type !== "Super") lowerWrite(lowering, site, silent);
    } else if (use === "delete") {
      if (silent) lowerDelete(lowering, site);
    } else if (warnings !== "off" && !replaced.has(node)) addPropertyCheck(lowering, site);
  }
  for (const { node, context } of lowering.analysis.invalidTargets)
    lowering.add(context, { kind: "invalid-target", node });
}
