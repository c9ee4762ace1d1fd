import type { ast } from "@gtkds/core-parser";
import { type Analysis, type Context, displayName, type FunctionInfo } from "@gtkds/lower";
import { groupBy, spread, wordSet } from "../lists.ts";
import type { Units } from "../units.ts";
import { type Call, type Cell, GLOBAL_OBJECT, isFunctionCell, keyOf, UNKNOWN, type ValueFlow } from "./value-flow.ts";

/** These call a function that they are given with no receiver. */
const PLAIN_CALLERS = wordSet(`forEach some every find findIndex findLast flatMap reduce reduceRight sort replace from
  replaceAll then catch finally requestAnimationFrame requestIdleCallback queueMicrotask Promise`);
/** So do an array's, but jQuery's methods of these names pass an element. */
const ALSO_IN_JQUERY = wordSet("map filter");
const TAKES_RECEIVER = wordSet("forEach some every find findIndex findLast flatMap map filter");
/** The name of a function that some text calls with no receiver. */
const PLAIN_CALL = /(?<![\w$.]|\b(?:new|function) )[\w$]+(?=\()/g;
const STORES = wordSet("push unshift splice set add");

export function isNullish(node: ast.SyntaxNode): boolean {
  if (node.type === "Identifier") return node.name === "undefined";
  return node.type === "Literal" ? node.raw === "null" : node.type === "UnaryExpression" && node.operator === "void";
}

export function isPrimitive(node: ast.SyntaxNode): boolean {
  return (
    /^(?:(?:Template)?Literal|(?:Binary|Unary|Update)Expression)$/.test(node.type) &&
    !isNullish(node) &&
    !("regex" in node && node.regex)
  );
}

export function calleeName(callee: ast.SyntaxNode): string | undefined {
  return callee.type === "Identifier" ? callee.name : keyOf(callee);
}

/** The properties that are given the global object and no other value that is followed, as in `App.global = this`. */
function propertiesForGlobalObject(flow: ValueFlow): Cell[] {
  const holders = flow.variablesHolding([GLOBAL_OBJECT]);
  return [...flow.holds]
    .filter(
      ([cell, sources]) => typeof cell === "string" && cell[0] === "." && sources.every((one) => holders.has(one)),
    )
    .map(([cell]) => cell);
}

/** What `this` may be in each function, and which expressions may be the global object. */
export class Receivers {
  /** Functions that the program may call with no receiver, so that a script gave them the global object. */
  readonly calledPlainly = new Set<FunctionInfo>();
  /** Functions that it calls on a number, a string or a boolean, which a script wrapped in an object. */
  readonly calledOnPrimitive = new Set<FunctionInfo>();
  readonly #flow: ValueFlow;
  readonly #globalCells: Set<Cell>;

  /** `texts` are strings and markup, which may be run as code. */
  constructor(analysis: Analysis, flow: ValueFlow, units: Units, texts: string[]) {
    this.#flow = flow;
    this.#findPlainCalls(analysis, units, texts);
    // `if (!(this instanceof Point)) return new Point()` is there to make a plain call safe.
    for (const [info, [{ node, parent }]] of groupBy(analysis.thisSites, ({ context }) => context.owner.thisOwner))
      if (parent.type === "BinaryExpression" && parent.operator === "instanceof" && parent.left === node)
        this.calledPlainly.delete(info);
    const onlyGlobal = propertiesForGlobalObject(flow);
    for (const info of this.calledPlainly) if (!info.strict) flow.link(flow.receiverOf(info), [GLOBAL_OBJECT]);
    this.#globalCells = flow.variablesHolding([GLOBAL_OBJECT, ".defaultView", ...onlyGlobal]);
  }

  mayBeGlobalObject(node: ast.SyntaxNode, context: Context): boolean {
    if (node.type === "MemberExpression" && /^(?:window|self|top|parent)$/.test(keyOf(node) ?? ""))
      return this.mayBeGlobalObject(node.object, context);
    return this.#flow.sources(node, context).some((cell) => this.#globalCells.has(cell));
  }

  #findPlainCalls(analysis: Analysis, units: Units, texts: string[]): void {
    const flow = this.#flow;
    const hasJQuery = analysis.references.some(({ node }) => node.name === "$" || node.name === "jQuery");
    const calledInText = new Set(texts.flatMap((text) => text.match(PLAIN_CALL) ?? []));
    const plain: Cell[] = [...calledInText].map((name) => analysis.top.body.bindings?.get(name) ?? name);
    const primitive: Cell[] = [];
    /** What the program puts where it is not followed, from where it may be fetched and called. */
    const stored: Cell[] = [...flow.sourcesOf(UNKNOWN)];
    for (const call of flow.calls) {
      const { site, callee, receiver, values } = call;
      const add = (list: Cell[], node: ast.SyntaxNode): number => list.push(...flow.sources(node, site.context));
      const reference = flow.referenceAt(callee, site.context);
      if (!units.isMigrated(site.context.inclusion)) {
        // A handler or a classic script may call one of the program's functions by its name.
        const home = reference?.binding?.inclusion;
        if (reference && hasNoReceiver(call) && (!home || units.isMigrated(home))) plain.push(flow.cellOf(reference));
        // A library's `(function () { var root = this; })()` shows which names it sets.
        if (receiver === undefined && callee.type === "FunctionExpression") add(plain, callee);
        continue;
      }
      // A function that is found on a `with` object gets that object.
      if (hasNoReceiver(call) && reference) plain.push(flow.cellOf(reference));
      else if (hasNoReceiver(call)) add(plain, callee);
      else if (receiver && flow.expressionsOf(receiver, site.context).some(isPrimitive)) add(primitive, callee);
      const name = calleeName(callee) ?? "";
      const isBuiltIn = PLAIN_CALLERS.has(name) || (ALSO_IN_JQUERY.has(name) && !hasJQuery);
      const isGivenOne = TAKES_RECEIVER.has(name) && values.length > 1 && !isNullish(values[1]);
      for (const value of values) {
        if (isBuiltIn && !isGivenOne) add(plain, value);
        else if (STORES.has(name)) add(stored, value);
      }
    }
    for (const { node, parent, use, context } of analysis.references) {
      const isStored = use === "value" && (parent.type === "ArrayExpression" || parent.type === "ReturnStatement");
      if (isStored && units.isMigrated(context.inclusion)) stored.push(...flow.sources(node, context));
    }
    for (const info of analysis.functions)
      if (info.holder?.type === "ArrayExpression" || info.holder?.type === "ReturnStatement") stored.push(info);

    const follow = (starts: Cell[]): Cell[] => spread(starts, (cell) => (cell === UNKNOWN ? [] : flow.sourcesOf(cell)));
    const reached = follow(plain);
    const isConstructor = (info: FunctionInfo): boolean => /(?:^|\.)[A-Z][^.]*$/.test(displayName(info));
    // A function that is kept under a name in an object is taken for a method, wherever else it is stored.
    const inVariables = (cell: Cell): Cell[] =>
      typeof cell === "string" && /^[.?]/.test(cell) ? [] : flow.sourcesOf(cell);
    const loose = reached.includes(UNKNOWN) ? spread(stored, inVariables).filter(isFunctionCell) : [];
    for (const info of [...reached.filter(isFunctionCell), ...loose.filter((one) => !isConstructor(one))])
      this.calledPlainly.add(info);
    for (const info of follow(primitive).filter(isFunctionCell)) this.calledOnPrimitive.add(info);
  }
}

function hasNoReceiver({ site, callee, receiver }: Call): boolean {
  if (site.node.type === "NewExpression") return false;
  return receiver === undefined ? callee.type !== "MemberExpression" : receiver === null || isNullish(receiver);
}
