import { type ast, nodesIn } from "@gtkds/compiler";
import type MagicString from "magic-string";
import { directiveOf, isAsm, isFunction, type Node, statementsOf } from "./shapes.ts";

/** It needs no helper and no global, so it runs wherever a program takes the text of the function around it. */
const DEFINE = "({}).constructor.defineProperty(";
const nameArguments = (name: string): string => `, "name", { __proto__: null, value: ${JSON.stringify(name)} })`;

const isClass = (node: Node): node is Extract<Node, { type: "ClassDeclaration" | "ClassExpression" }> =>
  node.type === "ClassDeclaration" || node.type === "ClassExpression";

const keyOf = ({ key }: { key: Node }): string =>
  key.type === "Literal" ? `${key.value}` : "name" in key ? key.name : "";

/** Whether the value of a name may go somewhere from here. */
function isRead(node: Node, parent: Node): boolean {
  if (parent.type === "CallExpression") return parent.callee !== node;
  if (parent.type === "MemberExpression") return parent.object === node || parent.computed;
  if (parent.type === "Property") return parent.value === node || parent.computed;
  return !("id" in parent && parent.id === node);
}

/** The variable that gives its name to a function with none. */
function namingTarget(parent: Node): Node | undefined {
  if (parent.type === "VariableDeclarator") return parent.id;
  const names = parent.type === "AssignmentExpression" && ["=", "||=", "&&=", "??="].includes(parent.operator);
  return names || parent.type === "AssignmentPattern" ? parent.left : undefined;
}

/** The name of a function or a class, if a tool may change it. `folded` are the properties that it may take away. */
function fragileName(node: Node, parent: Node, folded: Set<Node>): string | undefined {
  if (!isClass(node) && !isFunction(node)) return undefined;
  if (isClass(node) && node.body.body.some((member) => "key" in member && member.static && keyOf(member) === "name"))
    return undefined;
  if (node.id) return node.id.name;
  if (parent.type === "Property") {
    const isValue = parent.kind === "init" && !parent.method && !parent.computed;
    return isValue && folded.has(parent) ? keyOf(parent) : undefined;
  }
  const target = namingTarget(parent);
  return target?.type === "Identifier" ? target.name : undefined;
}

/** Whether a function can be reached only through its name. If that is only ever called, nothing sees the function. */
function isOnlyBound(node: Node, parent: Node): boolean {
  if (node.type.endsWith("Declaration")) return parent.type !== "ExportDefaultDeclaration";
  if (parent.type === "CallExpression") return parent.callee === node;
  return parent.type === "VariableDeclarator" && !("id" in node && node.id);
}

/**
 * Sets the `name` of each function and class that a program can see, so that it outlasts any renaming.
 *
 *     function Shape() {}      →   define(Shape, "name", { value: "Shape" }); function Shape() {}
 *     f(function inner() {})   →   f((define(function inner() {}, "name", { value: "inner" })))
 */
export function pinNames(text: MagicString, tree: ast.Program, onlyTopLevel: boolean): void {
  const read = new Set<string>();
  for (const [node, parent] of nodesIn(tree))
    if (node.type === "Identifier" && isRead(node, parent)) read.add(node.name);

  const folded = new Set<Node>();
  for (const [node, parent] of nodesIn(tree, (inner) => (onlyTopLevel ? !isFunction(inner) : !isAsm(inner)))) {
    // The compiler names a function with `{ f: function () {} }.f`, which a minifier makes `function () {}`.
    if (node.type === "ObjectExpression" && parent.type === "MemberExpression") folded.add(node.properties[0]);
    const name = fragileName(node, parent, folded);
    if (name === undefined || (isOnlyBound(node, parent) && !read.has(name))) continue;
    if (node.type.endsWith("Declaration")) {
      // A function can be used before its declaration.
      const first = isFunction(node) ? statementsOf(parent).find((statement) => !directiveOf(statement)) : undefined;
      text.appendLeft(first?.start ?? node.end, `;${DEFINE}${name}${nameArguments(name)};`);
    } else text.appendRight(node.start, `(${DEFINE}`).prependLeft(node.end, `${nameArguments(name)})`);
  }
}
