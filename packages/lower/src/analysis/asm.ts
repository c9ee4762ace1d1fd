import type { ast } from "@gtkds/core-parser";
import { RESERVED } from "./names.ts";
import { hasDirective } from "./queries.ts";

/** The kinds of node that asm.js is written in, apart from functions and names, each with the fields that hold its children. */
const CHILDREN: Record<string, string[] | undefined> = {
  ArrayExpression: ["elements"],
  AssignmentExpression: ["left", "right"],
  BinaryExpression: ["left", "right"],
  BlockStatement: ["body"],
  BreakStatement: [],
  CallExpression: ["callee", "arguments"],
  ConditionalExpression: ["test", "consequent", "alternate"],
  ContinueStatement: [],
  DoWhileStatement: ["body", "test"],
  EmptyStatement: [],
  ExpressionStatement: ["expression"],
  ForStatement: ["init", "test", "update", "body"],
  IfStatement: ["test", "consequent", "alternate"],
  LabeledStatement: ["body"],
  Literal: [],
  MemberExpression: ["object"],
  NewExpression: ["callee", "arguments"],
  ObjectExpression: ["properties"],
  Property: ["value"],
  ReturnStatement: ["argument"],
  SequenceExpression: ["expressions"],
  SwitchCase: ["test", "consequent"],
  SwitchStatement: ["discriminant", "cases"],
  UnaryExpression: ["argument"],
  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["id", "init"],
  WhileStatement: ["test", "body"],
};

type Node = ast.SyntaxNode;
/** A function's names, each with the value that it starts as. */
type Declared = Map<string, Node | null | undefined>;

/** The names that a function declares directly in its body, each with the value that it starts as. */
function declaredIn(statements: Node[]): [ast.Pattern, Node | null | undefined][] {
  return statements.flatMap((statement): [ast.Pattern, Node | null | undefined][] => {
    if (statement.type === "FunctionDeclaration" && statement.id) return [[statement.id, statement]];
    return statement.type === "VariableDeclaration" ? statement.declarations.map(({ id, init }) => [id, init]) : [];
  });
}

/** Whether it means the same in a module, given that it has only the kinds of node that asm.js has. */
function isSameWhenStrict(node: Node, home: (name: string) => Declared | null): boolean {
  if (node.type === "LabeledStatement") return !RESERVED.has(node.label.name);
  if (node.type === "UnaryExpression") return node.operator !== "delete";
  if (node.type === "Property") return !node.computed;
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") return true;
  // A view of the heap refuses no write.
  const { object, computed } = node.left;
  return computed && object.type === "Identifier" && home(object.name)?.get(object.name)?.type === "NewExpression";
}

function isSelfContained(node: ast.FunctionNode, outer: Declared | null): boolean {
  const statements: Node[] = node.body.type === "BlockStatement" ? node.body.body : [];
  const own: Declared = new Map();
  for (const [id, value] of [...node.params.map((id) => [id, null] as const), ...declaredIn(statements)]) {
    if (id.type !== "Identifier" || RESERVED.has(id.name) || own.has(id.name)) return false;
    own.set(id.name, value);
  }
  const home = (name: string): Declared | null => (own.has(name) ? own : outer);
  const pending = statements.filter(({ type }) => type !== "FunctionDeclaration");
  for (let next = pending.pop(); next; next = pending.pop()) {
    const fields = CHILDREN[next.type];
    if (next.type === "Identifier" ? !home(next.name)?.has(next.name) : !fields || !isSameWhenStrict(next, home))
      return false;
    if (next.type === "MemberExpression" && next.computed) pending.push(next.property);
    for (const field of fields ?? []) {
      const held = (next as unknown as Record<string, Node | Node[] | null>)[field];
      for (const child of Array.isArray(held) ? held : [held]) if (child) pending.push(child);
    }
  }
  return statements.every((inner) => inner.type !== "FunctionDeclaration" || (!outer && isSelfContained(inner, own)));
}

/**
 * Whether a function says `"use asm"` and keeps to it. Any rewrite would make it invalid as asm.js, and it needs none: it
 * names nothing outside itself, and has nothing that strict code treats differently. One that says so and does not keep
 * to it is an ordinary function to the engine, and to us.
 */
export function isAsmModule(node: ast.FunctionNode): boolean {
  return hasDirective(node, "use asm") && isSelfContained(node, null);
}
