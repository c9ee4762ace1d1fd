import type { ast, SourceFile } from "@gtkds/core-parser";
import { dottedPath, staticKey } from "@gtkds/lower";
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { cursorsAt } from "../mentions/cursor.ts";
import { rangeOf } from "../positions.ts";
import { childrenOf, isClass, isFunction } from "../syntax.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { parametersText } from "./describe.ts";

interface Item {
  name: string | undefined;
  /** The part that an editor selects. */
  at: ast.Range;
  kind: SymbolKind;
  value?: ast.SyntaxNode | null;
}

/** Where a node stands: outside all functions, in an object literal that is listed, or deeper in. */
type Depth = "top" | "listed" | "inner";

function kindOf(value: ast.SyntaxNode | null | undefined, ofFunction: SymbolKind, otherwise: SymbolKind): SymbolKind {
  return isClass(value) ? SymbolKind.Class : isFunction(value) ? ofFunction : otherwise;
}

function itemFor(node: ast.SyntaxNode, depth: Depth, owner: string | undefined): Item | undefined {
  switch (node.type) {
    case "DialectClass": {
      const at = { start: node.path[0].start, end: node.path[node.path.length - 1].end };
      return { name: node.path.map(({ name }) => name).join("."), at, kind: SymbolKind.Class };
    }
    case "ClassDeclaration":
    case "FunctionDeclaration":
      return {
        name: node.id?.name ?? "default",
        at: node.id ?? node,
        kind: kindOf(node, SymbolKind.Function, SymbolKind.Class),
        value: node,
      };
    case "DialectMethod":
    case "DialectField":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "Property": {
      const { key, value } = node;
      if (node.type === "Property" && depth !== "listed" && !isFunction(value)) return undefined;
      const name = staticKey(key, "computed" in node && node.computed);
      const kind = "kind" in node ? node.kind : undefined;
      const ownerNames = owner?.split(".") ?? [];
      const constructs = kind === "constructor" || (node.type === "DialectMethod" && name === ownerNames.at(-1));
      const ofFunction = constructs
        ? SymbolKind.Constructor
        : kind === "get" || kind === "set"
          ? SymbolKind.Property
          : SymbolKind.Method;
      return { name, at: key, kind: kindOf(value, ofFunction, SymbolKind.Field), value };
    }
    case "VariableDeclarator": {
      const { id, init: value } = node;
      if (depth !== "top" && !isFunction(value) && !isClass(value)) return undefined;
      return { name: dottedPath(id), at: id, kind: kindOf(value, SymbolKind.Function, SymbolKind.Variable), value };
    }
    case "AssignmentExpression": {
      const { left, right: value } = node;
      if (!isFunction(value) && !isClass(value) && (depth !== "top" || value.type !== "ObjectExpression"))
        return undefined;
      return { name: dottedPath(left), at: left, kind: kindOf(value, SymbolKind.Function, SymbolKind.Variable), value };
    }
    case "UnitTest":
      return { name: `unittest ${node.name ?? ""}`.trim(), at: node, kind: SymbolKind.Event };
    default:
      return undefined;
  }
}

function symbolsIn(workspace: Workspace, file: SourceFile, body: ast.SyntaxNode[]): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const pending = body.toReversed().map((node) => ({ node, into: top, depth: "top" as Depth, owner: "" }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { node, into, depth, owner } = next;
    const item = itemFor(node, depth, owner);
    if (item?.name?.trim()) {
      const { name, kind, at, value } = item;
      const children: DocumentSymbol[] = [];
      const detail = isFunction(value) ? parametersText(file, value) : undefined;
      into.push({
        name,
        detail,
        kind,
        range: rangeOf(workspace, file, node),
        selectionRange: rangeOf(workspace, file, at),
        children,
      });
      into = children;
      owner = name;
      depth = value?.type === "ObjectExpression" ? "listed" : "inner";
    } else if (isFunction(node)) depth = "inner";
    for (const child of childrenOf(node).sort((a, b) => b.start - a.start))
      pending.push({ node: child, into, depth, owner });
  }
  return top;
}

export function outline(workspace: Workspace, uri: string): DocumentSymbol[] {
  const [cursor] = cursorsAt(workspace, { textDocument: { uri }, position: { line: 0, character: 0 } }, 1);
  // A file that is included twice is listed once, and a page's scripts are listed in the order of its text.
  const byStart = new Map(cursor?.inclusions.map((inclusion) => [inclusion.tree.start, inclusion]));
  const inclusions = [...byStart.values()].sort((a, b) => a.tree.start - b.tree.start);
  return inclusions.flatMap(({ file, tree }) => symbolsIn(workspace, file, tree.body));
}

/** For an editor that cannot show a tree. */
export function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
