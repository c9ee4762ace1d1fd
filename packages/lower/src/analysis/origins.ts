import type { ast } from "@gtkds/core-parser";
import { type Binding, isWrite, type Reference } from "./model.ts";
import { assignmentIn, staticKey } from "./queries.ts";

/**
 * What kind of value an expression shows itself to be. An `object`, an `array` or a `function` is made on the spot.
 * A `primitive` is a string, or a sum that may be one. A `number` may be a boolean too.
 */
export type Origin = "object" | "array" | "function" | "primitive" | "number" | "unknown";

const STRING_METHODS: ReadonlySet<string> = new Set(
  "charAt join replace substr substring toFixed toLowerCase toString toUpperCase trim".split(" "),
);

/** A literal that has only data properties, and the usual prototype. */
function isPlainLiteral({ properties }: ast.ObjectExpression): boolean {
  return properties.every(
    (property) =>
      property.type === "SpreadElement" ||
      (property.kind === "init" && staticKey(property.key, property.computed) !== "__proto__"),
  );
}

function originOfCall({ type, callee }: ast.CallExpression | ast.NewExpression, { context }: Reference): Origin {
  if (callee.type === "MemberExpression") {
    const method = staticKey(callee.property, callee.computed) ?? "";
    return type === "CallExpression" && STRING_METHODS.has(method) ? "primitive" : "unknown";
  }
  if (callee.type !== "Identifier" || context.scope.lookUp(callee.name)) return "unknown";
  if (callee.name === "Array") return "array";
  return type === "CallExpression" && callee.name === "String" ? "primitive" : "unknown";
}

/** `near` is any reference in the same scope. */
export function originOf(value: ast.Expression, near: Reference): Origin {
  switch (value.type) {
    case "ObjectExpression":
      return isPlainLiteral(value) ? "object" : "unknown";
    case "ArrayExpression":
      return "array";
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return "function";
    case "Literal":
      return typeof value.value === "string" ? "primitive" : typeof value.value === "object" ? "unknown" : "number";
    case "TemplateLiteral":
      return "primitive";
    case "BinaryExpression":
      return value.operator === "+" ? "primitive" : "unknown";
    case "CallExpression":
    case "NewExpression":
      return originOfCall(value, near);
    default:
      return "unknown";
  }
}

function originOfWrite(reference: Reference): Origin {
  const { use, parent, node } = reference;
  if (use === "update")
    return parent.type === "AssignmentExpression" && parent.operator === "+=" ? "primitive" : "number";
  const assignment = use === "pattern" ? undefined : assignmentIn(parent);
  return assignment?.target === node ? originOf(assignment.value, reference) : "unknown";
}

/** Every reference to a variable, in order of evaluation. */
export function referencesTo(binding: Binding): Reference[] {
  const references: Reference[] = [];
  for (let reference = binding.lastReference; reference; reference = reference.previous) references.push(reference);
  return references.reverse();
}

/** The kinds of value that a variable is ever given. */
export function originsOf(binding: Binding): Set<Origin> {
  const { kind, functions } = binding;
  const origins = new Set<Origin>();
  if (functions) origins.add("function");
  else if (kind !== "var" && kind !== "let" && kind !== "const") origins.add("unknown");
  let writes = 0;
  for (let reference = binding.lastReference; reference; reference = reference.previous) {
    if (isWrite(reference.use)) writes++;
    else if (reference.use !== "initialize") continue;
    origins.add(originOfWrite(reference));
  }
  // The rest are by an `eval`, by `arguments` or by a function in a block.
  if (writes < binding.writes) origins.add("unknown");
  return origins;
}
