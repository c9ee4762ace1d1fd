import type { ast } from "@gtkds/core-parser";
import type { Context, FunctionInfo, ThisSite, WrittenFunction } from "../analysis/model.ts";
import { isPlainFunction } from "../analysis/queries.ts";
import { knownClasses } from "../dialect/known-classes.ts";
import type { Lowering } from "../lowering.ts";
import { blockLikeBodies } from "./block-like-bodies.ts";
import { parameterNames } from "./parameters.ts";
import { type Boxing, ReceiverNeeds } from "./receiver-needs.ts";
import { type Self, selves } from "./self.ts";

/** What stands for `this`: itself, the global object, the function's variable for it, or a call that boxes it. */
export type Receiver = "plain" | "global" | "alias" | "boxed";

declare module "../plan.ts" {
  interface Rewrites {
    receiver: { node: ast.ThisExpression; receiver: Receiver; isDeleted: boolean };
  }
  interface Setups {
    receiver: { boxing: Boxing };
    "call-again": { self: Self; parameters: string[] };
  }
}

/** Whether the code is in the body, and not the parameters, of the function that gives it `this`. */
export function inBodyOfThisOwner(start: Context): boolean {
  let context = start;
  while (context.owner.kind === "arrow") context = context.owner.outside as Context;
  return context.inBody;
}

/** What stands for `this` at a place. */
export function receiverAt(lowering: Lowering, context: Context): Receiver {
  const { thisOwner } = context.owner;
  if (thisOwner === lowering.analysis.top) return "global";
  if (!lowering.need(aliasReceivers).has(thisOwner)) return "plain";
  if (inBodyOfThisOwner(context)) return "alias";
  return thisOwner.strict ? "plain" : "boxed";
}

/** V8 leaves room in an instance for this many properties more than it counts `this.name = …` in the constructor. */
const SPARE_PROPERTIES = 10;

/**
 * V8 sizes a constructor's instances by counting the `this.name = …` in its text. With `_$this` there it counts none, so
 * a large instance becomes a hash table, and each use of it several times slower. Such a constructor keeps its `this`,
 * and calls itself again in the rare case that the receiver must be boxed. Returns false if it is no such constructor.
 */
function tryToCallAgain(lowering: Lowering, info: FunctionInfo, sites: ThisSite[]): boolean {
  const { node, body, parameters, literal, member } = info;
  if (sites.filter(({ outerUse }) => outerUse === "assign").length <= SPARE_PROPERTIES) return false;
  // Nothing may run, or show, that the function is entered twice.
  const isSimple = node && isPlainFunction(node) && body === parameters && !body.bindings?.has("arguments");
  if (!isSimple || literal || member || info === lowering.analysis.commonJs || lowering.need(blockLikeBodies)(info))
    return false;
  const written = info as WrittenFunction;
  const self = lowering.need(selves).of(written);
  if (self)
    lowering.bodyOf(info).setups.unshift({ kind: "call-again", self, parameters: parameterNames(lowering, written) });
  return self !== null;
}

/** Keeps `this` in a variable in the functions where a module's differs from a script's, and returns those. */
export function aliasReceivers(lowering: Lowering): ReadonlySet<FunctionInfo> {
  const { thisSites, superCalls, evals, top } = lowering.analysis;
  const boxings = new Map<FunctionInfo, Boxing>();
  const uses = new Map<FunctionInfo, ThisSite[]>();
  const isScriptFunction = (info: FunctionInfo): boolean => !info.strict && info !== top;
  for (const { context } of evals) {
    const { thisOwner } = context.owner;
    if (isScriptFunction(thisOwner)) boxings.set(thisOwner, "full");
  }
  for (const site of thisSites) {
    const { thisOwner } = site.context.owner;
    const sites = uses.get(thisOwner);
    if (sites) sites.push(site);
    else if (isScriptFunction(thisOwner) && !boxings.has(thisOwner)) uses.set(thisOwner, [site]);
  }
  const needs = new ReceiverNeeds(lowering);
  for (const [info, sites] of uses) {
    const boxing = needs.of(info, sites);
    if (boxing !== "none" && !(needs.mayConstruct(info) && tryToCallAgain(lowering, info, sites)))
      boxings.set(info, boxing);
  }
  // If a gtkDS class may have a native base, `super(…)` replaces `this` with the instance that the base makes.
  for (const { context } of superCalls) {
    const { thisOwner } = context.owner;
    const known = thisOwner.member && lowering.need(knownClasses).get(thisOwner.member.owner);
    if (known && !known.hasOrdinaryBase && !boxings.has(thisOwner)) boxings.set(thisOwner, "none");
  }
  for (const [info, boxing] of boxings) lowering.bodyOf(info).setups.push({ kind: "receiver", boxing });
  return new Set(boxings.keys());
}

/** In a script, `this` is the global object at top level and in a plain call, and a primitive is boxed. */
export function lowerReceivers(lowering: Lowering): void {
  lowering.need(aliasReceivers);
  for (const { node, context, use } of lowering.analysis.thisSites) {
    const receiver = receiverAt(lowering, context);
    if (receiver !== "plain") lowering.add(context, { kind: "receiver", node, receiver, isDeleted: use === "delete" });
  }
}
