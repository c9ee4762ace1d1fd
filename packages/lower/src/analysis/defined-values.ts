import type { ast } from "@gtkds/core-parser";
import {
  type Analysis,
  type Assumption,
  type Binding,
  type Context,
  isTarget,
  NEVER,
  type Reference,
} from "./model.ts";
import { staticKey } from "./queries.ts";

const CONVERSIONS: ReadonlySet<string> = new Set(["Number", "String", "parseFloat", "parseInt"]);
/** A test proves something only about its last few names, which keeps a long chain of `&&` from taking long. */
const MOST_TESTED_NAMES = 12;

function isBuiltInCall({ callee }: ast.CallExpression, { scope }: Context): boolean {
  const head = callee.type === "MemberExpression" ? callee.object : callee;
  if (head.type !== "Identifier") return false;
  // Old libraries add functions of their own to `Math`, and those may return anything.
  const givesValue =
    callee.type === "MemberExpression"
      ? head.name === "Math" && Object.hasOwn(Math, staticKey(callee.property, callee.computed) ?? "")
      : CONVERSIONS.has(head.name);
  return givesValue && !scope.lookUp(head.name);
}

function neverUndefined(node: ast.Expression | null | undefined, context: Context): boolean {
  switch (node?.type) {
    case "Literal":
    case "TemplateLiteral":
    case "BinaryExpression":
    case "UpdateExpression":
    case "ArrayExpression":
    case "ObjectExpression":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ClassExpression":
    case "NewExpression":
      return true;
    case "ThisExpression":
      return !context.owner.thisOwner.strict;
    case "CallExpression":
      return isBuiltInCall(node, context);
    case "UnaryExpression":
      return node.operator !== "void";
    case "AssignmentExpression":
      return node.operator !== "&&=" && neverUndefined(node.right, context);
    case "LogicalExpression":
      return node.operator !== "&&" && neverUndefined(node.right, context);
    case "ConditionalExpression":
      return neverUndefined(node.consequent, context) && neverUndefined(node.alternate, context);
    default:
      return false;
  }
}

function writesDefinedValue({ use, parent, node, context }: Reference): boolean {
  if (use === "update" || parent.type === "ForInStatement" || parent.type === "DialectClass") return true;
  if (parent.type === "VariableDeclarator") return neverUndefined(parent.init, context);
  return parent.type === "AssignmentExpression" && parent.left === node && neverUndefined(parent.right, context);
}

function isUnknownWrite(reference: Reference): boolean {
  return isTarget(reference.use) && reference.use !== "declare" && !writesDefinedValue(reference);
}

/**
 * Whether the variable is defined from here on: it is given a value, or this use throws if it has none. A call or a
 * write throws only once its operands have been evaluated, so those count just for a variable that stays as it is.
 */
function proves(reference: Reference, staysAsItIs: boolean): boolean {
  const { use, outerUse } = reference;
  if (isTarget(use)) return use !== "declare" && use !== "logical" && (staysAsItIs || use !== "update");
  if (use === "object") return staysAsItIs || outerUse !== "assign";
  return staysAsItIs && (use === "callee" || use === "new");
}

function startsDefined({ kind, functions }: Binding): boolean {
  return functions !== null || kind === "class" || kind === "own-name" || kind === "arguments" || kind === "host";
}

const isUndefined = (node: ast.SyntaxNode, { scope }: Context): boolean =>
  node.type === "Identifier"
    ? node.name === "undefined" && !scope.lookUp(node.name)
    : node.type === "UnaryExpression" && node.operator === "void";

/** Whether `name`, which is somewhere in the comparison, is defined if that gives `holds`. */
function comparisonShows({ operator, left, right }: ast.BinaryExpression, holds: boolean, name: Reference): boolean {
  if (operator === "instanceof") return holds && left === name.node;
  const isEqual = operator === "==" || operator === "===";
  if (!isEqual && operator !== "!=" && operator !== "!==") return false;
  const [tested, other] = left.end < name.node.end ? [right, left] : [left, right];
  if (tested === name.parent && name.use === "typeof")
    return other.type === "Literal" && (other.value === "undefined") !== (holds === isEqual);
  if (tested !== name.node && !(tested === name.parent && name.use === "assign")) return false;
  const isLooseNull = other.type === "Literal" && other.raw === "null" && operator.length === 2;
  if (isLooseNull || isUndefined(other, name.context)) return holds !== isEqual;
  return other.type === "Literal" && holds === isEqual;
}

/** Whether `name`, which is somewhere in `test`, is defined if that is truthy, or with `holds` false if it is falsy. */
function testShows(start: ast.SyntaxNode, startsHolding: boolean, name: Reference): boolean {
  for (let test = start, holds = startsHolding; ; ) {
    if (test === name.node || (test === name.parent && name.use === "assign")) return holds;
    if (test.type === "BinaryExpression") return comparisonShows(test, holds, name);
    if (test.type === "UnaryExpression" && test.operator === "!") [test, holds] = [test.argument, !holds];
    else if (test.type === "LogicalExpression" && test.operator === (holds ? "&&" : "||"))
      test = test.left.end < name.node.end ? test.right : test.left;
    else return false;
  }
}

/** From the reference with the number `order` to the end of its context's region, a variable is defined. */
interface Proof {
  order: number;
  context: Context;
  /** The one before it, which a function or a loop could not use, and which may hold again after them. */
  outer: number;
}

/**
 * Finds the references that cannot read `undefined`, and so need no check. One is safe if something that must have run
 * before it showed the variable to be defined, and no assignment of an unknown value can come between. A check that only
 * warns shows nothing: the program goes on, and the next use must warn as well.
 */
class DefinedReads {
  readonly defined: Uint8Array;
  readonly #references: Reference[];
  /** `Binding.lastProof` is an index into these. */
  readonly #proofs: Proof[] = [];

  constructor({ references, assumptions }: Analysis) {
    this.#references = references;
    this.defined = new Uint8Array(references.length);
    for (let order = 0; order < references.length; order++) {
      const reference = references[order];
      const { binding, context } = reference;
      if (!binding || !isUnknownWrite(reference)) continue;
      const isLocal = binding.scope.owner === context.owner;
      binding.lastUnknownWrite = Math.max(binding.lastUnknownWrite, isLocal ? order : NEVER);
    }
    for (let order = 0, next = 0; order < references.length; order++) {
      for (; next < assumptions.length && assumptions[next].from === order; next++) this.#assume(assumptions[next]);
      this.#visit(references[order], order);
    }
  }

  #visit(reference: Reference, order: number): void {
    const { binding, context, detours } = reference;
    if (!binding || (binding.isGlobal && !binding.functions)) return;
    const isProven = !detours && this.#isProven(binding, context, order);
    if (isProven) this.defined[order] = 1;
    if (order <= binding.lastUnknownWrite && isUnknownWrite(reference)) binding.lastProof = -1;
    else if (!isProven && !detours && proves(reference, order > binding.lastUnknownWrite))
      this.#prove(binding, context, order);
  }

  #isProven(binding: Binding, { owner, loop }: Context, order: number): boolean {
    const { lastUnknownWrite } = binding;
    if (lastUnknownWrite < 0 && startsDefined(binding)) return true;
    const proofs = this.#proofs;
    while (binding.lastProof >= 0 && order >= proofs[binding.lastProof].context.region.end)
      binding.lastProof = proofs[binding.lastProof].outer;
    if (binding.lastProof < 0) return false;
    const proof = proofs[binding.lastProof];
    if (proof.order < owner.hoistedFrom) return false;
    // A later assignment may run before this use does, if the use is in an inner function or an inner loop.
    return proof.order > lastUnknownWrite || (owner === proof.context.owner && loop === proof.context.loop);
  }

  #prove(binding: Binding, context: Context, order: number): void {
    const isSteady = order > binding.lastUnknownWrite;
    // In an inner function, the variable's own function may change it between two steps, as at an `await`.
    if (isSteady || (binding.lastUnknownWrite !== NEVER && binding.scope.owner === context.owner))
      binding.lastProof = this.#proofs.push({ order, context, outer: binding.lastProof }) - 1;
  }

  #assume({ test, holds, testEnd, from, context, only }: Assumption): void {
    const references = this.#references;
    const assigned: Binding[] = [];
    for (let order = testEnd - 1; order >= 0 && order >= testEnd - MOST_TESTED_NAMES; order--) {
      const reference = references[order];
      const { node, binding, detours } = reference;
      if (node.start < test.start || node.end > test.end || reference.context.inclusion !== context.inclusion) return;
      if (!binding || assigned.includes(binding)) continue;
      if (isTarget(reference.use)) assigned.push(binding);
      if (detours || binding.isGlobal || !testShows(test, holds, reference)) continue;
      if (only && !(only.left.type === "Identifier" && only.left.name === node.name && neverUndefined(only, context)))
        continue;
      // An inner function that is hoisted starts at this same number, and must not rely on the test.
      if (!this.#isProven(binding, context, from)) this.#prove(binding, context, from - 0.5);
    }
  }
}

/** Has a 1 at the number of each such reference. */
export function findDefinedReads(analysis: Analysis): Uint8Array {
  return new DefinedReads(analysis).defined;
}
