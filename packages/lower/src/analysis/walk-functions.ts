import type { ast } from "@gtkds/core-parser";
import { isAsmModule } from "./asm.ts";
import { type Binding, type Context, FunctionInfo, NEVER, Scope, type WrittenFunction } from "./model.ts";
import { hasDirective, isPlainFunction } from "./queries.ts";
import { walkExpression } from "./walk-expressions.ts";
import { walkParameter } from "./walk-patterns.ts";
import { walkStatements } from "./walk-statements.ts";
import type { Walker } from "./walker.ts";

export function enterFunction(walker: Walker, info: FunctionInfo, hasSimpleParameters: boolean): void {
  const outer = walker.enter();
  const { context } = walker;
  info.parameters = new Scope(hasSimpleParameters ? "body" : "parameters", outer.scope, info);
  info.body = hasSimpleParameters ? info.parameters : new Scope("body", info.parameters, info);
  context.scope = info.parameters;
  context.owner = info;
  context.strict = info.strict;
  context.inBody = hasSimpleParameters && info.kind !== "initializer";
  context.guard = null;
  context.keyDepth = 0;
  context.region = { end: NEVER, isBody: true };
  context.loop = null;
}

export function walkFunction(walker: Walker, node: ast.FunctionNode, holder: ast.SyntaxNode | null): WrittenFunction {
  const outside = walker.context;
  const info = new FunctionInfo(
    node.type === "ArrowFunctionExpression" ? "arrow" : "function",
    node,
    holder,
    outside,
  ) as WrittenFunction;
  const mayBeHoisted = node.type === "FunctionDeclaration" || holder?.type === "DialectMethod";
  info.strict = outside.strict || hasDirective(node, "use strict");
  info.hoistedFrom = mayBeHoisted ? walker.analysis.references.length : outside.owner.hoistedFrom;
  info.firstReference = walker.analysis.references.length;
  walker.analysis.functions.push(info);
  if (node.type === "FunctionExpression" && node.id) {
    walker.enterScope("own-name");
    info.binding = walker.declare(node.id, "own-name");
  }
  enterFunction(
    walker,
    info,
    node.params.every(({ type }) => type === "Identifier"),
  );
  for (const parameter of node.params) walkParameter(walker, parameter, "parameter", node);
  if (info.body !== info.parameters) {
    walker.enter();
    walker.context.scope = info.body;
    walker.context.inBody = true;
  }
  info.isAsm = isAsmModule(node);
  // What the walk does not list, no feature rewrites.
  if (node.body.type === "BlockStatement") walkStatements(walker, info.isAsm ? [] : node.body.body);
  else walkExpression(walker, node.body, "value", node);
  info.endReference = walker.analysis.references.length;
  walker.leave(outside);
  return info;
}

function declareFunction(walker: Walker, node: ast.FunctionDeclaration): Binding {
  const { scope, strict } = walker.context;
  if (scope.kind === "body") return walker.declareVar(node.id);
  const earlier = scope.bindings?.get(node.id.name);
  const mayRepeat =
    !strict &&
    isPlainFunction(node) &&
    earlier?.functions?.every((other) => isPlainFunction(other.node as ast.FunctionNode));
  return earlier && mayRepeat ? earlier : walker.declare(node.id, "block-function");
}

/** `holder` is the `if` whose branch it is. */
export function walkFunctionDeclaration(
  walker: Walker,
  node: ast.FunctionDeclaration,
  holder: ast.SyntaxNode | null,
): void {
  const outer = holder ? walker.enterScope("block") : walker.context;
  const binding = declareFunction(walker, node);
  const info = walkFunction(walker, node, holder);
  info.binding = binding;
  binding.functions ??= [];
  binding.functions.push(info);
  walker.leave(outer);
}

function enterInitializer(walker: Walker): Context {
  const outside = walker.context;
  const info = new FunctionInfo("initializer", null, null, outside);
  info.strict = true;
  info.hoistedFrom = outside.owner.hoistedFrom;
  enterFunction(walker, info, true);
  return outside;
}

export function walkNativeClass(
  walker: Walker,
  node: ast.ClassDeclaration | ast.AnonymousClassDeclaration | ast.ClassExpression,
): void {
  const outside = walker.context;
  if (node.id) {
    if (node.type === "ClassExpression") walker.enterScope("own-name");
    const binding = walker.declare(node.id, "class");
    walker.refer(node.id, "declare", node);
    walker.analysis.nativeClasses.push({ node, context: outside, binding });
  }
  walker.enter();
  walker.context.strict = true;
  walker.context.inNativeClass = true;
  if (node.superClass) walkExpression(walker, node.superClass, "value", node);
  for (const element of node.body.body) {
    if (element.type !== "StaticBlock" && element.computed) walkExpression(walker, element.key, "value", element);
    if (element.type === "MethodDefinition") walkFunction(walker, element.value, element);
    else {
      const inClass = enterInitializer(walker);
      if (element.type === "StaticBlock") walkStatements(walker, element.body);
      else if (element.value) walkExpression(walker, element.value, "value", element);
      walker.leave(inClass);
    }
  }
  walker.leave(outside);
}
