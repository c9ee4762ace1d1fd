import type { Script } from "@gtkds/core-parser";
import { assignmentIn, type FunctionInfo, isWrite, type Reference, referencesTo } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { type Migration, placeOf } from "../migration.ts";
import type { Place } from "../output/findings.ts";
import type { Reaches } from "./reach.ts";

/** `typeof value == "function"` or `value instanceof Function`. */
function isTestForFunction(migration: Migration, { use, parent, context }: Reference): boolean {
  const test = use === "typeof" ? migration.parentOf({ node: parent, context }) : parent;
  if (test?.type !== "BinaryExpression") return false;
  return [test.left, test.right].some((side) =>
    side.type === "Literal" ? side.value === "function" : side.type === "Identifier" && side.name === "Function",
  );
}

function isInMethod(info: FunctionInfo): boolean {
  const isMethod = info.holder?.type === "Property" || assignmentIn(info.holder)?.target.type === "MemberExpression";
  return isMethod || (info.outside !== null && isInMethod(info.outside.owner));
}

/**
 * Some libraries save an object with the text of its methods, and load it again with `eval("(" + text + ")")`. A method
 * that comes back that way is in no module, so it finds only globals. `revivers` has each script's `eval` of that form.
 */
export function findNamesOfRevivedFunctions(
  migration: Migration,
  reaches: Reaches,
  revivers: Map<Script, Place>,
): void {
  const { analysis } = migration;
  const saver = analysis.members.find(
    ({ node, object, use, context }) =>
      revivers.has(context.inclusion.script) &&
      use === "callee" &&
      keyOf(node) === "toString" &&
      object?.binding &&
      referencesTo(object.binding).some((one) => isTestForFunction(migration, one)),
  );
  if (!saver) return;
  const { file } = revivers.get(saver.context.inclusion.script) as Place;
  for (const reference of migration.own(analysis.references)) {
    if (reference.binding?.scope.parent || !isInMethod(reference.context.owner)) continue;
    reaches.add(reference.node.name, {
      place: placeOf(reference),
      why: `${file.name} may save this method as text and evaluate that later, outside its module`,
      advice: "save only data, and make the objects again from that",
      mayWrite: isWrite(reference.use),
    });
  }
}
