import type { ast } from "@gtkds/core-parser";
import { FOREIGN, STRING } from "./built-ins.ts";
import { iterate, settled } from "./calls.ts";
import type { Cell } from "./model.ts";
import { traceDialectClass } from "./trace-classes.ts";
import { traceExpression, typed } from "./trace-expressions.ts";
import { assign } from "./trace-patterns.ts";
import type { Tracer } from "./tracer.ts";

type Nodes = (ast.SyntaxNode | null | undefined)[];

/** Order does not matter to the flows, so the parts of a statement are just more items of the list. */
export function traceStatements(tracer: Tracer, statements: Nodes): void {
  const pending = statements.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    const parts = node ? (traceStatement(tracer, node) ?? []) : [];
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
}

function traceEach(tracer: Tracer, node: ast.ForInStatement | ast.ForOfStatement): void {
  const { heap } = tracer;
  const { left, right } = node;
  const source = traceExpression(tracer, right);
  let items: Cell = heap.only(STRING);
  if (node.type === "ForInStatement") heap.list(source, tracer.spot(node), true);
  else items = iterate(heap, source, tracer.spot(right));
  if (node.type === "ForOfStatement" && node.await) items = settled(heap, items);
  if (left.type !== "VariableDeclaration") assign(tracer, left, items);
  else {
    const [{ id, init }] = left.declarations;
    assign(tracer, id, init ? heap.union(items, traceExpression(tracer, init)) : items);
  }
}

/** Returns the statements and expressions in it that are still to be traced. */
function traceStatement(tracer: Tracer, node: ast.SyntaxNode): Nodes | undefined {
  const { heap, frame, inclusion } = tracer;
  switch (node.type) {
    case "ExpressionStatement":
      return [node.expression];
    case "BlockStatement":
      return node.body;
    case "IfStatement":
      return [node.test, node.consequent, node.alternate];
    case "ForStatement":
      return [node.init, node.test, node.update, node.body];
    case "WhileStatement":
    case "DoWhileStatement":
      return [node.test, node.body];
    case "ForInStatement":
    case "ForOfStatement":
      traceEach(tracer, node);
      return [node.body];
    case "SwitchStatement":
      return [node.discriminant, ...node.cases.flatMap(({ test, consequent }) => [test, ...consequent])];
    case "LabeledStatement":
      return [node.body];
    case "WithStatement":
      heap.follow(traceExpression(tracer, node.object), tracer.objectOfWith(node));
      return [node.body];
    case "TryStatement":
      heap.add(heap.thrown, FOREIGN);
      if (node.handler?.param) assign(tracer, node.handler.param, heap.thrown);
      return [node.block, node.handler?.body, node.finalizer];
    case "UnitTest":
      return [node.test];
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return [node.declaration];
    case "VariableDeclaration":
      for (const { id, init } of node.declarations) {
        const value = init ? traceExpression(tracer, init, id.type === "Identifier" ? id.name : "") : tracer.nothing;
        assign(tracer, id, typed(tracer, id.start, value));
      }
      break;
    case "ReturnStatement":
    case "ThrowStatement":
      if (node.argument)
        heap.follow(
          traceExpression(tracer, node.argument),
          node.type === "ReturnStatement" ? frame.result : heap.thrown,
        );
      break;
    case "DialectClass":
      traceDialectClass(tracer, node);
      break;
    case "IncludeStatement":
      tracer.inclusion = inclusion.children.get(node) ?? inclusion;
      if (tracer.inclusion !== inclusion) traceStatements(tracer, tracer.inclusion.tree.body);
      tracer.inclusion = inclusion;
      break;
    default:
      traceExpression(tracer, node);
  }
  return undefined;
}
