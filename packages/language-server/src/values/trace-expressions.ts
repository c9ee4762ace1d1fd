import type { ast } from "@gtkds/core-parser";
import { dottedPath, type Reference } from "@gtkds/lower";
import { commentBefore, tagsIn } from "../mentions/doc-comments.ts";
import { askForKey } from "./built-in-calls.ts";
import { BOOLEAN, FOREIGN, NUMBER, outsideOfType, STRING } from "./built-ins.ts";
import { construct, invokeAll, invokeMethod, iterate, settled } from "./calls.ts";
import { type Call, Cell, Thing } from "./model.ts";
import { traceNativeClass, traceObject } from "./trace-classes.ts";
import { traceFunction } from "./trace-functions.ts";
import { assign, objectsAsked, traceMember } from "./trace-patterns.ts";
import type { Tracer } from "./tracer.ts";

const COMPARISON = /^(?:[=!]==?|[<>]=?|in|instanceof)$/;

function readName(tracer: Tracer, node: ast.Identifier): { value: Cell; asked?: Cell } {
  const { heap } = tracer;
  const reference = tracer.references.get(tracer.inclusion, node) as Reference;
  if (!reference.binding && node.name === "undefined") return { value: tracer.nothing };
  const variable = tracer.variable(reference.binding ?? node.name);
  const asked = objectsAsked(tracer, reference);
  return { value: asked ? heap.union(variable, heap.read(asked, node.name)) : variable, asked };
}

function traceArguments(tracer: Tracer, at: ast.Node, nodes: (ast.Expression | ast.SpreadElement)[]): Call {
  const cells = nodes.map((node) => traceExpression(tracer, node));
  const firstSpread = nodes.findIndex(({ type }) => type === "SpreadElement");
  const spread = firstSpread < 0 ? undefined : tracer.heap.union(...cells.splice(firstSpread));
  return { values: cells, spread, nodes, result: new Cell(), spot: tracer.spot(at) };
}

function traceCall(tracer: Tracer, written: ast.SyntaxNode, call: Call): Cell {
  const { heap, frame } = tracer;
  const callee = written.type === "ChainExpression" ? written.expression : written;
  if (callee.type === "MemberExpression") {
    const { receivers, name, read } = traceMember(tracer, callee, "read");
    if (name !== undefined) heap.calledNames.add(name);
    if (callee.object.type === "Super") invokeAll(heap, read(), frame.self(), call);
    else if (name === undefined) invokeAll(heap, read(), receivers, call);
    else invokeMethod(heap, receivers, name, call);
  } else if (callee.type === "Super") invokeAll(heap, frame.bases ?? tracer.nothing, frame.self(), call);
  else if (callee.type === "Identifier") {
    const { value, asked } = readName(tracer, callee);
    invokeAll(heap, value, undefined, call);
    if (asked) invokeMethod(heap, asked, callee.name, call);
  } else invokeAll(heap, traceExpression(tracer, callee), undefined, call);
  return call.result;
}

/** A sum of numbers is a number, which matters because a number as a key reaches no named property. */
function sum(tracer: Tracer, operands: Cell[]): Cell {
  const { heap } = tracer;
  if (operands.includes(heap.only(STRING))) return heap.only(STRING);
  const result = new Cell();
  for (const operand of operands) heap.follow(operand, (value) => heap.add(result, value === NUMBER ? NUMBER : STRING));
  return result;
}

/** Walks `a + b + c` in a loop, as such a chain can be longer than the stack is deep. */
function traceOperators(tracer: Tracer, last: ast.BinaryExpression | ast.LogicalExpression): Cell {
  const { heap } = tracer;
  const chain = [last];
  for (let { left } = last; left.type === "BinaryExpression" || left.type === "LogicalExpression"; left = left.left)
    chain.push(left);
  let value = traceExpression(tracer, chain[chain.length - 1].left);
  for (const { type, operator, left, right } of chain.reverse()) {
    const other = traceExpression(tracer, right);
    if (operator === "in" && left.type === "PrivateIdentifier")
      tracer.mentionMember(other, { name: `#${left.name}`, start: left.start + 1, end: left.end }, "read");
    else if (operator === "in") askForKey(heap, other, { nodes: [left], spot: tracer.spot(left) }, value);
    // The left side of `&&` is the result only when it is no object.
    if (type === "LogicalExpression") value = operator === "&&" ? other : heap.union(value, other);
    else if (operator === "+") value = sum(tracer, [value, other]);
    else value = heap.only(COMPARISON.test(operator) ? BOOLEAN : NUMBER);
  }
  return value;
}

/** Reads and assigns through one mention of the target. */
function update(tracer: Tracer, target: ast.SyntaxNode, change: (old: Cell) => Cell, written?: ast.SyntaxNode): Cell {
  const property = target.type === "MemberExpression" ? traceMember(tracer, target, "write", written) : undefined;
  const value = change(property ? property.read() : traceExpression(tracer, target));
  if (property) property.write(value);
  else if (target.type === "Identifier") assign(tracer, target, value);
  return value;
}

function traceAssignment(tracer: Tracer, { left, operator, right, start }: ast.AssignmentExpression): Cell {
  const { heap } = tracer;
  if (operator === "=") {
    const isMethod = left.type === "MemberExpression" && right.type === "FunctionExpression";
    if (!isMethod) {
      const value = typed(tracer, start, traceExpression(tracer, right, dottedPath(left)));
      assign(tracer, left, value, right);
      return value;
    }
    const property = traceMember(tracer, left, "write", right);
    const owners = new Cell();
    owners.isUnbounded = true;
    heap.followThings(property.receivers, (owner) => heap.follow(heap.selvesOf(owner), owners));
    const method = heap.only(traceFunction(tracer, right, { name: dottedPath(left), owners }));
    property.write(method);
    return method;
  }
  const value = traceExpression(tracer, right);
  if (/^[|&?]{2}=$/.test(operator)) return update(tracer, left, (old) => heap.union(old, value), right);
  return update(tracer, left, (old) => (operator === "+=" ? sum(tracer, [old, value]) : heap.only(NUMBER)));
}

/** Adds what a `@type` comment before `offset` says. */
export function typed(tracer: Tracer, offset: number, value: Cell): Cell {
  const tag = tagsIn(tracer.inclusion, commentBefore(tracer.inclusion, offset)).find(({ tag }) => tag === "type");
  if (!tag) return value;
  const cell = new Cell();
  tracer.applyType(tag, cell);
  tracer.heap.follow(value, cell);
  return cell;
}

/** The object literals of one array are rows of one kind, so their keys belong together. */
function traceArray(tracer: Tracer, { elements }: ast.ArrayExpression): Cell {
  const { heap } = tracer;
  const row = tracer.made(new Thing("object", ""));
  const items = elements.flatMap((node) => {
    if (node?.type === "ObjectExpression") return heap.only(traceObject(tracer, node, row));
    return node ? traceExpression(tracer, node) : [];
  });
  return heap.only(tracer.made(heap.collection("Array", [...new Set(items)])));
}

function traceLiteral({ heap, nothing }: Tracer, { value, regex }: ast.Literal): Cell {
  if (regex) return heap.only(outsideOfType("RegExp"));
  if (value === null) return nothing;
  return heap.only(typeof value === "string" ? STRING : typeof value === "boolean" ? BOOLEAN : NUMBER);
}

/** Returns the cell of the expression's values. `name` is what a function or a class there is known as. */
export function traceExpression(tracer: Tracer, node: ast.SyntaxNode, name?: string): Cell {
  const { heap, frame } = tracer;
  const each = (nodes: (ast.SyntaxNode | null | undefined)[]): Cell[] =>
    nodes.flatMap((one) => (one ? traceExpression(tracer, one) : []));
  switch (node.type) {
    case "Identifier":
      return readName(tracer, node).value;
    case "Literal":
      return traceLiteral(tracer, node);
    case "ThisExpression":
      return frame.self();
    case "Super":
      return frame.inherited ?? tracer.nothing;
    case "MemberExpression":
      return traceMember(tracer, node, "read").read();
    case "CallExpression":
      return traceCall(tracer, node.callee, traceArguments(tracer, node, node.arguments));
    case "TaggedTemplateExpression": {
      const call = traceArguments(tracer, node, node.quasi.expressions);
      return traceCall(tracer, node.tag, { ...call, nodes: undefined, values: [heap.only(FOREIGN), ...call.values] });
    }
    case "NewExpression": {
      const call = traceArguments(tracer, node, node.arguments);
      construct(heap, traceExpression(tracer, node.callee), call);
      return call.result;
    }
    case "BinaryExpression":
    case "LogicalExpression":
      return traceOperators(tracer, node);
    case "AssignmentExpression":
      return traceAssignment(tracer, node);
    case "UpdateExpression":
      return update(tracer, node.argument, () => heap.only(NUMBER));
    case "UnaryExpression":
      traceExpression(tracer, node.argument);
      if (node.operator === "void") return tracer.nothing;
      return heap.only(node.operator === "typeof" ? STRING : /[-+~]/.test(node.operator) ? NUMBER : BOOLEAN);
    case "ConditionalExpression":
      return heap.union(...each([node.test, node.consequent, node.alternate]).slice(1));
    case "SequenceExpression":
      return each(node.expressions)[node.expressions.length - 1];
    case "ChainExpression":
      return traceExpression(tracer, node.expression);
    case "TemplateLiteral":
      each(node.expressions);
      return heap.only(STRING);
    case "ArrayExpression":
      return traceArray(tracer, node);
    case "SpreadElement":
      return iterate(heap, traceExpression(tracer, node.argument), tracer.spot(node));
    case "ObjectExpression":
      return heap.only(traceObject(tracer, node, tracer.made(new Thing("object", name ?? ""))));
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      return heap.only(traceFunction(tracer, node, { name }));
    case "ClassExpression":
    case "ClassDeclaration":
      return heap.only(traceNativeClass(tracer, node, name));
    case "AwaitExpression":
      return settled(heap, traceExpression(tracer, node.argument));
    case "YieldExpression":
      for (const value of each([node.argument]))
        heap.follow(node.delegate ? iterate(heap, value, tracer.spot(node)) : value, frame.yielded ?? new Cell());
      return heap.only(FOREIGN);
    case "ImportExpression":
      each([node.source, node.options]);
      return heap.only(FOREIGN);
    case "MetaProperty":
      return node.meta.name === "new" ? heap.read(frame.self(), "constructor") : heap.only(FOREIGN);
    default:
      return tracer.nothing;
  }
}
