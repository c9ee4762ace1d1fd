import { type Context, type FunctionInfo, isWrite, type ThisSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import type { Receiver } from "../plan.ts";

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
export function receiverAt({ analysis, aliasedReceivers }: Lowering, context: Context): Receiver {
  const { thisOwner } = context.owner;
  if (thisOwner === analysis.top) return "global";
  if (!aliasedReceivers.has(thisOwner)) return "plain";
  if (inBodyOfThisOwner(context)) return "alias";
  return thisOwner.strict ? "plain" : "boxed";
}

/** In a script, `this` is the global object at top level and in a plain call, and a primitive is boxed. */
export function lowerReceivers(lowering: Lowering): void {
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
    lowering.aliasedReceivers.add(info);
    lowering
      .bodyOf(info)
      .setups.push({ kind: "receiver", boxing: boxing === "full" && mayBeConstructor(info) ? "unless-new" : boxing });
  }
  for (const { node, context, use } of analysis.thisSites) {
    const receiver = receiverAt(lowering, context);
    if (receiver !== "plain") lowering.add(context, { kind: "receiver", node, receiver, isDeleted: use === "delete" });
  }
}
