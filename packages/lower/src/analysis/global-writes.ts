import { type Analysis, isWrite, type MemberSite } from "./model.ts";
import { assignmentIn, staticKey } from "./queries.ts";

const USUAL_NAMES: ReadonlySet<string> = new Set(["window", "self", "globalThis", "global", "root"]);

/** The top level's `this`, a usual name for the global object, or a parameter of a wrapper such as `(function (w) {…})(this)`. */
function mayBeOnGlobalObject({ node, object, context }: MemberSite): boolean {
  if (node.object.type === "ThisExpression") return context.owner.thisOwner.kind === "top-level";
  if (!object) return false;
  const { binding } = object;
  if (binding?.kind !== "parameter") return USUAL_NAMES.has(object.node.name);
  const { holder, node: wrapper } = binding.scope.owner;
  return USUAL_NAMES.has(object.node.name) || (holder?.type === "CallExpression" && holder.callee === wrapper);
}

/** The names that the program may set through the global object. `window.app = app` changes nothing, if `app` is a global. */
export function namesSetOnGlobalObject({ members }: Analysis): Set<string> {
  const names = new Set<string>();
  for (const site of members) {
    if (!isWrite(site.use) || !mayBeOnGlobalObject(site)) continue;
    const key = staticKey(site.node.property, site.node.computed);
    if (key === undefined) continue;
    const value = assignmentIn(site.parent)?.value;
    if (value?.type !== "Identifier" || value.name !== key || !site.context.scope.lookUp(key)?.isGlobal) names.add(key);
  }
  return names;
}
