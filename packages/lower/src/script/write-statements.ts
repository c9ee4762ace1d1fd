import type { ast } from "@gtkds/core-parser";
import type { Binding, Context, MemberSite, Scope } from "../analysis/model.ts";
import { isAnonymousDefinition } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import type { Rewrites } from "../plan.ts";
import { type Owner, ownerOf } from "./owners.ts";

declare module "../plan.ts" {
  interface Rewrites {
    /** A statement that goes into a `try` as it is. */
    "try-write": {
      statement: ast.ExpressionStatement;
      target: ast.MemberExpression;
      owner: Owner;
      /** For a computed key: its text, or a variable to keep it in. */
      key: { text: string } | { temporary: string } | null;
      /** Its operands may throw a TypeError too. */
      hasOtherErrors: boolean;
    };
    /** One whose operands are evaluated first. `owner` is set if the object needs no constant. */
    "write-statement": {
      statement: ast.ExpressionStatement;
      target: ast.MemberExpression;
      owner: Owner | null;
      check: number | null;
    };
  }
}

/** What evaluating an expression may do, from the least to the most. To `look` is to run a getter or a conversion at most. */
const Effect = { none: 0, looks: 1, assigns: 2, calls: 3 } as const;
const DEEPEST = 20;

/** The variable, if to read it has no effect. */
function localVariable(node: ast.SyntaxNode, context: Context): Binding | undefined {
  if (node.type !== "Identifier") return undefined;
  for (let scope: Scope | null = context.scope; scope && !scope.isDynamic; scope = scope.parent) {
    const binding = scope.bindings?.get(node.name);
    if (binding) return binding.isGlobal ? undefined : binding;
  }
  return undefined;
}

function effectOf(node: ast.SyntaxNode | null, context: Context, depth = 0): number {
  if (!node) return Effect.none;
  if (depth > DEEPEST) return Effect.calls;
  let effect: number = Effect.looks;
  let parts: (ast.SyntaxNode | null)[];
  switch (node.type) {
    case "Literal":
    case "ThisExpression":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return Effect.none;
    case "Identifier":
      return localVariable(node, context) ? Effect.none : Effect.looks;
    case "MemberExpression":
      parts = [node.object, node.computed ? node.property : null];
      break;
    case "BinaryExpression":
    case "LogicalExpression":
      parts = [node.left, node.right];
      break;
    case "ConditionalExpression":
      parts = [node.test, node.consequent, node.alternate];
      break;
    case "UnaryExpression":
      if (node.operator === "!" || node.argument.type === "Literal") effect = Effect.none;
      parts = [node.argument];
      break;
    case "ArrayExpression":
      effect = Effect.none;
      parts = node.elements;
      break;
    case "ObjectExpression":
      effect = Effect.none;
      parts = node.properties.map((item) => (item.type === "Property" && !item.computed ? item.value : item));
      break;
    case "UpdateExpression":
      effect = Effect.assigns;
      parts = [node.argument];
      break;
    case "AssignmentExpression":
      effect = Effect.assigns;
      parts = [node.left, node.right];
      break;
    default:
      return Effect.calls;
  }
  for (const part of parts) effect = Math.max(effect, effectOf(part, context, depth + 1));
  return effect;
}

/** Whether a variable has the same value after the code in `rest`, which has this effect, as before it. */
function outlasts(binding: Binding, rest: string, effect: number): boolean {
  // `arguments` can change a parameter without naming it.
  if (binding.writtenElsewhere || (binding.kind === "parameter" && binding.scope.bindings?.has("arguments")))
    return false;
  return binding.writes === 0 || effect < Effect.assigns || !rest.includes(binding.name) || !/=|\+\+|--/.test(rest);
}

function repeatableOwner(lowering: Lowering, site: MemberSite, rest: string, effect: number): Owner | null {
  const binding = localVariable(site.node.object, site.context);
  if (binding) return outlasts(binding, rest, effect) ? { variable: binding.output } : null;
  const owner = ownerOf(lowering, site);
  return "receiver" in owner ? owner : null;
}

/**
 * Gives a guarded write that is a whole statement a `try` of its own, if it can. That is much faster than a call of a
 * setter, which uses up what the engine is willing to inline. It also lets V8 count a constructor's `this.name = …`.
 *
 * An error from an operand must get through, even if the write would have been refused. So an operand that calls
 * something is evaluated before the `try`. Any other stays inside, where the runtime can tell its error from the write's.
 */
export function tryAsStatement(lowering: Lowering, site: MemberSite, check: number | null): boolean {
  const { node: target, use, parent, statement, context, object } = site;
  const { names, settings } = lowering;
  if (statement?.type !== "ExpressionStatement" || statement.expression !== parent) return false;
  // `argument-copies.ts` may have wrapped a write to `arguments[i]` in an expression, where no `try` fits.
  if (object?.binding?.kind === "arguments" || settings.traces) return false;
  const { text } = context.inclusion.file;
  const { property, computed } = target;
  // In a variable, a function would take the variable's name.
  if ([target.object, property].some(isAnonymousDefinition)) return false;
  const value = parent.type === "AssignmentExpression" ? parent.right : null;
  const effect = Math.max(
    use === "update" ? Effect.looks : Effect.none,
    effectOf(target.object, context),
    computed ? effectOf(property, context) : Effect.none,
    effectOf(value, context),
  );
  const rest =
    effect < Effect.assigns
      ? ""
      : text.slice(target.object.end, target.end) + text.slice(value?.start ?? 0, value?.end ?? 0);
  const repeatable = repeatableOwner(lowering, site, rest, effect);

  if (effect < Effect.calls && check === null) {
    const keyVariable = localVariable(property, context);
    let key: Rewrites["try-write"]["key"] = null;
    if (computed && keyVariable && outlasts(keyVariable, rest, effect)) key = { text: keyVariable.output };
    else if (computed && property.type === "Literal" && typeof property.value === "number")
      key = { text: String(property.value) };
    else if (computed) key = { temporary: names.fixed("key") };
    const owner = repeatable ?? { temporary: names.fixed("target") };
    const temporaries = [owner, key].flatMap((held) => (held && "temporary" in held ? held.temporary : []));
    if (temporaries.length > 0) lowering.useTemporaries(context, parent, temporaries);
    lowering.add(context, { kind: "try-write", statement, target, owner, key, hasOtherErrors: effect > Effect.none });
    return true;
  }
  if (statement.start !== target.start || isAnonymousDefinition(value)) return false;
  // After a long value, an error would be placed on its last line.
  if (text.slice(parent.start, parent.end).includes("\n")) return false;
  if (parent.type === "UpdateExpression" || check !== null) lowering.useTemporaries(context, parent, [names.value]);
  // The object's own text goes away if it is named again later, and with it any check.
  const owner = !object || settings.warnings === "off" ? repeatable : null;
  lowering.add(context, { kind: "write-statement", statement, target, owner, check });
  return true;
}
