import type { ast } from "@gtkds/core-parser";
import { type Binding, isCall, isTarget, NEVER, type Reference, type WrittenFunction } from "../analysis/model.ts";
import { dottedPath, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { ArgumentsIndex } from "./arguments-index.ts";
import { parameterNames } from "./functions.ts";
import { selfOf } from "./self.ts";

/** What a use of `arguments` can see. One that escapes may see, and change, anything. */
type Reach = "length" | "entries" | "writes" | "callee" | "escapes";

function reachOfProperty(
  { computed, property }: ast.MemberExpression,
  { outerUse }: Reference,
  usesThis: boolean,
): Reach {
  const key = staticKey(property, computed);
  const isEntry = key === undefined || /^\d+$/.test(key);
  if (isEntry && (outerUse === "assign" || outerUse === "update")) return "writes";
  if (!outerUse || isTarget(outerUse) || outerUse === "delete") return "escapes";
  if (key === "length") return "length";
  // In `arguments.callee()` and `arguments[0]()`, `this` is the arguments object.
  if (key === "callee") return isCall(outerUse) && usesThis ? "escapes" : "callee";
  return isCall(outerUse) || !isEntry ? "escapes" : "entries";
}

/** `f.apply(x, arguments)` and `slice.call(arguments)` only read the entries. */
function onlyCopies({ callee, arguments: given }: ast.CallExpression, node: ast.Node): boolean {
  if (callee.type !== "MemberExpression") return false;
  const method = staticKey(callee.property, callee.computed);
  if (method === "apply") return given[1] === node;
  const { object } = callee;
  const borrowed =
    object.type === "MemberExpression" ? staticKey(object.property, object.computed) : dottedPath(object);
  return method === "call" && given[0] === node && /slice$|^join$/i.test(borrowed ?? "");
}

function reachOf(reference: Reference, usesThis: boolean): Reach {
  const { node, parent, use } = reference;
  if (reference.detours || isTarget(use)) return "escapes";
  if (parent.type === "MemberExpression" && parent.object === node) return reachOfProperty(parent, reference, usesThis);
  if (use === "typeof" || use === "delete") return "length";
  return parent.type === "SpreadElement" || (parent.type === "CallExpression" && onlyCopies(parent, node))
    ? "entries"
    : "escapes";
}

/** The variable that starts as a function's arguments object. `var arguments` still does. */
function argumentsVariable({ kind, body, parameters }: WrittenFunction): Binding | undefined {
  const binding = body.bindings?.get("arguments");
  if (kind !== "function" || !binding || parameters.bindings?.get("arguments")?.kind === "parameter") return undefined;
  return binding.kind === "arguments" || (binding.kind === "var" && !binding.functions) ? binding : undefined;
}

interface Uses {
  references: Reference[];
  parameterWrites: Reference[];
  usesThis: boolean;
}

function lowerFunction(
  lowering: Lowering,
  info: WrittenFunction,
  binding: Binding,
  { references, parameterWrites, usesThis }: Uses,
  index: ArgumentsIndex,
): void {
  const keepIn = (script: boolean): void => {
    binding.output = lowering.names.derived("arguments");
    const self = script ? selfOf(lowering, info) : null;
    lowering.bodyOf(info).setups.push({
      kind: "arguments",
      spelled: binding.output,
      script: script ? { self, parameters: parameterNames(lowering, info) } : null,
    });
  };
  const isAssigned = binding.kind === "var" || binding.writes > 0;
  // With defaults or patterns among its parameters, a script's `arguments` is the same as a module's.
  if (info.body !== info.parameters) {
    if (isAssigned) keepIn(false);
    return;
  }
  const parameters = info.node.params.map((node) => info.body.lookUp((node as ast.Identifier).name) as Binding);
  const isWritten = parameters.map(({ writes, functions }) => writes > 0 || functions !== null);
  const reaches = references.map((reference) => {
    // `var args = arguments`
    const aliases = isWritten.includes(true) ? undefined : index.aliasUses(reference);
    const onlyReads = aliases?.every((alias) => ["length", "entries"].includes(reachOf(alias, usesThis)));
    return onlyReads ? "entries" : reachOf(reference, usesThis);
  });
  const having = (reach: Reach): Reference[] => references.filter((_, position) => reaches[position] === reach);
  const writers = parameters.length > 0 ? having("writes") : [];
  const synced = isWritten.includes(true) ? [...having("entries"), ...writers] : [];
  const canSync = (reference: Reference): boolean => {
    const { start, end } = index.writeThrough(reference) ?? reference.parent;
    return (
      reference.context.owner === info &&
      parameters.every(
        (parameter) => reference.context.scope.lookUp(parameter.name) === parameter && !parameter.writtenElsewhere,
      ) &&
      !parameterWrites.some(({ node }) => node.start >= start && node.end <= end)
    );
  };
  // `f.arguments` reads the same object, and shows what the call was given.
  const changesRecord = lowering.analysis.activations.length > 0 && (synced.length > 0 || reaches.includes("writes"));
  if (isAssigned || changesRecord || reaches.includes("escapes") || ![...synced, ...writers].every(canSync)) {
    keepIn(true);
    return;
  }
  const names = parameterNames(lowering, info);
  for (const { node, context } of synced) {
    lowering.add(context, {
      kind: "sync-arguments",
      node,
      parameters: names.map((name, position) => (isWritten[position] ? name : null)),
    });
  }
  for (const reference of writers) {
    const node = index.writeThrough(reference) as ast.Node;
    lowering.useTemporaries(reference.context, node, [lowering.names.value]);
    lowering.add(reference.context, { kind: "sync-parameters", node, parameters: names });
  }
  // Their values no longer follow from the assignments that name them.
  for (const parameter of writers.length > 0 ? parameters : []) {
    parameter.writes++;
    parameter.lastUnknownWrite = NEVER;
  }
  const callees = having("callee");
  for (const { parent, context } of callees) {
    const self = selfOf(
      lowering,
      info,
      callees.map((callee) => callee.context),
    );
    lowering.add(context, { kind: "callee", node: parent as ast.MemberExpression, self });
    lowering.replacedMembers.add(parent);
  }
}

/** A script's `arguments` has a `callee`, is tied to the parameters, and can be assigned to. Each use pays for what it can see. */
export function lowerArguments(lowering: Lowering): void {
  const { functions, argumentUses, thisSites } = lowering.analysis;
  const users = functions.filter((info) => !info.strict && argumentsVariable(info));
  if (users.length === 0) return;
  const uses = new Map(
    users.map((info) => [info.body.owner, { references: [], parameterWrites: [], usesThis: false } as Uses]),
  );
  for (const reference of argumentUses) {
    const { kind, scope } = reference.binding as Binding;
    uses.get(scope.owner)?.[kind === "parameter" ? "parameterWrites" : "references"].push(reference);
  }
  for (const { context } of thisSites) {
    const found = uses.get(context.owner.thisOwner);
    if (found) found.usesThis = true;
  }
  const index = new ArgumentsIndex(lowering.analysis);
  for (const info of users)
    lowerFunction(lowering, info, argumentsVariable(info) as Binding, uses.get(info) as Uses, index);
}
