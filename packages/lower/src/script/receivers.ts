import type { ast } from "@gtkds/core-parser";
import { type Context, type FunctionInfo, isWrite, type ThisSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

/** What stands for `this`: itself, the global object, the function's variable for it, or a call that boxes it. */
export type Receiver = "plain" | "global" | "alias" | "boxed";

declare module "../plan.ts" {
  interface Rewrites {
    receiver: { node: ast.ThisExpression; receiver: Receiver; isDeleted: boolean };
  }
  interface Setups {
    receiver: { boxing: Boxing | "unless-new" };
  }
}

type Boxing = "none" | "nullish" | "full";

function isWrittenAsMethod({ holder, member }: FunctionInfo): boolean {
  if (member || holder?.type === "Property") return true;
  return holder?.type === "AssignmentExpression" && holder.left.type === "MemberExpression";
}

function mayBeConstructor(info: FunctionInfo): boolean {
  return info.member ? info.member === info.member.owner.constructorMember : !isWrittenAsMethod(info);
}

/** How much of a script's treatment of `this` one use can tell apart. */
function boxingFor({ use, outerUse, context }: ThisSite, exact: boolean): Boxing {
  if (use !== "object" || (exact && outerUse !== "value" && outerUse !== "test" && outerUse !== "object"))
    return "full";
  if (isWrittenAsMethod(context.owner.thisOwner)) return exact ? "nullish" : "none";
  return outerUse && isWrite(outerUse) ? "full" : "nullish";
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

/** Keeps `this` in a variable in the functions where a module's differs from a script's, and returns those. */
function aliasReceivers(lowering: Lowering): ReadonlySet<FunctionInfo> {
  const { analysis, settings } = lowering;
  const boxings = new Map<FunctionInfo, Boxing>();
  const need = ({ owner: { thisOwner } }: Context, boxing: Boxing): void => {
    if (boxing !== "none" && !thisOwner.strict && thisOwner !== analysis.top && boxings.get(thisOwner) !== "full")
      boxings.set(thisOwner, boxing);
  };
  // In a gtkDS class, `super(…)` may replace `this`.
  for (const { context } of analysis.superCalls)
    if (context.owner.thisOwner.member) boxings.set(context.owner.thisOwner, "none");
  for (const site of analysis.thisSites) need(site.context, boxingFor(site, settings.exact));
  for (const { context } of analysis.evals) need(context, "full");

  for (const [info, boxing] of boxings) {
    lowering
      .bodyOf(info)
      .setups.push({ kind: "receiver", boxing: boxing === "full" && mayBeConstructor(info) ? "unless-new" : boxing });
  }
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
