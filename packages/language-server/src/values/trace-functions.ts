import type { ast } from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";
import { commentBefore, isParameterTag, tagsIn } from "../mentions/doc-comments.ts";
import { FOREIGN, outsideOfType } from "./built-ins.ts";
import { ELEMENTS } from "./heap.ts";
import { type Callable, Cell, Thing } from "./model.ts";
import { traceExpression } from "./trace-expressions.ts";
import { assign } from "./trace-patterns.ts";
import { traceStatements } from "./trace-statements.ts";
import type { Frame, Tracer } from "./tracer.ts";

type WrittenFunction = Analysis["functions"][number];

export interface Surroundings extends Pick<Frame, "inherited" | "bases"> {
  name?: string;
  /** The objects that it is a method of. They are its `this` even if no call shows that. */
  owners?: Cell;
}

function traceParameters(tracer: Tracer, { node, parameters: scope, body }: WrittenFunction, thing: Thing): void {
  const callable = thing.callable as Callable;
  const { heap, inclusion } = tracer;
  const tags = tagsIn(inclusion, commentBefore(inclusion, node.start));
  for (const parameter of node.params) {
    const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    const name = target.type === "Identifier" ? target.name : undefined;
    const binding = parameter.type === "Identifier" ? scope.bindings?.get(parameter.name) : undefined;
    const cell = binding ? tracer.variable(binding) : new Cell();
    const tag = tags.find((one) => isParameterTag(one) && one.subject?.name === name);
    tracer.applyType(tag, cell);
    if (parameter.type === "RestElement") callable.rest = cell;
    else callable.parameters.push(cell);
    if (!binding) assign(tracer, parameter, cell);
  }
  const resultTag = tags.find(({ tag }) => tag === "returns" || tag === "return");
  tracer.applyType(resultTag, callable.result);
  for (const binding of [scope.bindings?.get("arguments"), body.bindings?.get("arguments")]) {
    if (binding?.kind !== "arguments") continue;
    const list = heap.collection("Array");
    callable.all ??= new Cell();
    heap.follow(callable.all, heap.field(list, ELEMENTS));
    heap.add(tracer.variable(binding), list);
    heap.add(heap.field(list, "callee"), thing);
    // In non-strict code, a write to an element is one to a parameter.
    if (tracer.writtenArguments.has(binding))
      for (const cell of callable.parameters) heap.follow(heap.field(list, ELEMENTS), cell);
  }
}

export function traceFunction(tracer: Tracer, node: ast.FunctionNode, around: Surroundings = {}): Thing {
  const { heap, frame: outer, inclusion, analysis } = tracer;
  const info = tracer.functions.get(inclusion, node) as WrittenFunction;
  const thing = tracer.made(new Thing("function", node.id?.name ?? around.name ?? ""));
  const callable: Callable = { parameters: [], result: new Cell(), isStrict: info.strict };
  // The wrapper around a library is followed, to see what it puts on the window.
  const isWrapper = info.outside.owner === analysis.top && /^(?:Call|Member)Expression$/.test(info.holder?.type ?? "");
  callable.isOpaque = tracer.isInLibrary && !isWrapper;
  thing.callable = callable;
  thing.source = { inclusion, start: node.start, end: node.end };
  heap.callables.push(callable);
  for (const binding of [info.binding, analysis.hoistedFunctions.get(info)])
    if (binding) heap.add(tracer.variable(binding), thing);

  const isHandler = "parameters" in inclusion.script.input && node.start === inclusion.tree.start && !node.id;
  const self = (): Cell => {
    if (callable.self) return callable.self;
    callable.self = new Cell();
    callable.self.isUnbounded = around.owners !== undefined;
    if (around.owners) heap.follow(around.owners, callable.self);
    if (isHandler) heap.add(callable.self, outsideOfType("HTMLElement"));
    return callable.self;
  };
  const frame: Frame =
    info.kind === "arrow"
      ? { ...outer, result: callable.result }
      : { self, result: callable.result, inherited: around.inherited, bases: around.bases };
  if (node.generator) {
    frame.result = new Cell();
    frame.yielded = frame.result;
  } else if (node.async) frame.result = new Cell();
  if (frame.result !== callable.result)
    heap.add(callable.result, heap.collection(node.generator ? "Generator" : "Promise", [frame.result]));

  tracer.frame = frame;
  traceParameters(tracer, info, thing);
  if (info.isAsm) {
    // The analysis does not look inside an asm.js module, so it counts as code from elsewhere.
    for (const parameter of callable.parameters) heap.escape(parameter, tracer.spot(node));
    heap.add(callable.result, FOREIGN);
  } else if (node.body.type === "BlockStatement") traceStatements(tracer, node.body.body);
  else heap.follow(traceExpression(tracer, node.body), frame.result);
  tracer.frame = outer;
  return thing;
}
