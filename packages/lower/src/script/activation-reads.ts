import type { ast } from "@gtkds/core-parser";
import { type Context, isCall, isTarget, type Use } from "../analysis/model.ts";
import { engineName, staticKey } from "../analysis/queries.ts";
import { valueFlow } from "../analysis/value-flow.ts";
import type { Lowering } from "../lowering.ts";
import { isShownToBe, mayBeWord } from "./computed-names.ts";

/** A lookup that may read `caller` or `arguments` from a function. */
export interface ActivationRead {
  name: "caller" | "arguments";
  object: ast.Expression;
  context: Context;
}

interface Lookup {
  node: ast.MemberExpression;
  use: Use;
  context: Context;
}

/** The object can be wrapped, unless that would end an optional chain, as in `a?.b.caller`. */
function isPlainRead({ node, use }: Lookup): boolean {
  let link: ast.SyntaxNode = node.object;
  for (; !node.optional && (link.type === "MemberExpression" || link.type === "CallExpression"); ) {
    if (link.optional) return false;
    link = link.type === "MemberExpression" ? link.object : link.callee;
  }
  return node.object.type !== "Super" && !isTarget(use) && use !== "delete";
}

/** The name of a declared function, or of the one that this code is in. */
function namesFunction(node: ast.Expression, { scope, owner }: Context): boolean {
  return node.type === "Identifier" && (node.name === engineName(owner) || Boolean(scope.lookUp(node.name)?.functions));
}

/** `f[key]`, where the text shows that the key may be the name, or `f` is a `callee` and the key may be any word. */
function computedReads(lowering: Lowering, names: ActivationRead["name"][]): ActivationRead[] {
  const { keyNames, notableMembers } = lowering.analysis;
  const flow = lowering.need(valueFlow);
  const lookups: Lookup[] = notableMembers.filter(
    ({ node }) => node.property.type !== "Identifier" && staticKey(node.property, node.computed) === undefined,
  );
  for (const { parent, outerUse, context } of keyNames)
    lookups.push({ node: parent as ast.MemberExpression, use: outerUse as Use, context });
  // A method must keep the function itself as its `this`.
  return lookups
    .filter((lookup) => !isCall(lookup.use) && isPlainRead(lookup))
    .flatMap(({ node, context }) => {
      const key = { node: node.property, context };
      const object = node.object as ast.Expression;
      const isCallee = object.type === "MemberExpression" && staticKey(object.property, object.computed) === "callee";
      // Recording every call is slow, and many programs have these strings in a list of names to pass over. A syntax
      // tree has `arguments` of its own, so that name needs both signs.
      const name = names.find((one) =>
        isCallee
          ? mayBeWord(key, flow, true)
          : (one === "caller" || namesFunction(object, context)) && isShownToBe(one, key, flow),
      );
      return name ? { name, object, context } : [];
    });
}

export function activationReads(lowering: Lowering): ActivationRead[] {
  const { activations, mentioned } = lowering.analysis;
  // A function ignores a write to its `caller`. So a program that sets `this.caller` means a property of its own by that.
  const isOnThis = ({ node }: Lookup): boolean =>
    node.object.type === "ThisExpression" && staticKey(node.property, node.computed) === "caller";
  const hasOwnCaller = activations.some((site) => site.use === "assign" && isOnThis(site));
  const written = activations
    .filter((site) => isPlainRead(site) && !(hasOwnCaller && isOnThis(site)))
    .map(({ node, context }) => ({
      name: staticKey(node.property, node.computed) as ActivationRead["name"],
      object: node.object as ast.Expression,
      context,
    }));
  const names = (["caller", "arguments"] as const).filter((name) => mentioned.has(name));
  return names.length > 0 ? [...written, ...computedReads(lowering, names)] : written;
}
