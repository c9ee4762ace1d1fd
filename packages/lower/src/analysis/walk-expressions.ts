import type { ast } from "@gtkds/core-parser";
import { namesInCode } from "./eval-reach.ts";
import { isWrite, type MemberSite, type Reference, type ThisSite, type TypeofSite, type Use } from "./model.ts";
import { NOTABLE_WORDS, STANDARD_GLOBALS } from "./names.ts";
import { isNotable, mayJoin } from "./notable-members.ts";
import { staticKey } from "./queries.ts";
import { noteReflection } from "./reflections.ts";
import { walkFunction, walkNativeClass } from "./walk-functions.ts";
import { walkTarget } from "./walk-patterns.ts";
import type { Walker } from "./walker.ts";

type Operand = ast.Expression | ast.SpreadElement | ast.Super | ast.PrivateIdentifier;
type Link = ast.MemberExpression | ast.CallExpression;

/** Rewrites nest in parentheses, and engines refuse very deep ones. Only so many links at a chain's end get any. */
export const MOST_NESTED_LINKS = 100;

export function walkExpression(walker: Walker, node: Operand, use: Use, parent: ast.SyntaxNode): void {
  switch (node.type) {
    case "Identifier": {
      const reference = walker.refer(node, use, parent);
      if (use === "value" && mayJoin(parent)) walker.analysis.joinedNames.push(reference);
      break;
    }
    case "MemberExpression":
    case "CallExpression":
      walkLinks(walker, node, use, parent);
      break;
    case "Literal":
      if (typeof node.value !== "string") break;
      noteWord(walker, node.value);
      if (node.value.startsWith(")(") && parent.type !== "CallExpression") walker.analysis.joinsCall = true;
      break;
    case "BinaryExpression":
    case "LogicalExpression":
      walkOperators(walker, node, use);
      break;
    case "AssignmentExpression":
      if (
        parent.type !== "ExpressionStatement" &&
        (node.left.type === "ObjectPattern" || node.left.type === "ArrayPattern")
      )
        walker.analysis.usedPatterns.push({ node, context: walker.context });
      walkAssignment(walker, node);
      break;
    case "ThisExpression":
      walker.analysis.thisSites.push({ node, context: walker.context, parent, use, outerUse: null });
      break;
    case "UnaryExpression":
      walkUnary(walker, node);
      break;
    case "ConditionalExpression": {
      walkExpression(walker, node.test, "test", node);
      const testEnd = walker.analysis.references.length;
      walkSkippable(walker, node.consequent, "value", node, node.test, true, testEnd);
      walkSkippable(walker, node.alternate, "value", node, node.test, false, testEnd);
      break;
    }
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      walkFunction(walker, node, parent);
      break;
    case "ObjectExpression":
      walkObject(walker, node);
      break;
    case "ArrayExpression":
      walkValues(walker, node.elements, node);
      break;
    case "UpdateExpression":
      walkTarget(walker, node.argument as ast.Pattern, "update", node);
      if (walker.interest.flow) walker.analysis.assignments.push({ node, context: walker.context });
      break;
    case "NewExpression":
      walkExpression(walker, node.callee, "new", node);
      walkValues(walker, node.arguments, node);
      noteCall(walker, node, use, parent, false);
      break;
    default:
      walkRareExpression(walker, node, use, parent);
  }
}

/** The length spares a long string from being hashed. */
function noteWord({ analysis }: Walker, word: string): void {
  if (word.length < 32 && NOTABLE_WORDS.has(word)) analysis.mentioned.add(word);
}

function walkRareExpression(walker: Walker, node: Operand, use: Use, parent: ast.SyntaxNode): void {
  switch (node.type) {
    case "SequenceExpression":
      walkValues(walker, node.expressions, node);
      break;
    case "TemplateLiteral":
      noteWord(walker, node.quasis[0].value.raw);
      if (node.quasis.some(({ value }) => value.raw.startsWith(")("))) walker.analysis.joinsCall = true;
      walkValues(walker, node.expressions, node);
      break;
    case "TaggedTemplateExpression":
      walkExpression(walker, node.tag, "tag", node);
      walkValues(walker, node.quasi.expressions, node.quasi);
      noteCall(walker, node, use, parent, false);
      break;
    case "ChainExpression":
      walkSkippable(walker, node.expression, use, node);
      break;
    case "SpreadElement":
      walkExpression(walker, node.argument, "value", node);
      break;
    case "AwaitExpression":
    case "YieldExpression":
      if (node.argument) walkExpression(walker, node.argument, "value", node);
      walker.analysis.suspensions.push({ node, context: walker.context });
      if (walker.context.guard) walker.context.guard.suspends = true;
      break;
    case "ClassExpression":
      walkNativeClass(walker, node);
      break;
    case "ImportExpression":
      walkValues(walker, [node.source, node.options], node);
  }
}

/** If there is a `test`, the expression runs only after that has given `holds`. */
export function walkSkippable(
  walker: Walker,
  node: Operand,
  use: Use,
  parent: ast.SyntaxNode,
  test?: ast.Expression,
  holds = true,
  testEnd = walker.analysis.references.length,
): void {
  const outer = node.type === "Literal" ? walker.context : walker.enterRegion();
  if (test && node.type !== "Literal") walker.assume(test, holds, testEnd);
  walkExpression(walker, node, use, parent);
  walker.leave(outer);
}

const MAKES_OBJECT: ReadonlySet<string> = new Set([
  "ObjectExpression",
  "ArrayExpression",
  "FunctionExpression",
  "NewExpression",
]);

function mayCallBuiltIn({ callee }: ast.CallExpression): boolean {
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  return root.type === "Identifier" && STANDARD_GLOBALS.has(root.name);
}

/** For an expression whose value is thrown away. */
export function walkDiscarded(walker: Walker, node: ast.Expression, parent: ast.SyntaxNode): void {
  const isOfInterest =
    node.type === "AssignmentExpression" ? MAKES_OBJECT.has(node.right.type) : node.type === "UpdateExpression";
  if (isOfInterest) walker.analysis.discarded.add(node);
  else if (node.type === "CallExpression" ? mayCallBuiltIn(node) : node.type !== "AssignmentExpression")
    walker.analysis.unusedValues.push({ node, context: walker.context });
  walkExpression(walker, node, "value", parent);
}

function walkValues(walker: Walker, nodes: (Operand | null | undefined)[], parent: ast.SyntaxNode): void {
  for (const node of nodes) if (node) walkExpression(walker, node, "value", parent);
}

function noteCall(
  walker: Walker,
  node: Link | ast.NewExpression | ast.TaggedTemplateExpression,
  use: Use,
  parent: ast.SyntaxNode,
  isCutOff: boolean,
): void {
  if (walker.interest.flow && node.type !== "MemberExpression") {
    walker.analysis.calls.push({ node, context: walker.context, parent, use, isCutOff });
  }
}

function useOfHead(link: Link): Use {
  if (link.type === "MemberExpression") return link.optional ? "test" : "object";
  return link.optional ? "optional-callee" : "callee";
}

/** Walks `a.b().c` from its first link, in a loop: a chain can be longer than the stack is deep. */
function walkLinks(walker: Walker, last: Link, lastUse: Use, lastParent: ast.SyntaxNode): void {
  const { pending, analysis } = walker;
  const base = pending.length;
  let head: Operand = last;
  while (head.type === "MemberExpression" || head.type === "CallExpression") {
    pending.push(head);
    head = head.type === "MemberExpression" ? head.object : head.callee;
  }
  const first = pending[pending.length - 1] as Link;
  const name = head.type === "Identifier" ? walker.refer(head, useOfHead(first), first) : null;
  if (!name) walkExpression(walker, head, useOfHead(first), first);
  let subject: Reference | ThisSite | null = name;
  if (head.type === "ThisExpression") subject = analysis.thisSites[analysis.thisSites.length - 1];

  let optionalLink: MemberSite["optionalLink"] = null;
  while (pending.length > base) {
    const node = pending.pop() as Link;
    const linksAfter = pending.length - base;
    const parent = linksAfter > 0 ? pending[pending.length - 1] : lastParent;
    const use = linksAfter > 0 ? useOfHead(parent as Link) : lastUse;
    if (node.optional) optionalLink = node;
    if (node.type === "CallExpression") {
      walkCall(walker, node);
      noteCall(walker, node, use, parent, (optionalLink !== null && linksAfter > 0) || linksAfter > MOST_NESTED_LINKS);
    } else {
      if (subject) subject.outerUse = use;
      if (node.computed) walkKey(walker, node, use);
      const object = subject && name;
      const key = staticKey(node.property, node.computed);
      const isActivation = key === "arguments" || key === "caller";
      const notable = isNotable(node, key, parent);
      noteReflection(walker, node, key, parent, lastParent);
      const matters =
        isActivation || walker.interest.lookups || isWrite(use) || use === "delete" || head.type === "Super";
      // Bundlers read `import.meta.env.MODE` and the like as they are written.
      if ((matters || notable) && head.type !== "MetaProperty") {
        const { context, statement } = walker;
        const site = { node, context, parent, use, object, head: name, optionalLink, statement, linksAfter };
        if (matters) analysis.members.push(site);
        if (isActivation) analysis.activations.push(site);
        if (notable) analysis.notableMembers.push(site);
      }
    }
    subject = null;
  }
}

function walkKey(walker: Walker, node: ast.MemberExpression, use: Use): void {
  const { property } = node;
  if (property.type === "Identifier") {
    const reference = walker.refer(property, "value", node);
    reference.outerUse = use;
    walker.analysis.keyNames.push(reference);
  } else if (property.type !== "Literal") {
    const outer = walker.enter();
    walker.context.keyDepth++;
    walkExpression(walker, property, "value", node);
    walker.leave(outer);
  }
}

function walkCall(walker: Walker, node: ast.CallExpression): void {
  const { callee } = node;
  const { context, analysis } = walker;
  if (callee.type === "Identifier" && callee.name === "eval" && !node.optional) {
    analysis.evals.push({ node, context, names: namesInCode(node) });
  } else if (callee.type === "Super") analysis.superCalls.push({ node, context });
  walkValues(walker, node.arguments, node);
}

function isNullish(node: Operand): boolean {
  if (node.type === "Identifier") return node.name === "undefined";
  return node.type === "Literal" ? node.raw === "null" : node.type === "UnaryExpression" && node.operator === "void";
}

function isEquality({ operator }: ast.BinaryExpression): boolean {
  return operator === "===" || operator === "!==" || operator === "==" || operator === "!=";
}

/** Walks `a + b + c` from the left, in a loop. */
function walkOperators(walker: Walker, last: ast.BinaryExpression | ast.LogicalExpression, lastUse: Use): void {
  type Operation = ast.BinaryExpression | ast.LogicalExpression;
  const useOfLeft = (node: Operation): Use =>
    node.type === "LogicalExpression" || (isEquality(node) && isNullish(node.right)) ? "test" : "value";
  const { pending } = walker;
  const base = pending.length;
  let first: Operation = last;
  for (
    pending.push(first);
    first.left.type === "BinaryExpression" || first.left.type === "LogicalExpression";
    pending.push(first)
  ) {
    first = first.left;
  }
  walkExpression(walker, first.left, useOfLeft(first), first);
  while (pending.length > base) {
    const node = pending.pop() as Operation;
    if (node.type === "BinaryExpression") {
      walkExpression(walker, node.right, isEquality(node) && isNullish(node.left) ? "test" : "value", node);
    } else {
      const use = pending.length > base ? useOfLeft(pending[pending.length - 1] as Operation) : lastUse;
      const rightUse = use === "test" || use === "optional-callee" ? "test" : "value";
      walkSkippable(
        walker,
        node.right,
        rightUse,
        node,
        node.operator === "??" ? undefined : node.left,
        node.operator === "&&",
      );
    }
  }
}

function walkAssignment(walker: Walker, node: ast.AssignmentExpression): void {
  const { operator, left, right } = node;
  if (operator === "||=" || operator === "&&=" || operator === "??=") {
    walkTarget(walker, left, "logical", node);
    walkSkippable(walker, right, "value", node);
  } else if (operator !== "=" || left.type === "MemberExpression") {
    walkTarget(walker, left, operator === "=" ? "assign" : "update", node);
    walkExpression(walker, right, "value", node);
  } else {
    walkExpression(walker, right, "value", node);
    walkTarget(walker, left, "assign", node);
  }
  if (walker.interest.flow) walker.analysis.assignments.push({ node, context: walker.context });
}

function walkUnary(walker: Walker, node: ast.UnaryExpression): void {
  const { operator, argument } = node;
  const outer = walker.context;
  if (operator === "delete") walker.analysis.deletes.set(argument, node);
  if (operator === "typeof" && walker.interest.lookups && !outer.guard) {
    const site: TypeofSite = { node, context: outer, suspends: false };
    walker.analysis.typeofs.push(site);
    walker.enter();
    walker.context.guard = site;
  }
  walkExpression(
    walker,
    argument,
    operator === "typeof" || operator === "delete" ? operator : operator === "!" ? "test" : "value",
    node,
  );
  walker.leave(outer);
}

function walkObject(walker: Walker, node: ast.ObjectExpression): void {
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      walkExpression(walker, property, "value", node);
      continue;
    }
    const { key, value } = property;
    if (property.computed) walkExpression(walker, key, "value", property);
    else if (key.type === "Identifier" && key.name === "arguments") walker.analysis.hasArgumentsKey = true;
    else noteWord(walker, staticKey(key, false) ?? "");
    if (property.shorthand) walker.refer(value as ast.Identifier, "value", property).shorthand = true;
    else if (property.method || property.kind !== "init")
      walkFunction(walker, value as ast.FunctionNode, property).literal = node;
    else walkExpression(walker, value, "value", property);
  }
}
