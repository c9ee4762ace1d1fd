import type { ast } from "@gtkds/core-parser";
import type { Context } from "./model.ts";
import { NAME_MARK, RESERVED } from "./names.ts";
import { walkScript } from "./row.ts";
import { walkDialectClass, walkExport, walkImport, walkInclude, walkUnitTest } from "./walk-dialect.ts";
import { walkDiscarded, walkExpression } from "./walk-expressions.ts";
import { walkFunctionDeclaration, walkNativeClass } from "./walk-functions.ts";
import { walkDeclaration, walkParameter, walkTarget } from "./walk-patterns.ts";
import type { Walker } from "./walker.ts";

const JUMPS: ReadonlySet<string> = new Set([
  "ReturnStatement",
  "ThrowStatement",
  "BreakStatement",
  "ContinueStatement",
]);

export function walkStatements(walker: Walker, statements: ast.AnyStatement[]): void {
  for (const statement of statements) walkStatement(walker, statement, null);
}

function noteStatement(walker: Walker, node: ast.AnyStatement, parent: ast.SyntaxNode | null): void {
  walker.statement = node;
  if (parent && (node.type === "VariableDeclaration" || node.type === "UnitTest"))
    walker.analysis.loneStatements.add(node);
  if (walker.interest.flow) walker.analysis.statements.push({ node, context: walker.context, parent });
}

/** `parent` is `null` in a list of statements. */
export function walkStatement(walker: Walker, node: ast.AnyStatement, parent: ast.SyntaxNode | null): void {
  noteStatement(walker, node, parent);
  switch (node.type) {
    case "ExpressionStatement":
      if (!walkImportedScripts(walker, node)) walkDiscarded(walker, node.expression, node);
      break;
    case "VariableDeclaration":
      walkDeclaration(walker, node, null);
      break;
    case "ReturnStatement":
      if (node.argument) walkExpression(walker, node.argument, "value", node);
      break;
    case "IfStatement":
      walkIf(walker, node);
      break;
    case "BlockStatement":
      walkBlock(walker, node);
      break;
    case "FunctionDeclaration":
      walkFunctionDeclaration(walker, node, parent?.type === "IfStatement" ? parent : null);
      break;
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      walkLoop(walker, node);
      break;
    case "ForInStatement":
    case "ForOfStatement":
      walkEach(walker, node);
      break;
    case "SwitchStatement":
      walkSwitch(walker, node);
      break;
    case "BreakStatement":
    case "ContinueStatement":
      if (node.label) noteLabel(walker, node.label);
      break;
    case "ThrowStatement":
      walkExpression(walker, node.argument, "value", node);
      walker.analysis.throws.push({ node, context: walker.context });
      break;
    case "TryStatement":
      walkTry(walker, node);
      break;
    case "LabeledStatement":
      walkLabelled(walker, node);
      break;
    case "WithStatement":
      walkWith(walker, node);
      break;
    case "ClassDeclaration":
      walkNativeClass(walker, node);
      break;
    case "DialectClass":
      walkDialectClass(walker, node);
      break;
    case "IncludeStatement":
      walkInclude(walker, node, parent !== null, (body) => walkStatements(walker, body as ast.AnyStatement[]));
      break;
    case "UnitTest":
      walkUnitTest(walker, node);
      break;
    case "ImportDeclaration":
      walkImport(walker, node);
      break;
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
    case "ExportAllDeclaration":
      walkExport(walker, node);
  }
}

/** Returns false unless the statement is an `importScripts` that is followed. */
function walkImportedScripts(walker: Walker, node: ast.ExpressionStatement): boolean {
  const scripts = walker.context.inclusion.imports?.get(node);
  if (scripts) for (const script of scripts) walkScript(walker, script);
  return scripts !== undefined;
}

function walkBranch(walker: Walker, node: ast.AnyStatement, parent: ast.SyntaxNode): void {
  const outer = walker.enterRegion();
  walkStatement(walker, node, parent);
  walker.leave(outer);
}

function mayDeclareInBlock(node: ast.AnyStatement): boolean {
  const { type } = node;
  if (type === "VariableDeclaration") return node.kind !== "var";
  return (
    type === "FunctionDeclaration" ||
    type === "ClassDeclaration" ||
    type === "LabeledStatement" ||
    type === "IncludeStatement"
  );
}

function enterBlock(walker: Walker, node: ast.BlockStatement | ast.SwitchStatement): Context {
  const outer = walker.enterScope("block");
  walker.context.scope.block = { node, context: outer };
  return outer;
}

function walkBlock(walker: Walker, node: ast.BlockStatement): void {
  // Most blocks declare nothing, and a scope for each would lengthen every lookup.
  const isScope = walker.context.scope.kind === "catch" || node.body.some(mayDeclareInBlock);
  const outer = isScope ? enterBlock(walker, node) : walker.context;
  walkStatements(walker, node.body);
  walker.leave(outer);
}

function walkBranchIf(
  walker: Walker,
  node: ast.AnyStatement,
  parent: ast.SyntaxNode,
  test: ast.Expression,
  holds: boolean,
  testEnd: number,
): void {
  const outer = walker.enterRegion();
  walker.assume(test, holds, testEnd);
  walkStatement(walker, node, parent);
  walker.leave(outer);
}

/** After `if (test) return;` the test was false. After `if (test) name = value;` it was, or the name has that value. */
function assumeAfter(walker: Walker, { test, consequent }: ast.IfStatement, testEnd: number): void {
  const statements = consequent.type === "BlockStatement" ? consequent.body : [consequent];
  const last = statements.at(-1);
  if (last && JUMPS.has(last.type)) walker.assume(test, false, testEnd);
  else if (last?.type === "ExpressionStatement" && last.expression.type === "AssignmentExpression")
    walker.assume(test, false, testEnd, last.expression);
}

/** Walks an `else if` chain in a loop. */
function walkIf(walker: Walker, first: ast.IfStatement): void {
  const outer = walker.context;
  for (let node = first; ; node = node.alternate) {
    const { test, alternate } = node;
    walkExpression(walker, test, "test", node);
    const testEnd = walker.analysis.references.length;
    walkBranchIf(walker, node.consequent, node, test, true, testEnd);
    if (node.alternate?.type !== "IfStatement") {
      if (alternate) walkBranchIf(walker, alternate, node, test, false, testEnd);
      else if (node === first && walker.interest.lookups) assumeAfter(walker, node, testEnd);
      break;
    }
    if (node === first) walker.enterRegion();
    walker.assume(test, false, testEnd);
    noteStatement(walker, node.alternate, node);
  }
  walker.leave(outer);
}

function walkLoop(walker: Walker, node: ast.ForStatement | ast.WhileStatement | ast.DoWhileStatement): void {
  const outer = walker.context;
  if (node.type === "ForStatement" && node.init) {
    if (node.init.type !== "VariableDeclaration") walkDiscarded(walker, node.init, node);
    else {
      if (node.init.kind !== "var") walker.enterScope("block");
      walkDeclaration(walker, node.init, node);
    }
  }
  walker.enterLoop(node);
  if (node.type === "DoWhileStatement") walkBranch(walker, node.body, node);
  if (node.test) walkExpression(walker, node.test, "test", node);
  if (node.type !== "DoWhileStatement") {
    if (node.test) walker.assume(node.test, true, walker.analysis.references.length);
    walkBranch(walker, node.body, node);
  }
  if (node.type === "ForStatement" && node.update) walkDiscarded(walker, node.update, node);
  walker.leave(outer);
}

function walkEach(walker: Walker, node: ast.ForInStatement | ast.ForOfStatement): void {
  const { left } = node;
  const outer = walker.context;
  if (left.type === "VariableDeclaration" && left.kind !== "var") walker.enterScope("block");
  walkExpression(walker, node.right, "value", node);
  walker.enterLoop(node);
  if (left.type === "VariableDeclaration") walkDeclaration(walker, left, node);
  else walkTarget(walker, left, "pattern", node);
  walkStatement(walker, node.body, node);
  walker.leave(outer);
}

function walkSwitch(walker: Walker, node: ast.SwitchStatement): void {
  walkExpression(walker, node.discriminant, "value", node);
  const outer = enterBlock(walker, node);
  for (const clause of node.cases) {
    const inSwitch = walker.enterRegion();
    if (clause.test) {
      const inClause = walker.enterRegion();
      walkExpression(walker, clause.test, "value", clause);
      walker.leave(inClause);
    }
    walkStatements(walker, clause.consequent);
    walker.leave(inSwitch);
  }
  walker.leave(outer);
}

function walkTry(walker: Walker, node: ast.TryStatement): void {
  const { block, handler, finalizer } = node;
  const outer = walker.context;
  walker.analysis.tries.push({ node, context: outer });
  walkBranch(walker, block, node);
  if (handler) {
    walker.enterScope("catch");
    walker.enterRegion();
    if (handler.param)
      walkParameter(walker, handler.param, handler.param.type === "Identifier" ? "catch" : "let", handler);
    walkBlock(walker, handler.body);
    walker.leave(outer);
  }
  if (finalizer) walkBlock(walker, finalizer);
}

function noteLabel(walker: Walker, node: ast.Identifier): void {
  if (RESERVED.has(node.name)) walker.analysis.labels.push({ node, context: walker.context });
  else if (node.name.includes(NAME_MARK)) walker.analysis.clashingNames.add(node.name);
}

function walkLabelled(walker: Walker, node: ast.LabeledStatement): void {
  let labelled = node.body;
  while (labelled.type === "LabeledStatement") labelled = labelled.body;
  if (labelled.type === "FunctionDeclaration")
    walker.analysis.labelledFunctions.push({ node, context: walker.context });
  else noteLabel(walker, node.label);
  walkBranch(walker, node.body, node);
}

function walkWith(walker: Walker, node: ast.WithStatement): void {
  walkExpression(walker, node.object, "value", node);
  const outer = walker.enterScope("with");
  const { scope } = walker.context;
  scope.isDynamic = true;
  walker.analysis.withs.push({ node, context: outer, scope });
  walkStatement(walker, node.body, node);
  walker.leave(outer);
}
