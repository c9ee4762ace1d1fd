import type { ast } from "@gtkds/core-parser";
import { type Binding, isCall, isTarget, type Reference, type Site, type WrittenFunction } from "../analysis/model.ts";
import { dottedPath, staticKey } from "../analysis/queries.ts";
import { valueFlow } from "../analysis/value-flow.ts";
import type { Lowering } from "../lowering.ts";
import { ArgumentCopies } from "./argument-copies.ts";
import { ArgumentsIndex } from "./arguments-index.ts";
import { mayBeWord } from "./computed-names.ts";
import { parameterNames } from "./parameters.ts";
import { renameReservedNames } from "./reserved-names.ts";
import { type Self, selves } from "./self.ts";

declare module "../plan.ts" {
  interface Rewrites {
    callee: { node: ast.MemberExpression; self: Self };
  }
  interface Setups {
    arguments: { spelled: string; script: { self: Self; parameters: string[] } | null };
  }
}

/** What a use of `arguments` can see. One that escapes may see, and change, anything. */
type Reach = "length" | "entries" | "writes" | "callee" | "escapes";

/** What `reachOf` needs to know of the function and the program. */
interface Surroundings {
  usesThis: boolean;
  /** Whether a computed key may turn out to be "callee". */
  mayNameCallee: (key: Site<ast.SyntaxNode>) => boolean;
}

function reachOfProperty(
  { computed, property }: ast.MemberExpression,
  { outerUse, context }: Reference,
  { usesThis, mayNameCallee }: Surroundings,
): Reach {
  const key = staticKey(property, computed);
  const isEntry = key === undefined ? !mayNameCallee({ node: property, context }) : /^\d+$/.test(key);
  if (isEntry && (outerUse === "assign" || outerUse === "update")) return "writes";
  if (!outerUse || isTarget(outerUse) || outerUse === "delete") return "escapes";
  if (key === "length") return "length";
  // In `arguments.callee()` and `arguments[0]()`, `this` is the arguments object.
  if (key === "callee") return isCall(outerUse) && usesThis ? "escapes" : "callee";
  return isCall(outerUse) || !isEntry ? "escapes" : "entries";
}

/** Built-ins that read the entries at once and keep nothing. The console shows a real `arguments` as what it is. */
const READERS = /^(?:console\.(?:log|info|debug|warn|error|dir)|Array\.from|JSON\.stringify)$/;

/** `f.apply(x, arguments)`, `slice.call(arguments)` and `console.log(arguments)` only read the entries. */
function onlyCopies({ callee, arguments: given }: ast.CallExpression, { node, context }: Reference): boolean {
  if (callee.type !== "MemberExpression") return false;
  const method = staticKey(callee.property, callee.computed);
  if (method === "apply") return given[1] === node;
  const { object } = callee;
  if (object.type === "Identifier" && READERS.test(`${object.name}.${method}`))
    return !context.scope.lookUp(object.name) && (object.name === "console" || given.length === 1);
  const borrowed =
    object.type === "MemberExpression" ? staticKey(object.property, object.computed) : dottedPath(object);
  return method === "call" && given[0] === node && /slice$|^join$/i.test(borrowed ?? "");
}

function reachOf(reference: Reference, surroundings: Surroundings): Reach {
  const { node, parent, use } = reference;
  if (reference.detours || isTarget(use)) return "escapes";
  if (parent.type === "MemberExpression" && parent.object === node)
    return reachOfProperty(parent, reference, surroundings);
  if (use === "typeof" || use === "delete") return "length";
  return parent.type === "SpreadElement" || (parent.type === "CallExpression" && onlyCopies(parent, reference))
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

/** Keeps the object in a variable: the module's own, or with `asInScript` a stand-in that does all that a script's does. */
function keepInVariable(lowering: Lowering, info: WrittenFunction, binding: Binding, asInScript: boolean): void {
  binding.output = lowering.names.derived("arguments");
  const script = asInScript
    ? { self: lowering.need(selves).of(info), parameters: parameterNames(lowering, info) }
    : null;
  lowering.bodyOf(info).setups.push({ kind: "arguments", spelled: binding.output, script });
}

function lowerFunction(
  lowering: Lowering,
  info: WrittenFunction,
  binding: Binding,
  uses: Uses,
  index: ArgumentsIndex,
): ast.Node[] {
  const { references, parameterWrites, usesThis } = uses;
  const isAssigned = binding.kind === "var" || binding.writes > 0;
  // With defaults or patterns among its parameters, a script's `arguments` is the same as a module's.
  if (info.body !== info.parameters) {
    if (isAssigned) keepInVariable(lowering, info, binding, false);
    return [];
  }
  const copies = new ArgumentCopies(lowering, info, index);
  // A key of which nothing is known is taken for an index, unless the program has the string "callee".
  const mayNameCallee = (key: Site<ast.SyntaxNode>): boolean =>
    mayBeWord(key, lowering.need(valueFlow), lowering.analysis.mentioned.has("callee"));
  const surroundings = { usesThis, mayNameCallee };
  const reaches = references.map((reference) => {
    // After `var args = arguments`, what matters is how `args` is used.
    const aliases = copies.hasWrittenParameter ? undefined : index.aliasUses(reference);
    const onlyReads = aliases?.every((alias) => ["length", "entries"].includes(reachOf(alias, surroundings)));
    return onlyReads ? "entries" : reachOf(reference, surroundings);
  });
  const having = (reach: Reach): Reference[] => references.filter((_, position) => reaches[position] === reach);
  if (
    isAssigned ||
    reaches.includes("escapes") ||
    !copies.tryToAdd(having("entries"), having("writes"), parameterWrites)
  ) {
    keepInVariable(lowering, info, binding, true);
    return [];
  }
  const callees = having("callee");
  const places = callees.map(({ context }) => context);
  for (const { parent, context } of callees) {
    lowering.add(context, {
      kind: "callee",
      node: parent as ast.MemberExpression,
      self: lowering.need(selves).of(info, places),
    });
  }
  return callees.map(({ parent }) => parent);
}

/**
 * A script's `arguments` has a `callee`, is tied to the parameters, and can be assigned to. Each use pays for what it can see.
 * Returns the lookups of `arguments.callee` that it has replaced whole.
 */
export function lowerArguments(lowering: Lowering): ReadonlySet<ast.Node> {
  lowering.need(renameReservedNames);
  const { functions, argumentUses, thisSites } = lowering.analysis;
  const users = functions.filter((info) => !info.strict && argumentsVariable(info));
  if (users.length === 0) return new Set();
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
  return new Set(
    users.flatMap((info) =>
      lowerFunction(lowering, info, argumentsVariable(info) as Binding, uses.get(info) as Uses, index),
    ),
  );
}
