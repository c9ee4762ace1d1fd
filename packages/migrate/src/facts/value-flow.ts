import type { ast, Inclusion } from "@gtkds/core-parser";
import {
  type Analysis,
  type Binding,
  type CallSite,
  type Context,
  type FunctionInfo,
  type Reference,
  staticKey,
  type WrittenFunction,
} from "@gtkds/lower";
import { append, ensure, spread, wordSet } from "../lists.ts";

/**
 * Something that holds values: a variable, an undeclared name, a function's `this` or its result, or `.key`, which
 * stands for that property of every object. A function is a cell that holds itself.
 */
export type Cell = Binding | FunctionInfo | string | { of: FunctionInfo };

/** What comes out of an array, a call or anything else that is not followed. */
export const UNKNOWN = "?";
export const GLOBAL_OBJECT = "(global)";
/** A name that more methods than this have says too little about which is called. */
const MOST_METHODS = 3;
const MOST_EXPRESSIONS = 8;
const GLOBAL_NAMES = wordSet("window self globalThis global top parent");

/** A call, with `f.call(x, a)` and `f.apply(x, list)` seen as calls of `f`. */
export interface Call {
  site: CallSite;
  callee: ast.SyntaxNode;
  /** The `x` of `call`, `apply` or `bind`. It is `null` if one of those is given none. */
  receiver: ast.SyntaxNode | null | undefined;
  values: ast.SyntaxNode[];
}

export function keyOf(node: ast.SyntaxNode): string | undefined {
  if (node.type !== "MemberExpression") return undefined;
  const { property } = node;
  const isPlainTemplate = property.type === "TemplateLiteral" && property.expressions.length === 0;
  return isPlainTemplate ? (property.quasis[0].value.cooked ?? undefined) : staticKey(property, node.computed);
}

export function isFunctionCell(cell: Cell): cell is FunctionInfo {
  return typeof cell === "object" && "thisOwner" in cell;
}

function callOf(site: CallSite): Call {
  const { node } = site;
  if (node.type === "TaggedTemplateExpression")
    return { site, callee: node.tag, receiver: undefined, values: node.quasi.expressions };
  const callee = node.callee.type === "ChainExpression" ? node.callee.expression : node.callee;
  const method = node.type === "CallExpression" ? keyOf(callee) : undefined;
  if (method !== "call" && method !== "apply" && method !== "bind")
    return { site, callee, receiver: undefined, values: node.arguments };
  const [receiver = null, ...values] = node.arguments;
  return { site, callee: (callee as ast.MemberExpression).object, receiver, values: method === "apply" ? [] : values };
}

/** Which values may end up where. It tells properties apart by their names alone, so that it takes linear time. */
export class ValueFlow {
  readonly calls: Call[];
  /** For each cell, the cells whose values are put in it. */
  readonly holds = new Map<Cell, Cell[]>();
  /** The expressions that are assigned to each variable or undeclared name. */
  readonly assigned = new Map<Cell, { node: ast.SyntaxNode; context: Context }[]>();
  readonly #passed = new Map<Cell, ast.SyntaxNode[]>();
  readonly #analysis: Analysis;
  readonly #nodes = new Map<Inclusion, Map<ast.Node, Reference | WrittenFunction>>();
  readonly #receivers = new Map<FunctionInfo, Cell>();
  readonly #results = new Map<FunctionInfo, Cell>();

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.calls = analysis.calls.map(callOf);
    for (const reference of analysis.references) this.#nodesOf(reference.context).set(reference.node, reference);
    for (const info of analysis.functions) this.#nodesOf(info.outside).set(info.node, info);
    for (const name of GLOBAL_NAMES) this.link(name, [GLOBAL_OBJECT]);
    this.link(this.receiverOf(analysis.top), [GLOBAL_OBJECT]);
    this.#followAssignments();
    this.#followFunctions();
    this.#followCalls();
  }

  referenceAt(node: ast.Node, context: Context): Reference | undefined {
    return node.type === "Identifier" ? (this.#nodesOf(context).get(node) as Reference | undefined) : undefined;
  }

  functionAt(node: ast.Node, context: Context): WrittenFunction | undefined {
    return node.type === "Identifier" ? undefined : (this.#nodesOf(context).get(node) as WrittenFunction | undefined);
  }

  cellOf({ binding, node }: Reference): Cell {
    return binding ?? node.name;
  }

  receiverOf(info: FunctionInfo): Cell {
    return ensure(this.#receivers, info.thisOwner, () => ({ of: info.thisOwner }));
  }

  sourcesOf(cell: Cell): Cell[] {
    return this.holds.get(cell) ?? [];
  }

  /** These cells, and the variables that get their values. A property stands for too many objects to be followed. */
  variablesHolding(cells: Cell[]): Set<Cell> {
    const holders = new Map<Cell, Cell[]>();
    for (const [cell, sources] of cells.length > 0 ? this.holds : []) {
      if (typeof cell === "string" && (cell === UNKNOWN || cell.startsWith("."))) continue;
      for (const source of sources) append(holders, source, cell);
    }
    return new Set(
      spread(
        cells.filter((cell) => cell !== UNKNOWN),
        (cell) => holders.get(cell) ?? [],
      ),
    );
  }

  link(cell: Cell, sources: Cell[]): void {
    for (const source of sources) append(this.holds, cell, source);
  }

  /** The cells that an expression's value may come from. */
  sources(expression: ast.SyntaxNode, context: Context): Cell[] {
    const cells: Cell[] = [];
    const pending = [expression];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type === "LogicalExpression") pending.push(node.left, node.right);
      else if (node.type === "ConditionalExpression") pending.push(node.consequent, node.alternate);
      else if (node.type === "SequenceExpression") pending.push(node.expressions[node.expressions.length - 1]);
      else if (node.type === "AssignmentExpression") pending.push(node.right, node.left);
      else if (node.type === "ChainExpression") pending.push(node.expression);
      else cells.push(...this.#ownSources(node, context));
    }
    return cells;
  }

  /** The first few expressions that a name is assigned or passed. Any other expression stands for itself. */
  expressionsOf(node: ast.SyntaxNode, context: Context): ast.SyntaxNode[] {
    const reference = this.referenceAt(node, context);
    if (!reference) return [node];
    const cell = this.cellOf(reference);
    const assigned = (this.assigned.get(cell) ?? []).slice(0, MOST_EXPRESSIONS).map((one) => one.node);
    return [...assigned, ...(this.#passed.get(cell) ?? []).slice(0, MOST_EXPRESSIONS)];
  }

  /** The functions that a callee is, if it is one or a name that is given just one. */
  functionsOf(callee: ast.SyntaxNode, context: Context): WrittenFunction[] {
    const reference = this.referenceAt(callee, context);
    const values = (reference && this.assigned.get(this.cellOf(reference))) || [{ node: callee, context }];
    const only = values.length === 1 ? this.functionAt(values[0].node, values[0].context) : undefined;
    return only ? [only] : ((reference?.binding?.functions?.slice(-2) ?? []) as WrittenFunction[]);
  }

  #nodesOf({ inclusion }: Context): Map<ast.Node, Reference | WrittenFunction> {
    return ensure(this.#nodes, inclusion, () => new Map());
  }

  #resultOf(info: FunctionInfo): Cell {
    return ensure(this.#results, info, () => ({ of: info }));
  }

  #ownSources(node: ast.SyntaxNode, context: Context): Cell[] {
    switch (node.type) {
      case "Identifier": {
        const reference = this.referenceAt(node, context);
        return reference ? [this.cellOf(reference), ...(reference.detours ? [`.${node.name}`] : [])] : [];
      }
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return [this.functionAt(node, context) ?? UNKNOWN];
      case "MemberExpression": {
        const key = keyOf(node);
        return [key === undefined || /^\d+$/.test(key) ? UNKNOWN : `.${key}`];
      }
      case "ThisExpression":
        return [this.receiverOf(context.owner)];
      case "CallExpression": {
        const { callee, arguments: given } = node;
        // `Function("return this")()` and `(0, eval)("this")` are old ways to the global object.
        const code =
          callee.type === "CallExpression" || callee.type === "NewExpression" ? callee.arguments[0] : given[0];
        const isGlobal = code?.type === "Literal" && /^(?:return )?this;?$/.test(String(code.value));
        const results = this.functionsOf(callee, context).map((info) => this.#resultOf(info));
        return [UNKNOWN, ...results, ...(isGlobal ? [GLOBAL_OBJECT] : [])];
      }
      default:
        return /^(?:Literal|Template|Object|Array|Binary|Unary|Update)/.test(node.type) ? [] : [UNKNOWN];
    }
  }

  #followAssignments(): void {
    const stores: [Cell, ast.SyntaxNode, Context][] = [];
    for (const { node, context } of this.#analysis.assignments) {
      if (node.type === "UpdateExpression") continue;
      const [target, value] = node.type === "VariableDeclarator" ? [node.id, node.init] : [node.left, node.right];
      if (!value || (target.type !== "Identifier" && target.type !== "MemberExpression")) continue;
      const [cell] = this.#ownSources(target, context);
      if (target.type === "Identifier") append(this.assigned, cell, { node: value, context });
      stores.push([cell, value, context]);
    }
    for (const [cell, value, context] of stores) this.link(cell, this.sources(value, context));
    for (const reference of this.#analysis.references) {
      const { parent, node, use, context } = reference;
      const isPart = use === "pattern" || (use === "initialize" && parent.type !== "VariableDeclarator");
      const key = parent.type === "Property" ? `.${staticKey(parent.key, parent.computed)}` : undefined;
      if (isPart) this.link(this.cellOf(reference), [key ?? UNKNOWN]);
      else if (use === "value" && parent.type === "Property" && parent.value === node)
        this.link(key as string, this.sources(node, context));
    }
    for (const { node, parent, context } of this.#analysis.thisSites) {
      if (parent.type === "Property" && parent.value === node)
        this.link(`.${staticKey(parent.key, parent.computed)}`, this.sources(node, context));
    }
  }

  #followFunctions(): void {
    const { functions, hoistedFunctions, statements } = this.#analysis;
    for (const info of functions) {
      const { holder, binding, node } = info;
      if (binding) this.link(binding, [info]);
      if (holder && "key" in holder)
        this.link(`.${staticKey(holder.key, "computed" in holder && holder.computed)}`, [info]);
      if (node.body.type !== "BlockStatement")
        this.link(this.#resultOf(info), this.sources(node.body, { ...info.outside, owner: info }));
      for (const parameter of info.parameters.bindings?.values() ?? [])
        if (parameter.kind === "parameter") this.link(parameter, [UNKNOWN]);
    }
    for (const [info, variable] of hoistedFunctions) this.link(variable, [info]);
    for (const { node, context } of statements) {
      if (node.type === "ReturnStatement" && node.argument)
        this.link(this.#resultOf(context.owner), this.sources(node.argument, context));
    }
  }

  #followCalls(): void {
    for (const { site, callee, receiver, values } of this.calls) {
      const key = keyOf(callee);
      // In `path.reduce((object, key) => object[key], window)`, the first parameter starts as the last argument.
      if (key === "reduce" && values.length === 2) {
        for (const info of this.functionsOf(values[0], site.context)) this.#pass(info, values.slice(1), site, false);
      }
      const methods = key === undefined ? [] : this.sourcesOf(`.${key}`);
      const known = methods.length > MOST_METHODS ? [] : (methods.filter(isFunctionCell) as WrittenFunction[]);
      const variable = this.referenceAt(callee, site.context);
      const held = variable
        ? this.sourcesOf(this.cellOf(variable)).slice(0, MOST_EXPRESSIONS).filter(isFunctionCell)
        : [];
      for (const info of new Set([
        ...this.functionsOf(callee, site.context),
        ...(held as WrittenFunction[]),
        ...known,
      ])) {
        if (receiver) this.link(this.receiverOf(info), this.sources(receiver, site.context));
        this.#pass(info, values, site, known.length === 0);
      }
    }
  }

  #pass(info: WrittenFunction, values: ast.SyntaxNode[], { context }: CallSite, isCertain: boolean): void {
    for (const [index, parameter] of info.node.params.entries()) {
      const binding = parameter.type === "Identifier" && info.parameters.bindings?.get(parameter.name);
      if (!binding || !values[index]) continue;
      this.link(binding, this.sources(values[index], context));
      if (isCertain) append(this.#passed, binding, values[index]);
    }
  }
}
