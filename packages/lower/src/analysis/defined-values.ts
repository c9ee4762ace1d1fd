import type { ast } from "@gtkds/core-parser";
import { type Binding, isTarget, NEVER, type Reference } from "./model.ts";

function neverUndefined(node: ast.Expression | null | undefined): boolean {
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
    case "UnaryExpression":
      return node.operator !== "void";
    case "LogicalExpression":
      return node.operator !== "&&" && neverUndefined(node.right);
    case "ConditionalExpression":
      return neverUndefined(node.consequent) && neverUndefined(node.alternate);
    default:
      return false;
  }
}

function writesDefinedValue({ use, parent, node }: Reference): boolean {
  if (use === "update" || parent.type === "ForInStatement" || parent.type === "DialectClass") return true;
  if (parent.type === "VariableDeclarator") return neverUndefined(parent.init);
  return parent.type === "AssignmentExpression" && parent.left === node && neverUndefined(parent.right);
}

/** Had the variable been undefined, this use would have thrown. */
function needsDefinedValue({ use }: Reference): boolean {
  return use === "object" || use === "callee" || use === "new";
}

function startsDefined({ kind, functions }: Binding): boolean {
  return functions !== null || kind === "class" || kind === "own-name" || kind === "arguments" || kind === "host";
}

/**
 * Marks the references that cannot read `undefined`, so need no check. One is safe if an earlier reference that must have
 * run showed the variable to be defined, and no assignment of an unknown value can come between.
 */
export function findDefinedReads(references: Reference[]): Uint8Array {
  for (let order = 0; order < references.length; order++) {
    const reference = references[order];
    const { binding, use, context } = reference;
    if (!binding || !isTarget(use) || use === "declare" || writesDefinedValue(reference)) continue;
    const isLocal = binding.scope.owner === context.owner;
    binding.lastUnknownWrite = Math.max(binding.lastUnknownWrite, isLocal ? order : NEVER);
  }
  const defined = new Uint8Array(references.length);
  for (let order = 0; order < references.length; order++) {
    const reference = references[order];
    const { binding, use, context } = reference;
    if (!binding || reference.detours || (binding.isGlobal && !binding.functions)) continue;
    const proof = binding.lastProof;
    const isProven = proof >= context.owner.hoistedFrom && order < references[proof].context.region.end;
    if (isProven || (binding.lastUnknownWrite < 0 && startsDefined(binding))) defined[order] = 1;
    else if (order > binding.lastUnknownWrite) {
      const proves = isTarget(use)
        ? use !== "declare" && use !== "logical" && writesDefinedValue(reference)
        : needsDefinedValue(reference);
      if (proves) binding.lastProof = order;
    }
  }
  return defined;
}
