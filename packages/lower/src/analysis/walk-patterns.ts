import type { ast } from "@gtkds/core-parser";
import type { BindingKind, Reference, Use } from "./model.ts";
import { RESERVED } from "./names.ts";
import { walkExpression, walkSkippable } from "./walk-expressions.ts";
import type { Walker } from "./walker.ts";

type Leaf = (node: ast.Pattern, parent: ast.SyntaxNode, isNested: boolean) => Reference | undefined;

/** Walks a pattern's keys and defaults, and gives each name or property that it assigns to `leaf`. */
function walkPattern(
  walker: Walker,
  node: ast.Pattern,
  parent: ast.SyntaxNode,
  isNested: boolean,
  leaf: Leaf,
): Reference | undefined {
  switch (node.type) {
    case "AssignmentPattern":
      walkSkippable(walker, node.right, "value", node);
      return walkPattern(walker, node.left, node, true, leaf);
    case "RestElement":
      return walkPattern(walker, node.argument, node, true, leaf);
    case "ArrayPattern":
      for (const element of node.elements) if (element) walkPattern(walker, element, node, true, leaf);
      return undefined;
    case "ObjectPattern":
      for (const property of node.properties) {
        if (property.type === "RestElement") walkPattern(walker, property, node, true, leaf);
        else {
          if (property.computed) walkExpression(walker, property.key, "value", property);
          const reference = walkPattern(walker, property.value, property, true, leaf);
          if (reference) reference.shorthand = property.shorthand;
        }
      }
      return undefined;
    default:
      return leaf(node, parent, isNested);
  }
}

/** The left side of an assignment, or of `in` or `of`. */
export function walkTarget(
  walker: Walker,
  target: ast.Pattern | ast.CallExpression,
  use: Use,
  holder: ast.SyntaxNode,
): void {
  if (target.type === "Identifier" || target.type === "MemberExpression") walkExpression(walker, target, use, holder);
  else if (target.type === "CallExpression") {
    walkExpression(walker, target, "value", holder);
    walker.analysis.invalidTargets.push({ node: target, context: walker.context });
  } else {
    walkPattern(walker, target, holder, false, (node, parent) => {
      if (node.type === "Identifier") return walker.refer(node, "pattern", parent);
      walkExpression(walker, node as ast.MemberExpression, "pattern", parent);
      return undefined;
    });
  }
}

/** A parameter of a function or of a `catch`. */
export function walkParameter(walker: Walker, parameter: ast.Pattern, kind: BindingKind, holder: ast.SyntaxNode): void {
  if (parameter.type === "Identifier" && !RESERVED.has(parameter.name)) {
    walker.declare(parameter, kind);
    return;
  }
  walkPattern(walker, parameter, holder, false, (node, parent) => {
    walker.declare(node as ast.Identifier, kind);
    return walker.refer(node as ast.Identifier, "declare", parent);
  });
}

/** `parent` is the loop, if the declaration is in a loop's head. */
export function walkDeclaration(walker: Walker, node: ast.VariableDeclaration, parent: ast.SyntaxNode | null): void {
  const isVar = node.kind === "var";
  const loopAssigns = parent?.type === "ForInStatement" || parent?.type === "ForOfStatement";
  const targets: Reference[] = [];
  for (const declarator of node.declarations) {
    const { init } = declarator;
    if (init) walkExpression(walker, init, "value", declarator);
    walkPattern(walker, declarator.id, declarator, false, (leaf, holder, isNested) => {
      const id = leaf as ast.Identifier;
      if (isVar) walker.declareVar(id).inVarStatement = true;
      else walker.declare(id, node.kind === "let" ? "let" : "const");
      const varUse = init && !isNested ? "assign" : init || loopAssigns ? "pattern" : "declare";
      const reference = walker.refer(
        id,
        isVar ? varUse : "initialize",
        !init && loopAssigns && !isNested ? parent : holder,
      );
      targets.push(reference);
      return reference;
    });
    if (init && !loopAssigns && walker.interest.flow)
      walker.analysis.assignments.push({ node: declarator, context: walker.context });
  }
  if (isVar) walker.analysis.varStatements.push({ node, context: walker.context, parent, targets });
}
