import type * as ast from "../ast.ts";
import type { Inclusion } from "../program.ts";

export interface ImportCall {
  call: ast.CallExpression;
  /** Set if the call is a statement outside every function. */
  statement?: ast.ExpressionStatement;
  /** It stands in a branch, a loop or a `try`. */
  isConditional: boolean;
}

const WORKER_NAMES: ReadonlySet<string> = new Set(["self", "globalThis"]);
const isNamed = (node: ast.Node | null | undefined): boolean =>
  (node as ast.Identifier | null)?.name === "importScripts";

function isImportCall(node: ast.SyntaxNode): node is ast.CallExpression {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  if (callee.type !== "MemberExpression") return isNamed(callee);
  const { object, property, computed } = callee;
  const isWorker = object.type === "ThisExpression" || (object.type === "Identifier" && WORKER_NAMES.has(object.name));
  return isWorker && !computed && isNamed(property);
}

/** Each call of `importScripts` in a file, in the order of the text. There are none if the file has a function of that name. */
export function importCallsIn({ file, tree, place }: Inclusion): ImportCall[] {
  if (!file.text.includes("importScripts")) return [];
  const calls: ImportCall[] = [];
  const isTop = new Set<ast.Node>(place.holds === "top-level" ? tree.body : []);
  const pending = tree.body.map((node) => ({
    node: node as ast.SyntaxNode,
    parent: node as ast.SyntaxNode,
    inFunction: place.scopes.length > 0,
  }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, parent } = next;
    if ("id" in node && isNamed(node.id)) return [];
    if (isImportCall(node)) {
      const statement = parent.type === "ExpressionStatement" && !next.inFunction ? parent : undefined;
      calls.push({ call: node, statement, isConditional: !isTop.has(parent) });
    }
    const inFunction = next.inFunction || /Function|Class/.test(node.type);
    for (const child of Object.values(node).flat())
      if (typeof child?.type === "string") pending.push({ node: child, parent: node, inFunction });
  }
  return calls.sort((a, b) => a.call.start - b.call.start);
}

/** The path that an argument names, from the worker's folder. It is missing unless the argument is a plain, relative address. */
export function importedPath(argument: ast.Expression | ast.SpreadElement): string | undefined {
  const isPlainTemplate = argument.type === "TemplateLiteral" && argument.expressions.length === 0;
  const address = isPlainTemplate ? argument.quasis[0].value.cooked : (argument as ast.Literal).value;
  if (typeof address !== "string" || /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(address.trim())) return undefined;
  const path = address
    .trim()
    .replace(/[?#].*/s, "")
    .replaceAll("\\", "/");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
