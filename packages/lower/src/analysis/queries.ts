import type { ast } from "@gtkds/core-parser";
import type { Analysis, Context, FunctionInfo, Member } from "./model.ts";

/** The value of `"a" + "b"`, or of a template with no holes. */
function constantText(node: ast.SyntaxNode): string | undefined {
  let text = "";
  let rest = node;
  for (; rest.type === "BinaryExpression" && rest.operator === "+"; rest = rest.left) {
    if (rest.right.type !== "Literal" || typeof rest.right.value !== "string") return undefined;
    text = rest.right.value + text;
  }
  if (rest.type === "TemplateLiteral")
    return rest.quasis.length === 1 ? `${rest.quasis[0].value.cooked}${text}` : undefined;
  return rest.type === "Literal" && typeof rest.value === "string" ? rest.value + text : undefined;
}

/** The name in `a.name`, `a["name"]` or `{ name: … }`. */
export function staticKey(key: ast.Expression | ast.PrivateIdentifier, computed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  if (computed) return constantText(key);
  return key.type === "Identifier" ? key.name : key.type === "PrivateIdentifier" ? `#${key.name}` : undefined;
}

/** `a.b.c` as text, if the node is just that. */
export function dottedPath(start: ast.SyntaxNode): string | undefined {
  const names: string[] = [];
  let node = start;
  for (; node.type === "MemberExpression"; node = node.object) {
    const name = staticKey(node.property, node.computed);
    if (name === undefined) return undefined;
    names.push(name);
  }
  if (node.type !== "Identifier" && node.type !== "ThisExpression") return undefined;
  return [node.type === "Identifier" ? node.name : "this", ...names.reverse()].join(".");
}

/** A function or a class that takes its name from what it is assigned to. */
export function isAnonymousDefinition(node: ast.SyntaxNode | null | undefined): node is ast.Expression {
  return (
    node?.type === "ArrowFunctionExpression" ||
    ((node?.type === "FunctionExpression" || node?.type === "ClassExpression") && !node.id)
  );
}

/** What `holder` assigns, and what to. */
export function assignmentIn(
  holder: ast.SyntaxNode | null,
): { target: ast.SyntaxNode; value: ast.Expression } | undefined {
  if (holder?.type === "VariableDeclarator") return holder.init ? { target: holder.id, value: holder.init } : undefined;
  const assigns =
    holder?.type === "AssignmentPattern" ||
    (holder?.type === "AssignmentExpression" && /^(?:\|\||&&|\?\?)?=$/.test(holder.operator));
  return assigns ? { target: holder.left, value: holder.right } : undefined;
}

/** The value of a function's `name`. */
export function engineName({ node, holder }: FunctionInfo): string {
  if (node?.id) return node.id.name;
  switch (holder?.type) {
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
      return (holder.value === node && staticKey(holder.key, holder.computed)) || "";
    case "DialectMethod":
    case "DialectField":
      return holder.key.name;
    case "ExportDefaultDeclaration":
      return "default";
  }
  const target = assignmentIn(holder)?.target;
  return target?.type === "Identifier" && target.start === holder?.start ? target.name : "";
}

/** A function's name for people: `shop.Cart.total`, or `""`. */
export function displayName(info: FunctionInfo): string {
  const { member, holder } = info;
  if (member) return `${member.owner.name}.${engineName(info)}`;
  if (holder?.type === "UnitTest") return holder.name === null ? "unittest" : `unittest ${JSON.stringify(holder.name)}`;
  const target = assignmentIn(holder)?.target;
  return engineName(info) || (target && dottedPath(target)) || "";
}

/** The method of a gtkDS class that this code is in, however deeply. */
export function memberAround({ owner }: Context): Member | undefined {
  let method: FunctionInfo | undefined = owner;
  while (method && !method.member) method = method.outside?.owner;
  return method?.member ?? undefined;
}

export function hasDirective({ body }: ast.FunctionNode, directive: string): boolean {
  if (body.type !== "BlockStatement") return false;
  for (const statement of body.body) {
    if (statement.type !== "ExpressionStatement" || statement.directive === undefined) return false;
    if (statement.directive === directive) return true;
  }
  return false;
}

/** `(function () {…})()`, with `.call(…)` or not, and the factory that such a wrapper or `define` is given. */
function isCalledAtOnce({ node, holder }: FunctionInfo): boolean {
  if (holder?.type === "MemberExpression") return holder.object === node;
  if (holder?.type !== "CallExpression") return false;
  const { callee } = holder;
  return callee.type === "FunctionExpression" || (callee.type === "Identifier" && callee.name === "define");
}

/** Whether the code only sets its script up. This is a guess, for choices where a wrong one costs nothing but time. */
export function runsOnce({ top, commonJs }: Analysis, start: Context): boolean {
  let context: Context | null = start;
  while (context && !context.loop) {
    if (context.owner === top || context.owner === commonJs) return true;
    context = isCalledAtOnce(context.owner) ? context.owner.outside : null;
  }
  return false;
}

export function isPlainFunction(node: ast.FunctionNode): boolean {
  return !node.async && !node.generator;
}
