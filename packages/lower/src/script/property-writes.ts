import type { ast } from "@gtkds/core-parser";
import { type Context, type FunctionInfo, isWrite, type MemberSite } from "../analysis/model.ts";
import { assignmentIn, isAnonymousDefinition } from "../analysis/queries.ts";
import { lowerFrames } from "../debug/frames.ts";
import { propertyCheck } from "../dialect/warnings.ts";
import type { Lowering } from "../lowering.ts";
import type { WriteNode } from "../plan.ts";
import { type Guard, guards } from "./guards.ts";
import { type Owner, ownerOf } from "./owners.ts";
import { settleNames } from "./settle-names.ts";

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
    /** A statement that goes into a `try` as it is. */
    "try-write": { statement: ast.ExpressionStatement; target: ast.MemberExpression; owner: Owner; key: string | null };
    /** One whose operands are evaluated first. `owner` is set if the object needs no constant. */
    "write-statement": {
      statement: ast.ExpressionStatement;
      target: ast.MemberExpression;
      owner: Owner | null;
      check: number | null;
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

/** `(function () {…})()`, with `.call(…)` or not, and the factory that such a wrapper is given. */
function isCalledAtOnce({ node, holder }: FunctionInfo): boolean {
  if (holder?.type === "MemberExpression") return holder.object === node;
  if (holder?.type !== "CallExpression") return false;
  const { callee } = holder;
  return callee.type === "FunctionExpression" || (callee.type === "Identifier" && callee.name === "define");
}

/** Code that sets a script up. A wrong guess only costs time. */
function runsOnce({ analysis }: Lowering, start: Context): boolean {
  let context: Context | null = start;
  while (context && !context.loop) {
    if (context.owner === analysis.top || context.owner === analysis.commonJs) return true;
    context = isCalledAtOnce(context.owner) ? context.owner.outside : null;
  }
  return false;
}

/** The output's name for a variable that can be read with no effect. */
function plainVariable(node: ast.SyntaxNode, { scope }: Context): string | undefined {
  if (node.type !== "Identifier") return undefined;
  for (let outer: typeof scope | null = scope; outer && !outer.isDynamic; outer = outer.parent) {
    const binding = outer.bindings?.get(node.name);
    if (binding) return binding.isGlobal ? undefined : binding.output;
  }
  return undefined;
}

/** It runs none of the script's code and throws no TypeError, so one that is caught around it must be the write's. */
function isInert(node: ast.SyntaxNode | null, context: Context): boolean {
  switch (node?.type) {
    case undefined:
    case "Literal":
    case "ThisExpression":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return true;
    case "Identifier":
      return plainVariable(node, context) !== undefined;
    case "UnaryExpression":
      return (node.operator === "!" || node.argument.type === "Literal") && isInert(node.argument, context);
    case "LogicalExpression":
      return isInert(node.right, context) && node.left.type === "Identifier" && isInert(node.left, context);
    case "ArrayExpression":
      return node.elements.every((element) => isInert(element, context));
    case "ObjectExpression":
      return node.properties.every(
        (item) => item.type === "Property" && !item.computed && isInert(item.value, context),
      );
    default:
      return false;
  }
}

/** The object, if the output can name it again after the value has been evaluated and still get the same. */
function repeatableOwner(lowering: Lowering, site: MemberSite, rest: string): Owner | null {
  const binding = site.object?.binding;
  // A check belongs where the name stands, and `arguments` can change a parameter without naming it.
  if (site.object && (lowering.settings.warnings !== "off" || !binding)) return null;
  if (binding?.kind === "parameter" && binding.scope.bindings?.has("arguments")) return null;
  if (binding && binding.writes > 0 && rest.includes(binding.name) && /=|\+\+|--/.test(rest)) return null;
  const owner = ownerOf(lowering, site);
  return "temporary" in owner ? null : owner;
}

/**
 * Gives a write that is a whole statement a `try` of its own, if it can. That is much faster than a call of a setter,
 * which uses up what the engine is willing to inline. It also lets V8 count a constructor's `this.name = …`.
 */
function tryAsStatement(lowering: Lowering, site: MemberSite, check: number | null): boolean {
  const { node: target, use, parent, statement, context } = site;
  if (statement?.type !== "ExpressionStatement" || statement.expression !== parent) return false;
  // A write to `arguments` may be wrapped already.
  if (site.object?.binding?.kind === "arguments" || lowering.settings.traces || statement.start !== target.start)
    return false;
  const { text } = context.inclusion.file;
  const value = parent.type === "AssignmentExpression" ? parent.right : null;
  const isPlain = use === "assign" && isInert(value, context);
  const rest =
    text.slice(target.object.end, target.end) + (value && !isPlain ? text.slice(value.start, value.end) : "");
  const owner = repeatableOwner(lowering, site, rest);
  const { property, computed } = target;
  const key = !computed ? null : property.type === "Literal" ? property.raw : plainVariable(property, context);
  if (owner && isPlain && key !== undefined && !/^0\d|\\/.test(key ?? "")) {
    lowering.add(context, { kind: "try-write", statement, target, owner, key });
    return true;
  }
  // In a constant, a function would take the constant's name. After a long value, an error would be placed on its last line.
  const operands = [target.object, property, assignmentIn(parent)?.value];
  if (operands.some(isAnonymousDefinition) || text.slice(parent.start, parent.end).includes("\n")) return false;
  if (parent.type === "UpdateExpression" || check !== null)
    lowering.useTemporaries(context, parent, [lowering.names.value]);
  lowering.add(context, { kind: "write-statement", statement, target, owner, check });
  return true;
}

function storeFor(lowering: Lowering, guard: Guard, context: Context): Store {
  if (guard === "none") return "itself";
  // For code that runs once, the shortest form is the best.
  if (guard === "trap" || runsOnce(lowering, context)) return "helper";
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
  // Taken apart, `a.f?.().b` would lose its `this`.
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
