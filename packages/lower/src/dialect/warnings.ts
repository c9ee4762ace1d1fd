import type { ast } from "@gtkds/core-parser";
import type { LookupKind } from "@gtkds/runtime";
import { KnownMembers } from "../analysis/known-members.ts";
import { type Context, isCall, isWrite, type MemberSite, type Reference, type Use } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import { staticKey } from "../analysis/queries.ts";
import { MOST_NESTED_LINKS } from "../analysis/walk-expressions.ts";
import type { Lowering } from "../lowering.ts";
import type { Check } from "../plan.ts";
import { lowerArguments } from "../script/arguments.ts";
import { type Owner, ownerOf } from "../script/owners.ts";
import { settleNames } from "../script/settle-names.ts";
import { spellOutKey } from "../script/shorthand.ts";
import { fitsConditional, fitsSequence } from "./bare-checks.ts";

declare module "../plan.ts" {
  interface Rewrites {
    /** With `isBare`, here and below, the check needs no parentheses around it. */
    "check-variable": { node: ast.Identifier; spelled: string; check: number; isBare: boolean };
    "check-before": { node: ast.Node; spelled: string; check: number };
    "check-value": { node: ast.Node; check: number; isCallee: boolean; isBare: boolean };
    "check-property": {
      node: ast.MemberExpression;
      owner: Owner | null;
      optionalLink: ast.MemberExpression | null;
      isConstructed: boolean;
      isBare: boolean;
      check: number;
    };
    /** A property whose value is the object of the next link. It stays in `value` for that link. */
    "check-object": { node: ast.MemberExpression; owner: Owner; value: string; check: number };
    "check-method": {
      node: ast.CallExpression;
      callee: ast.MemberExpression;
      owner: Owner;
      check: number;
      isBare: boolean;
    };
  }
}

function isLookup(use: Use): boolean {
  return use === "value" || use === "object" || use === "new" || use === "update" || isTest(use) || isCall(use);
}

function isTest(use: Use): boolean {
  return use === "test" || use === "optional-callee";
}

/**
 * For these uses the runtime throws the "not a function" error itself, as the engine's would quote our check and not
 * the source.
 */
function mustBeFunction(use: Use): boolean {
  return use === "callee" || use === "new" || use === "tag";
}

function addCheck(
  { plan }: Lowering,
  { inclusion }: Context,
  offset: number,
  text: Check["text"],
  kind: LookupKind,
  hint?: string,
): number {
  return plan.checks.push({ inclusion, offset, text, kind, hint }) - 1;
}

/** The index of the check for a name, or `null` if it needs none. */
export function variableCheck(lowering: Lowering, reference: Reference): number | null {
  const { node, use, binding, context, detours } = reference;
  const { name } = node;
  if (!isLookup(use) || context.guard || name === "undefined") return null;
  const isQuiet = isTest(use) && lowering.settings.warnings !== "all";
  if (binding) {
    if (isQuiet) return null;
    const isCallee = mustBeFunction(use) && (binding.isGlobal || detours !== null);
    return addCheck(lowering, context, node.start, name, isCallee ? "call" : "read");
  }
  // Under `with`, a name that is tested may well be a property that is undefined.
  if (STANDARD_GLOBALS.has(name) || (isQuiet && detours)) return null;
  const plainKind = mustBeFunction(use) ? "call" : "read";
  const kind = detours ? plainKind : (`undeclared-${isQuiet ? "tested" : plainKind}` as const);
  return addCheck(lowering, context, node.start, name, kind, lowering.suggestions.for(name, context));
}

/** A local variable can be read twice, so its check needs no temporary. */
export function addVariableCheck(lowering: Lowering, reference: Reference, check: number, isLocal: boolean): void {
  const { node, use, parent, context, binding } = reference;
  const isBare = fitsConditional(reference);
  spellOutKey(lowering, reference);
  if (!binding || !isLocal) {
    lowering.useTemporaries(context, node, [lowering.names.value]);
    lowering.add(context, { kind: "check-value", node, check, isCallee: mustBeFunction(use), isBare });
  } else if (use === "update" || mustBeFunction(use)) {
    lowering.add(context, { kind: "check-before", node: parent, spelled: binding.output, check });
  } else lowering.add(context, { kind: "check-variable", node, spelled: binding.output, check, isBare });
}

/** The index of the check for a property, or `null` if it needs none. */
export function propertyCheck(lowering: Lowering, { node, use, context, linksAfter }: MemberSite): number | null {
  if (!isLookup(use) || context.guard || linksAfter > MOST_NESTED_LINKS) return null;
  if (lowering.settings.warnings !== "all" && (isTest(use) || node.computed || node.optional)) return null;
  return addCheck(lowering, context, node.property.start, node, mustBeFunction(use) ? "call" : "read");
}

/** Parentheses end an optional chain, so a check fits only at its end or before another `?.`. */
function optionalLinkToCheck({ node, parent, optionalLink }: MemberSite): ast.MemberExpression | null {
  if (parent.type !== "ChainExpression" && !(parent.type === "MemberExpression" && parent.optional)) return null;
  let link: ast.Expression | ast.Super = node;
  while (link !== optionalLink && link.type === "MemberExpression" && !link.computed) link = link.object;
  return link === optionalLink && link.type === "MemberExpression" ? link : null;
}

/** `Point.prototype`, where `Point` is a declared function that nothing replaces. */
function isOwnPrototype({ node, object }: MemberSite): boolean {
  const functions = object?.binding?.functions;
  if (
    !functions ||
    object.detours ||
    object.binding?.writes !== 0 ||
    staticKey(node.property, node.computed) !== "prototype"
  )
    return false;
  return functions.every((info) => !info.node?.async);
}

function isActivation({ property, computed }: ast.MemberExpression): boolean {
  const key = staticKey(property, computed);
  return key === "caller" || key === "arguments";
}

/** The value of the link that was checked last, if a temporary still holds it. */
interface Held {
  node: ast.Node | null;
  variable: string;
}

function addPropertyCheck(lowering: Lowering, site: MemberSite, held: Held): void {
  if (site.use === "object" && isOwnPrototype(site)) return;
  const { node, use, parent, context } = site;
  const { names } = lowering;
  const optionalLink = site.optionalLink && optionalLinkToCheck(site);
  if (site.optionalLink && (!optionalLink || use === "new")) return;
  const isSuper = node.object.type === "Super";
  if (isCall(use) && (use !== "callee" || parent.type !== "CallExpression" || isSuper)) return;
  const check = propertyCheck(lowering, site);
  if (check === null) return;

  // The object gives a method its `this`, a message its near name, and an optional chain its way out.
  let owner: Owner | null = null;
  if (optionalLink) owner = { temporary: names.owner(context.keyDepth) };
  else if (use === "callee" || (!node.computed && !isSuper))
    owner =
      held.node === node.object && context.inBody && !node.computed
        ? { variable: held.variable }
        : ownerOf(lowering, site);
  const ownerTemporaries = owner && "temporary" in owner ? [owner.temporary] : [];

  if (owner && use === "object" && !optionalLink) {
    const first = names.owner(context.keyDepth);
    const value =
      ownerTemporaries.length > 0 || ("variable" in owner && owner.variable === first)
        ? names.owner(context.keyDepth, true)
        : first;
    lowering.useTemporaries(context, node, [value, ...ownerTemporaries]);
    lowering.add(context, { kind: "check-object", node, owner, value, check });
    // Other features put a stand-in in place of a function whose `toString` is borrowed, or whose `caller` is read.
    held.node =
      staticKey(node.property, node.computed) === "toString" || isActivation(parent as ast.MemberExpression)
        ? null
        : node;
    held.variable = value;
    return;
  }
  const checked = use === "callee" ? parent : node;
  lowering.useTemporaries(context, checked, [names.value, ...ownerTemporaries]);
  if (owner && checked.type === "CallExpression") {
    const isBare = fitsSequence(lowering, site);
    lowering.add(context, { kind: "check-method", node: checked, callee: node, owner, check, isBare });
  } else {
    const isConstructed = use === "new";
    const isBare = fitsConditional(site);
    lowering.add(context, { kind: "check-property", node, owner, optionalLink, check, isConstructed, isBare });
  }
}

/** Adds the warnings for properties that are read. The one in `o.n++` is part of that write. */
export function checkProperties(lowering: Lowering): void {
  if (lowering.settings.warnings === "off") return;
  lowering.need(settleNames);
  const known = new KnownMembers(lowering.analysis);
  const replaced = lowering.need(lowerArguments);
  const held: Held = { node: null, variable: "" };
  for (const site of lowering.analysis.members)
    if (!isWrite(site.use) && !replaced.has(site.node) && !known.has(site)) addPropertyCheck(lowering, site, held);
}
