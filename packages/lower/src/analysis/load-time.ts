import type { ast, Program } from "@gtkds/core-parser";
import { type Analysis, type Binding, type FunctionInfo, isWrite, type WrittenFunction } from "./model.ts";
import { dottedPath, staticKey } from "./queries.ts";

const GLOBAL = Symbol("the global object");
/** What an expression may give, as far as that matters here. */
type Value = typeof GLOBAL | WrittenFunction | string | undefined;

/** A function that is running, and its `this`. */
interface Activation {
  info: FunctionInfo;
  receiver: Value;
  returned?: Value;
}

const GLOBAL_NAMES: ReadonlySet<string> = new Set(["globalThis", "window", "self", "global"]);
/** A wrapper is a few levels deep. This keeps a chain of thousands of operators off the stack. */
const DEEPEST = 200;
/** A helper such as `expose("name", value)` is followed for each call, but no program makes this take long. */
const MOST_CALLS_OF_ONE_FUNCTION = 32;

const either = (one: Value, other: Value): Value => (other === GLOBAL ? other : (one ?? other));

/**
 * Follows the code that runs while a script loads, to see what it puts on the global object. A library seldom says
 * `window.Lib = …` at its top level. More often a wrapper passes the global object to a function that does. So this
 * reads each branch once, enters the functions that are called, and tracks the global object, functions and strings.
 */
class LoadTime {
  readonly names = new Set<string>();
  readonly calls = new Map<FunctionInfo, number>();
  readonly #functions = new Map<ast.Node, WrittenFunction>();
  /** A name that is undeclared, or declared in a block, is known by its text. */
  readonly #values = new Map<Binding | string, Value>();
  #running: Activation;
  #depth = 0;

  constructor({ top, functions }: Analysis) {
    for (const info of functions) this.#functions.set(info.node, info);
    this.#running = { info: top, receiver: GLOBAL };
    this.calls.set(top, 1);
  }

  run(nodes: readonly (ast.Node | null | undefined)[]): Value {
    let value: Value;
    for (const node of nodes) value = this.#visit(node);
    return value;
  }

  #visit(node: ast.Node | null | undefined): Value {
    if (!node || this.#depth > DEEPEST) return undefined;
    this.#depth++;
    const value = this.#evaluate(node as ast.AnyNode);
    this.#depth--;
    return value;
  }

  #evaluate(node: ast.AnyNode): Value {
    switch (node.type) {
      case "Identifier":
        return this.#read(node.name);
      case "ThisExpression":
        return this.#running.receiver;
      case "Literal":
        return typeof node.value === "string" ? node.value : undefined;
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.#functions.get(node);
      case "MemberExpression":
        return this.#visit(node.object) === GLOBAL && GLOBAL_NAMES.has(this.#keyOf(node) ?? "") ? GLOBAL : undefined;
      case "AssignmentExpression":
        return this.#assign(node.left, this.#visit(node.right));
      case "VariableDeclarator":
        return node.init ? this.#assign(node.id, this.#visit(node.init)) : undefined;
      case "ConditionalExpression":
      case "IfStatement":
        this.#visit(node.test);
        return either(this.#visit(node.consequent), this.#visit(node.alternate));
      case "LogicalExpression": {
        const left = this.#visit(node.left);
        return either(node.operator === "&&" ? undefined : left, this.#visit(node.right));
      }
      case "SequenceExpression":
        return this.run(node.expressions);
      case "CallExpression":
      case "NewExpression":
        return this.#call(node);
      case "ReturnStatement":
        this.#running.returned = either(this.#running.returned, this.#visit(node.argument));
        return undefined;
      default:
        this.run(partsOf(node));
        return undefined;
    }
  }

  #read(name: string): Value {
    const binding = this.#running.info.body.lookUp(name);
    const value = this.#values.get(binding ?? name) ?? (binding?.functions?.at(-1) as WrittenFunction | undefined);
    const isOwn = binding ? binding.scope.parent !== null : false;
    return value ?? (GLOBAL_NAMES.has(name) && !isOwn && !this.#values.has(binding ?? name) ? GLOBAL : undefined);
  }

  #keyOf({ property, computed }: ast.MemberExpression): string | undefined {
    const key = computed ? this.#visit(property) : staticKey(property, false);
    return typeof key === "string" ? key : undefined;
  }

  #assign(target: ast.Pattern, value: Value): Value {
    if (target.type === "Identifier") {
      const variable = this.#running.info.body.lookUp(target.name) ?? target.name;
      // Each branch of `if (…) root = window; else root = {};` is read, and the global object wins.
      this.#values.set(variable, either(value, this.#values.get(variable)));
    } else if (target.type === "MemberExpression" && this.#visit(target.object) === GLOBAL)
      this.#put(this.#keyOf(target));
    return value;
  }

  #put(name: Value): void {
    if (typeof name === "string") this.names.add(name);
  }

  #call({ type, callee, arguments: given }: ast.CallExpression | ast.NewExpression): Value {
    const method = callee.type === "MemberExpression" ? staticKey(callee.property, callee.computed) : undefined;
    const isBorrowed = method === "call" || method === "apply";
    const target = this.#visit(isBorrowed ? (callee as ast.MemberExpression).object : callee);
    const values = given.map((argument) => this.#visit(argument));
    if (typeof target === "object") {
      const plainReceiver = target.strict || type === "NewExpression" ? undefined : GLOBAL;
      if (!isBorrowed) return this.#enter(target, plainReceiver, values);
      return this.#enter(
        target,
        given.length > 0 ? values[0] : plainReceiver,
        method === "call" ? values.slice(1) : [],
      );
    }
    if (values[0] === GLOBAL) {
      const path = dottedPath(callee as ast.Expression);
      if (path === "Object.defineProperty") this.#put(values[1]);
      else if (path === "Object.assign" || path === "Object.defineProperties")
        for (const name of given.slice(1).flatMap(keysOf)) this.#put(name);
    }
    return makesGlobalObject(callee, values) ? GLOBAL : undefined;
  }

  #enter(info: WrittenFunction, receiver: Value, values: Value[]): Value {
    const count = this.calls.get(info) ?? 0;
    const learnsNothing = count > 0 && receiver !== GLOBAL && values.every((value) => value === undefined);
    if (count >= MOST_CALLS_OF_ONE_FUNCTION || learnsNothing || info.node.generator) return undefined;
    this.calls.set(info, count + 1);
    const caller = this.#running;
    const activation: Activation = { info, receiver: info.kind === "arrow" ? caller.receiver : receiver };
    this.#running = activation;
    for (const [index, parameter] of info.node.params.entries()) {
      const binding = parameter.type === "Identifier" && info.parameters.lookUp(parameter.name);
      if (binding) this.#values.set(binding, values[index]);
    }
    const value = this.#visit(info.node.body);
    this.#running = caller;
    return activation.returned ?? value;
  }
}

/** The parts of a node that may hold a wrapper or an assignment, where its own value is of no interest. */
function partsOf(node: ast.AnyNode): readonly (ast.Node | null | undefined)[] {
  switch (node.type) {
    case "BlockStatement":
      return node.body;
    case "ExpressionStatement":
      return [node.expression];
    case "VariableDeclaration":
      return node.declarations;
    case "ExportNamedDeclaration":
      return [node.declaration];
    case "UnaryExpression":
      return [node.argument];
    case "TryStatement":
      return [node.block, node.handler?.body, node.finalizer];
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    case "LabeledStatement":
    case "WithStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return [node.body];
    default:
      return [];
  }
}

function keysOf(node: ast.Expression | ast.SpreadElement): (string | undefined)[] {
  if (node.type !== "ObjectExpression") return [];
  return node.properties.map((one) => (one.type === "Property" ? staticKey(one.key, one.computed) : undefined));
}

/** `Function("return this")()` and `(0, eval)("this")` */
function makesGlobalObject(callee: ast.Expression | ast.Super, [first]: Value[]): boolean {
  if (callee.type === "SequenceExpression") return first === "this";
  const [code] = callee.type === "CallExpression" || callee.type === "NewExpression" ? callee.arguments : [];
  return code?.type === "Literal" && /^return this;?$/.test(String(code.value));
}

/** The globals that a script may make as it loads, other than by declaring them. */
export function globalsMadeOnLoad(analysis: Analysis, { inclusions }: Program): string[] {
  const loadTime = new LoadTime(analysis);
  for (const { place, tree } of inclusions) if (place.holds === "top-level") loadTime.run(tree.body);
  const assigned = analysis.undeclared.filter(
    ({ use, context }) => isWrite(use) && !context.strict && loadTime.calls.has(context.owner),
  );
  return [...new Set([...assigned.map(({ node }) => node.name), ...loadTime.names])];
}
