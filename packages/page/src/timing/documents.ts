import type { ast } from "@gtkds/core-parser";
import { type CodeIndex, placeAt } from "./code-index.ts";
import { callOf, isCall, isFunction, lastName } from "./syntax.ts";

const DOCUMENT_NAME = /^_*(?:doc|document|ownerDocument)_*$/i;

/** Tells the page's own document from a frame's, a pop-up's, and from streams, which have a `write` too. */
export class Documents {
  readonly #index: CodeIndex;

  constructor(index: CodeIndex) {
    this.#index = index;
  }

  mayBeThePage(node: ast.SyntaxNode): boolean {
    return this.#origins(node).some((origin) => {
      if (isCall(origin)) return /^getDoc(?:ument)?$/.test(lastName(origin.callee) ?? "");
      if (!DOCUMENT_NAME.test(lastName(origin) ?? "")) return false;
      return origin.type !== "MemberExpression" || !this.#isAnotherWindow(origin.object);
    });
  }

  #isAnotherWindow(node: ast.SyntaxNode): boolean {
    const origins = this.#origins(node).filter(({ type }) => type !== "Literal");
    const isAnother = (origin: ast.SyntaxNode): boolean =>
      isCall(origin)
        ? lastName(origin.callee) === "open"
        : origin.type === "MemberExpression" &&
          (/^(?:contentWindow|contentDocument|opener)$/.test(lastName(origin) ?? "") ||
            lastName(origin.object) === "frames");
    return origins.length > 0 && origins.every(isAnother);
  }

  /** The expressions that a value may come from, followed back through variables, arguments and choices. */
  #origins(start: ast.SyntaxNode): ast.SyntaxNode[] {
    const origins: ast.SyntaxNode[] = [];
    const followed = new Set<unknown>();
    const pending = [start];
    for (const node of pending) {
      if (node.type === "LogicalExpression") pending.push(node.left, node.right);
      else if (node.type === "ConditionalExpression") pending.push(node.consequent, node.alternate);
      else if (node.type === "AssignmentExpression") pending.push(node.right);
      else if (node.type === "SequenceExpression") pending.push(...node.expressions.slice(-1));
      else if (node.type !== "Identifier") origins.push(node);
      else {
        const binding = this.#index.referenceAt(node)?.binding ?? null;
        if (followed.has(binding ?? node.name)) continue;
        followed.add(binding ?? node.name);
        const assigned = this.#index
          .referencesNamed(node.name)
          .filter((reference) => reference.binding === binding)
          .flatMap(({ node: name, parent }) => valueGiven(name, parent));
        const passed = binding?.kind === "parameter" ? this.#argumentsFor(node.name, binding) : [];
        if (!passed || !binding || assigned.length + passed.length === 0) origins.push(node);
        for (const value of [...assigned, ...(passed ?? [])]) pending.push(value);
      }
    }
    return origins;
  }

  /** What a parameter is given, or nothing if its function's callers are not all in sight. */
  #argumentsFor(name: string, binding: NonNullable<ReturnType<CodeIndex["bindingOf"]>>): ast.SyntaxNode[] | undefined {
    const fn = binding.inclusion && binding.node && placeAt(binding.inclusion, binding.node.start)?.parent;
    if (!fn || !isFunction(fn.node)) return undefined;
    const position = fn.node.params.findIndex((parameter) => lastName(parameter) === name);
    const declared = fn.node.type === "FunctionDeclaration" && fn.node.id;
    const uses = declared ? this.#index.usesOf(declared.name, this.#index.bindingOf(fn.node)) : [fn];
    const calls = uses.flatMap((use) => callOf(use)?.node ?? []);
    if (calls.length < uses.length) return undefined;
    return calls.flatMap((call) => call.arguments[position + (lastName(call.callee) === "call" ? 1 : 0)] ?? []);
  }
}

function valueGiven(name: ast.Identifier, parent: ast.SyntaxNode): ast.SyntaxNode[] {
  if (parent.type === "VariableDeclarator" && parent.id === name && parent.init) return [parent.init];
  return parent.type === "AssignmentExpression" && parent.left === name ? [parent.right] : [];
}
