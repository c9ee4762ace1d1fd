import type { ast } from "@gtkds/core-parser";
import type { Binding, Reference } from "@gtkds/lower";
import { type CodeIndex, type Place, placeAt } from "./code-index.ts";
import { around, callOf, isCall, isFunction, lastName, memberNamedAt } from "./syntax.ts";

const DOCUMENT_NAME = /^_*(?:doc|document|ownerDocument)_*$/i;
/** Inside one of these, code can run again after what follows it in the text. */
const REPEATS = /^(?:For\w*Statement|(?:Do)?WhileStatement|Function\w+|ArrowFunctionExpression)$/;
const RUNS_IN_ORDER = /^(?:SequenceExpression|ExpressionStatement|VariableDeclaration|BlockStatement)$/;

/** Tells what an expression may be, by following it back through variables and arguments. */
export class Values {
  readonly #index: CodeIndex;
  /** By name, whether a property is ever given the page. */
  readonly #properties = new Map<string, boolean>();

  constructor(index: CodeIndex) {
    this.#index = index;
  }

  /** Frames and pop-ups have documents too, and streams have a `write`. */
  mayBeThePage(node: ast.SyntaxNode): boolean {
    return this.#origins(node).some((origin) => {
      if (isCall(origin)) return /^getDoc(?:ument)?$/.test(lastName(origin.callee) ?? "");
      if (!DOCUMENT_NAME.test(lastName(origin) ?? "")) return false;
      return origin.type !== "MemberExpression" || !this.#isAnotherWindow(origin.object);
    });
  }

  /** For the `app.d` of `app.d.write()`: whether any code says `d: document` or `.d = document`. */
  isPropertyGivenThePage(node: ast.SyntaxNode): boolean {
    const name = node.type === "MemberExpression" && lastName(node);
    if (!name) return false;
    const givesThePage = (mention: Place): boolean => {
      const holder = (memberNamedAt(mention) ?? mention).parent?.node;
      const value =
        holder?.type === "Property" ? holder.value : holder?.type === "AssignmentExpression" && holder.right;
      return value && this.mayBeThePage(value);
    };
    const isGiven = this.#properties.get(name) ?? [...this.#index.mentionsOf(name)].some(givesThePage);
    this.#properties.set(name, isGiven);
    return isGiven;
  }

  /** The string that it is, or as much of that string's start as is written out. */
  stringOf(node: ast.SyntaxNode | undefined): string | undefined {
    let [origin] = node ? this.#origins(node) : [];
    while (origin?.type === "BinaryExpression") origin = origin.left;
    if (origin?.type === "TemplateLiteral") return origin.quasis[0].value.raw;
    return origin?.type === "Literal" && typeof origin.value === "string" ? origin.value : undefined;
  }

  /** Whether it can only be an element that `createElement("script")` has made. */
  isNewScript(node: ast.SyntaxNode | undefined): boolean {
    const origins = node ? this.#origins(node) : [];
    const isMade = (origin: ast.SyntaxNode): boolean =>
      isCall(origin) && lastName(origin.callee) === "createElement" && this.stringOf(origin.arguments[0]) === "script";
    return origins.length > 0 && origins.every(isMade);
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

  #origins(start: ast.SyntaxNode): ast.SyntaxNode[] {
    const origins: ast.SyntaxNode[] = [];
    // A set that grows while it is read visits each node once.
    const nodes = new Set([start]);
    for (const node of nodes) {
      const { sources, isOrigin } = this.#stepBack(node);
      if (isOrigin) origins.push(node);
      for (const source of sources) nodes.add(source);
    }
    return origins;
  }

  #stepBack(node: ast.SyntaxNode): { sources: ast.SyntaxNode[]; isOrigin?: boolean } {
    if (node.type === "LogicalExpression") return { sources: [node.left, node.right] };
    if (node.type === "ConditionalExpression") return { sources: [node.consequent, node.alternate] };
    if (node.type === "AssignmentExpression") return { sources: [node.right] };
    if (node.type === "SequenceExpression") return { sources: node.expressions.slice(-1) };
    const use = node.type === "Identifier" && this.#index.referenceAt(node);
    if (!use) return { sources: [], isOrigin: true };

    const writes = this.#index.writesTo(use);
    const latest = writes.findLast(
      (write) => write.context.inclusion === use.context.inclusion && write.parent.end <= node.start,
    );
    const given = (write: Reference): ast.SyntaxNode[] => valueGiven(write.node, write.parent);
    if (latest && alwaysComesJustBefore(latest, use)) return { sources: given(latest) };
    const passed = use.binding?.kind === "parameter" ? this.#argumentsFor(use.binding) : [];
    const sources = [...writes.flatMap(given), ...(passed ?? [])];
    return { sources, isOrigin: !passed || !use.binding || sources.length === 0 };
  }

  /** What a parameter is given, or nothing if its function's callers are not all in sight. */
  #argumentsFor({ inclusion, node, name }: Binding): ast.SyntaxNode[] | undefined {
    const fn = inclusion && node && placeAt(inclusion, node.start)?.parent;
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

/**
 * Whether the use can only see this write, the last before it in the text. jQuery has such a pair:
 *
 *     doc = iframe.contentDocument; doc.write();
 */
function alwaysComesJustBefore(write: Reference, use: Reference): boolean {
  const { inclusion } = use.context;
  if (!use.binding || use.binding.writtenElsewhere || write.use !== "assign") return false;
  const place = placeAt(inclusion, use.node.start);
  const isReachedFrom = (holder: ast.SyntaxNode): boolean =>
    place !== undefined && around(place, (node) => node === holder || REPEATS.test(node.type))?.node === holder;
  let holder = placeAt(inclusion, write.node.start)?.parent?.parent;
  for (; holder && RUNS_IN_ORDER.test(holder.node.type); holder = holder.parent) {
    if (isReachedFrom(holder.node)) return true;
    if (holder.node.type === "BlockStatement") break;
  }
  return false;
}
