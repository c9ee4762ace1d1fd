// A function can be asked for its name and its text, and a rename changes those.

import type { ast } from "@gtkds/core-parser";
import { staticKey } from "@gtkds/lower";
import { isClass, isFunction } from "../syntax.ts";
import { Thing, type Value } from "../values/model.ts";
import { at, Refusal, type Renaming } from "./refusal.ts";

/** The methods to which AngularJS 1 is given a function, whose parameters it then fills by their names. */
const INJECTING = /^(?:controller|factory|service|provider|directive|filter|decorator|animation|config|run|invoke)$/;

function checkName({ model, mentions, from }: Renaming): void {
  if (!mentions.some(({ value }) => isFunction(value) || isClass(value))) return;
  // Any function can be some other's `caller`.
  const isOurs = (value: Value): boolean =>
    value instanceof Thing
      ? value.source !== undefined && value.name.split(".").pop() === from && !value.has("name")
      : value.type === "Function" && model.analysis.activations.length > 0;
  const read = model.tracedNamed("name").find(({ receivers }) => receivers?.values.some(isOurs));
  if (read) throw new Refusal(`the program reads the 'name' of '${from}' at ${at(read)}`);
}

function checkText({ model, mentions, from }: Renaming): void {
  if (!model.program.inclusions.some(({ file }) => file.text.includes("toString"))) return;
  const holdsMention = (value: Value): boolean => {
    const source = value instanceof Thing && !value.has("toString") ? value.source : undefined;
    return mentions.some(
      ({ inclusion, start }) => inclusion === source?.inclusion && source.start <= start && start < source.end,
    );
  };
  const read = model.tracedNamed("toString").find(({ receivers }) => receivers?.values.some(holdsMention));
  if (read) throw new Refusal(`the program reads the text of a function that has '${from}' at ${at(read)}`);
}

function isInjecting(holder: ast.SyntaxNode | null): boolean {
  if (holder?.type === "Property") return staticKey(holder.key, holder.computed) === "controller";
  if (holder?.type !== "CallExpression" || holder.callee.type !== "MemberExpression") return false;
  return INJECTING.test(staticKey(holder.callee.property, holder.callee.computed) ?? "");
}

/** Two libraries of the time read the names of parameters: Prototype for `$super`, and AngularJS for all. */
function checkParameter({ model, mentions, from }: Renaming): void {
  const binding = mentions.flatMap(({ bindings = [] }) => bindings).find(({ kind }) => kind === "parameter");
  if (!binding) return;
  const usesAngular = (): boolean => model.program.inclusions.some(({ file }) => /\bangular\.module\b/.test(file.text));
  const { holder } = binding.scope.owner;
  // In an array, the strings before the function name what it is given.
  const mayBeInjected = isInjecting(holder) || (/^\$./.test(from) && holder?.type !== "ArrayExpression");
  if (from === "$super" || (mayBeInjected && usesAngular()))
    throw new Refusal(`a library may fill the parameter '${from}' by its name`);
}

export function checkReflection(renaming: Renaming): void {
  checkName(renaming);
  checkText(renaming);
  checkParameter(renaming);
}
