import type { ast } from "@gtkds/core-parser";
import {
  type Analysis,
  type Binding,
  type Context,
  isCall,
  isTarget,
  type Reference,
  Scope,
} from "../analysis/model.ts";
import { type HostName, PLACE_CONSTANTS } from "../analysis/names.ts";
import { displayName, memberAround, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { implicitGlobals } from "../script/globals.ts";
import { renameReservedNames } from "../script/reserved-names.ts";
import { scopeObjects } from "../script/scope-objects.ts";
import { spellOutKey } from "../script/shorthand.ts";

declare module "../plan.ts" {
  interface Rewrites {
    assert: { node: ast.Identifier; place: number };
  }
  interface Setups {
    host: { name: HostName; spelled: string };
    "host-overrides": { name: string; hostNames: string[] };
    "to-source": object;
  }
}

const GLOBAL_OBJECT_NAMES = ["globalThis", "window", "self", "global"];

/** Of these names, those that the script shows a sign of setting on the global object. */
function setOnGlobalObject(names: string[], { members, undeclared, thisSites, mentioned, top }: Analysis): string[] {
  // Scripts have many names for that object, so a write to any variable counts, and to any `this` outside a class.
  const written = new Set<string | undefined>();
  for (const { node, use, object, context } of members) {
    const mayBeGlobal = object || (node.object.type === "ThisExpression" && !memberAround(context));
    if (isTarget(use) && mayBeGlobal) written.add(staticKey(node.property, node.computed));
  }
  // `Object.assign(globalThis, { assert })` and `this[name] = …` need the name to be spelled somewhere.
  const isOpen = [
    ...undeclared.filter(({ node }) => GLOBAL_OBJECT_NAMES.includes(node.name)),
    ...thisSites.filter(({ context }) => context.owner.thisOwner === top),
  ].some(({ use, parent }) => use === "value" || (parent.type === "MemberExpression" && parent.computed));
  return names.filter((name) => written.has(name) || (isOpen && mentioned.has(name)));
}

/**
 * A host name is a variable of the module, so that other scripts never see it. But to the script it is a global, and
 * `globalThis.assert = mine` must replace it. Each use of such a name first asks an object that has just those names
 * which the global object has been given since the module started. Returns the variable for that object.
 */
function allowOverrides(lowering: Lowering, supplied: Binding[]): string | undefined {
  const { analysis } = lowering;
  // The words of the command line are no global.
  const names = supplied.flatMap(({ name }) => (name === "arguments" ? [] : name));
  const hostNames = names.length > 0 ? setOnGlobalObject(names, analysis) : [];
  if (hostNames.length === 0) return undefined;
  const overrides = new Scope("body", null, analysis.top);
  for (const reference of analysis.references) {
    if (reference.binding?.kind === "host" && hostNames.includes(reference.node.name))
      reference.detours = [...(reference.detours ?? []), overrides];
  }
  const name = lowering.need(scopeObjects)(overrides);
  lowering.plan.top.setups.push({ kind: "host-overrides", name, hostNames });
  return name;
}

function callsToSource({ notableMembers, evals }: Analysis): boolean {
  return (
    notableMembers.some(({ node, use }) => isCall(use) && staticKey(node.property, node.computed) === "toSource") ||
    evals.some(({ names }) => names?.has("toSource"))
  );
}

/** Supplies the parts of the host library that the script uses. Returns what `allowOverrides` does. */
export function lowerHostNames(lowering: Lowering): string | undefined {
  lowering.need(renameReservedNames);
  const { analysis, settings, plan } = lowering;
  const supplied = [...(analysis.top.body.bindings?.values() ?? [])].filter(({ kind }) => kind === "host");
  for (const { name, output } of supplied)
    plan.top.setups.push({ kind: "host", name: name as HostName, spelled: output });
  if (settings.dialect && callsToSource(analysis)) plan.top.setups.push({ kind: "to-source" });
  const overrides = allowOverrides(lowering, supplied);
  explainAsserts(lowering);
  return overrides;
}

/** Tells each call of `assert` its expression. */
function explainAsserts(lowering: Lowering): void {
  const { top, references } = lowering.analysis;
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
