import type { MemberSite } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";
import { type Receiver, receiverAt } from "./receivers.ts";

/** The object of a property lookup, for code that needs it again. */
export type Owner = { temporary: string } | { variable: string } | { receiver: Receiver };

/** How to name the object of a lookup a second time. It needs a temporary unless naming it has no effect and gives the same. */
export function ownerOf(lowering: Lowering, { node, object, context }: MemberSite): Owner {
  if (node.object.type === "ThisExpression") {
    const receiver = receiverAt(lowering, context);
    if (receiver !== "boxed") return { receiver };
  } else if (object && !object.detours) {
    const { binding } = object;
    const keyMayAssign = node.computed && node.property.type !== "Identifier" && node.property.type !== "Literal";
    const isStable = binding
      ? !binding.isGlobal && !binding.writtenElsewhere && (!keyMayAssign || binding.writes === 0)
      : STANDARD_GLOBALS.has(object.node.name);
    if (isStable) return { variable: binding?.output ?? object.node.name };
  }
  return { temporary: lowering.names.owner(context.keyDepth) };
}
