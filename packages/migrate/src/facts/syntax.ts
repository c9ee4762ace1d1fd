import type { ast, Inclusion } from "@gtkds/core-parser";
import { ensure } from "../lists.ts";

export type Text = ast.Literal | ast.TemplateElement;

/** What a file's tree says by itself. What its names mean is the analysis's to say. */
export interface FileSyntax {
  parents: Map<ast.Node, ast.SyntaxNode>;
  strings: Text[];
  /** The names of its variables and labels. */
  words: Set<string>;
}

function isNode(value: unknown): value is ast.SyntaxNode {
  return typeof (value as ast.Node | null)?.type === "string";
}

/** A loop, as a chain of calls or of `+` can be longer than the stack is deep. */
function read({ body }: ast.ParsedFile): FileSyntax {
  const syntax: FileSyntax = { parents: new Map(), strings: [], words: new Set() };
  const pending: ast.SyntaxNode[] = [...body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const holder = node;
    const visit = (child: unknown): void => {
      if (!isNode(child)) return;
      syntax.parents.set(child, holder);
      pending.push(child);
    };
    if (node.type === "Identifier") syntax.words.add(node.name);
    else if (node.type === "TemplateElement") syntax.strings.push(node);
    else if (node.type === "Literal") {
      if (typeof node.value === "string") syntax.strings.push(node);
    } else {
      const isNamedPart = "computed" in node && !node.computed;
      for (const key in node) {
        const value = node[key as keyof typeof node] as unknown;
        if (Array.isArray(value)) value.forEach(visit);
        else if (!isNamedPart || (key !== "property" && key !== "key")) visit(value);
      }
    }
  }
  syntax.strings.sort((a, b) => a.start - b.start);
  return syntax;
}

export function textOf(node: Text): string {
  return node.type === "Literal" ? String(node.value) : (node.value.cooked ?? node.value.raw);
}

export function contains(outer: ast.Range, inner: ast.Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isFunction(node: ast.SyntaxNode): node is ast.FunctionNode {
  return /^(?:Arrow)?Function/.test(node.type);
}

/** Reads each tree once, when it is first asked about. */
export class Syntax {
  readonly #files = new Map<ast.ParsedFile, FileSyntax>();

  of({ tree }: Inclusion): FileSyntax {
    return ensure(this.#files, tree, () => read(tree));
  }

  /** There is none for a statement at the top of its file. */
  parentOf(inclusion: Inclusion, node: ast.Node): ast.SyntaxNode | undefined {
    return this.of(inclusion).parents.get(node);
  }

  /** The nodes around this one, innermost first, as far as its function or its file. */
  *around(inclusion: Inclusion, node: ast.Node): Generator<ast.SyntaxNode> {
    const { parents } = this.of(inclusion);
    for (let outer = parents.get(node); outer && !isFunction(outer); outer = parents.get(outer)) yield outer;
  }

  /** Whether a `catch` of the same function would get what the node throws. */
  isCaught(inclusion: Inclusion, node: ast.Node): boolean {
    for (const outer of this.around(inclusion, node))
      if (outer.type === "TryStatement" && outer.handler && contains(outer.block, node)) return true;
    return false;
  }

  /** The statements among which this one stands. There are none if it is the whole body of a branch or a loop. */
  siblingsOf(inclusion: Inclusion, statement: ast.Node): ast.Node[] | undefined {
    const parent = this.parentOf(inclusion, statement);
    if (!parent) return inclusion.tree.body;
    if (parent.type === "BlockStatement" || parent.type === "StaticBlock") return parent.body;
    return parent.type === "SwitchCase" ? parent.consequent : undefined;
  }

  /** Whether nothing looks at an expression's value. */
  isDiscarded(inclusion: Inclusion, node: ast.Node): boolean {
    const parent = this.parentOf(inclusion, node);
    if (parent?.type === "ForStatement") return parent.test !== node;
    if (parent?.type !== "SequenceExpression") return parent?.type === "ExpressionStatement";
    return parent.expressions.at(-1) !== node || this.isDiscarded(inclusion, parent);
  }
}
