import type { ast } from "@gtkds/core-parser";
import { assignmentIn, dottedPath, type FunctionInfo, isWrite, type ThisSite } from "@gtkds/lower";
import { isNullish } from "../facts/receivers.ts";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";

/** `(function () { … })()`, or the same with `.call(null)`, which nothing else can call. */
function isOnlyCalledPlainly(migration: Migration, { node, holder, outside, binding, body }: FunctionInfo): boolean {
  if (!node || !holder || !outside || binding?.isUsed || body.bindings?.has("arguments")) return false;
  if (holder.type === "CallExpression") return holder.callee === node;
  const call = /^(?:call|apply)$/.test(keyOf(holder) ?? "") && migration.parentOf({ node: holder, context: outside });
  return Boolean(call && call.type === "CallExpression" && (!call.arguments[0] || isNullish(call.arguments[0])));
}

/** A method that strings, numbers or booleans inherit. */
function isOnPrimitives({ holder }: FunctionInfo): boolean {
  const target = assignmentIn(holder)?.target;
  const owner = target?.type === "MemberExpression" ? dottedPath(target.object) : undefined;
  return /^(?:String|Number|Boolean|Object)\.prototype$/.test(owner ?? "");
}

/** Whether a use of `this` can tell a primitive from the object around it. */
function seesBoxing({ use, outerUse, parent }: ThisSite): boolean {
  if (use === "object") return outerUse === "delete" || (outerUse !== null && isWrite(outerUse));
  if (parent.type === "BinaryExpression") return /^(?:[=!]==?|in|instanceof)$/.test(parent.operator);
  return parent.type !== "TemplateLiteral" && !(parent.type === "UnaryExpression" && /^[-+~]$/.test(parent.operator));
}

/** The `this` of `(function () { … }).call(this)`, where the function makes no use of it. */
function isUnusedReceiver(
  migration: Migration,
  { node, parent, context }: ThisSite,
  users: Map<FunctionInfo, unknown>,
): boolean {
  if (parent.type !== "CallExpression" || parent.arguments[0] !== node || keyOf(parent.callee) !== "call") return false;
  const info = migration.flow.functionAt((parent.callee as ast.MemberExpression).object, context);
  return info !== undefined && !users.has(info) && migration.analysis.evals.length === 0;
}

/**
 * In a script, `this` is the global object at top level and in a plain call, and a primitive is wrapped in an object.
 * `this.x`  →  `window.x`, or `(this ?? window).x` in a function that is also called in other ways
 */
export function rewriteThis(migration: Migration): void {
  const { analysis, receivers } = migration;
  const users = groupBy(migration.own(analysis.thisSites), ({ context }) => context.owner.thisOwner);
  for (const [info, sites] of users) {
    if (info.strict && info !== analysis.top) continue;
    const isGlobal = info === analysis.top || isOnlyCalledPlainly(migration, info);
    const mayBeGlobal = receivers.calledPlainly.has(info);
    const mayBePrimitive = receivers.calledOnPrimitive.has(info) || isOnPrimitives(info);
    for (const site of sites) {
      const { node, parent, context, use } = site;
      if (use === "delete" || isUnusedReceiver(migration, site, users)) continue;
      const global = migration.globalObject(context);
      const isAlone =
        /^(?:VariableDeclarator|ReturnStatement|ArrayExpression|Property)$/.test(parent.type) ||
        (use === "value" && /^(?:Call|New|Assignment)Expression$/.test(parent.type));
      const receiver = mayBeGlobal ? `this ?? ${global}` : "this";
      let text = isAlone ? receiver : `(${receiver})`;
      if (isGlobal) text = global;
      else if (mayBePrimitive && seesBoxing(site)) text = `${migration.builtIn("Object", context)}(${receiver})`;
      else if (!mayBeGlobal) continue;
      if (!isGlobal && mayBePrimitive && site.outerUse && isWrite(site.outerUse))
        migration.warn(
          site,
          "if 'this' is a string or a number here, what is written on it is now lost at once",
          "keep 'Object(this)' in a variable",
        );
      migration.editor(context).change(node, use === "new" && text.endsWith(")") ? `(${text})` : text);
    }
  }
}
