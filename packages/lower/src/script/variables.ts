import type { ast } from "@gtkds/core-parser";
import { findDefinedReads } from "../analysis/defined-values.ts";
import { isCall, isTarget, isWrite, type Reference } from "../analysis/model.ts";
import { assignmentIn, isAnonymousDefinition } from "../analysis/queries.ts";
import { lowerFrames } from "../debug/frames.ts";
import { lowerPlaceConstant } from "../dialect/host-names.ts";
import { addVariableCheck, variableCheck } from "../dialect/warnings.ts";
import type { Lowering } from "../lowering.ts";
import type { WriteNode } from "../plan.ts";
import { type Access, accessTo } from "./access.ts";
import { renameRepeatedParameters } from "./repeated-parameters.ts";
import { settleNames } from "./settle-names.ts";
import { spellOutKey } from "./shorthand.ts";

declare module "../plan.ts" {
  interface Rewrites {
    /** With `explains`, calling a name that is missing throws an error that quotes the name. */
    read: { node: ast.Identifier; access: Access; call: "none" | "plain" | "optional"; explains: boolean };
    target: { node: ast.Identifier; access: Access; check: number | null };
    "name-operator": { node: ast.UnaryExpression; access: Access };
    "write-variable": { node: WriteNode; access: Access; check: number | null; isDiscarded: boolean };
  }
}

/** The output can use the name just as the script does. */
function isOrdinary({ binding, detours, use }: Reference): boolean {
  if (!binding || detours || binding.isGlobal || binding.output !== binding.name || use === "delete") return false;
  return !isWrite(use) || (binding.kind !== "own-name" && binding.kind !== "arguments" && binding.kind !== "const");
}

function lowerRead(lowering: Lowering, reference: Reference, access: Access, checked: boolean): void {
  const { node, use, parent, context } = reference;
  const isUnchanged = access.read === "plain" && access.spelled === node.name && access.detours.length === 0;
  if (
    use === "delete" ||
    (use === "typeof" && !isUnchanged && (access.read !== "optional" || access.detours.length > 0))
  ) {
    lowering.add(context, { kind: "name-operator", node: parent as ast.UnaryExpression, access });
  } else if (!isUnchanged && use !== "typeof") {
    // `eval` must not be wrapped to give it a receiver, since a call is a direct `eval` only if it gets the real
    // function.
    const call = !isCall(use) || node.name === "eval" ? "none" : use === "optional-callee" ? "optional" : "plain";
    const explains = (call === "plain" || use === "new") && !checked && access.read === "optional";
    spellOutKey(lowering, reference);
    lowering.add(context, { kind: "read", node, access, call, explains });
  }
}

function lowerWrite(lowering: Lowering, reference: Reference, access: Access, check: number | null): void {
  const { node, use, parent, context } = reference;
  const { names, analysis } = lowering;
  const hasDetours = access.detours.length > 0;
  const isAssignable =
    !hasDetours && access.write !== "silent" && access.write !== "ignored" && access.write !== "refused";
  if (isAssignable && check === null && access.write === "plain" && access.spelled === node.name) return;

  const value = assignmentIn(parent)?.value;
  if (isAnonymousDefinition(value) && parent.start === node.start)
    lowering.add(context, { kind: "keep-name", node: value, name: node.name });
  if (!hasDetours && (use === "assign" || use === "update") && (!isAssignable || check !== null)) {
    const isDiscarded = analysis.discarded.has(parent);
    if (parent.type === "UpdateExpression" || check !== null)
      lowering.useTemporaries(context, parent, [names.value, names.previous]);
    lowering.add(context, { kind: "write-variable", node: parent as WriteNode, access, check, isDiscarded });
  } else {
    spellOutKey(lowering, reference);
    lowering.add(context, { kind: "target", node, access, check });
  }
}

/** Rewrites each use of a name that a module would treat differently, and adds the warnings for names. */
export function lowerVariables(lowering: Lowering): void {
  lowering.need(settleNames);
  // A trace shows the value of a write, which is then no longer discarded.
  lowering.need(lowerFrames);
  const renamedParameters = lowering.need(renameRepeatedParameters);
  const { references } = lowering.analysis;
  const defined = lowering.settings.warnings === "off" ? null : findDefinedReads(lowering.analysis);
  for (let order = 0; order < references.length; order++) {
    const reference = references[order];
    if (!reference.binding && lowerPlaceConstant(lowering, reference)) continue;
    const check = defined && !defined[order] ? variableCheck(lowering, reference) : null;
    const isLocal = reference.binding?.isGlobal === false && !reference.detours;
    if (check !== null && (isLocal || !isTarget(reference.use))) addVariableCheck(lowering, reference, check, isLocal);
    if (isOrdinary(reference) || renamedParameters.has(reference.node)) continue;

    const access = accessTo(lowering, reference);
    if (!isTarget(reference.use)) lowerRead(lowering, reference, access, check !== null);
    else if (reference.use !== "declare") lowerWrite(lowering, reference, access, isLocal ? null : check);
    else if (access.spelled !== access.name) {
      spellOutKey(lowering, reference);
      lowering.add(reference.context, { kind: "rename", node: reference.node, spelled: access.spelled });
    }
  }
}
