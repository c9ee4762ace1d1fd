import type { ast, Program } from "@gtkds/core-parser";
import {
  type Analysis,
  type Binding,
  type Context,
  type FunctionInfo,
  isTarget,
  type Reference,
  type Site,
  type WrittenFunction,
} from "./model.ts";
import { assignmentIn, staticKey } from "./queries.ts";

/** Where a value is kept: a variable, an undeclared name, or `.name` for that property of any object. */
type Key = Binding | string;
type Value = Site<ast.SyntaxNode>;
type Call = Site<ast.CallExpression | ast.NewExpression>;

/** Most properties with these names are a built-in's, or belong to a class that is unrelated to the last. */
const COMMON_NAMES: ReadonlySet<string> = new Set(
  ".each .every .filter .find .forEach .get .length .map .name .push .replace .select .set .some .sort .then .type .value".split(
    " ",
  ),
);

function keyOf(node: ast.SyntaxNode, { scope }: Context): Key | undefined {
  if (node.type === "Identifier") return scope.lookUp(node.name) ?? node.name;
  const name = node.type === "MemberExpression" ? staticKey(node.property, node.computed) : undefined;
  return name === undefined ? undefined : `.${name}`;
}

/** Where the text puts a function. */
function keyOfFunction({ node, holder, binding, outside }: WrittenFunction): Key | undefined {
  if (node.type === "FunctionDeclaration") return binding ?? undefined;
  // A lookup gives what an accessor returns, and not the accessor.
  if (holder && "kind" in holder && (holder.kind === "get" || holder.kind === "set")) return undefined;
  if (holder?.type === "Property") return `.${staticKey(holder.key, holder.computed)}`;
  if (holder?.type === "DialectMethod" || holder?.type === "DialectField") return `.${holder.key.name}`;
  const target = assignmentIn(holder)?.target;
  return target && keyOf(target, outside);
}

function append<T>(lists: Map<Key, T[]>, key: Key | undefined, item: T): void {
  if (key === undefined) return;
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/**
 * Follows a value back to the expressions that may have made it, through variables, properties and parameters.
 * It knows only what the text shows, and takes all properties of one name for the same. So it gives evidence, not proof.
 * Each table is made only if it is asked for.
 */
export class ValueFlow {
  readonly #analysis: Analysis;
  readonly #isThorough: boolean;
  /** By the function that declares them: the references that assign to its variables, or call them. */
  readonly #uses = new Map<FunctionInfo, Map<Key, Reference[]>>();
  #blockFunctions: Map<Key, Value[]> | undefined;
  #properties: Map<Key, Value[]> | undefined;
  #methodCalls: Map<Key, Call[]> | undefined;

  /**
   * Following a value through the arguments of methods, and through names that are stored in properties, takes a search of
   * the whole program, and a twentieth of a compile. Only a thorough flow does that.
   */
  constructor(analysis: Analysis, isThorough: boolean) {
    this.#analysis = analysis;
    this.#isThorough = isThorough;
  }

  /** The expressions, other than names and lookups, that this one may get its value from. `seen` is not followed again. */
  sourcesOf(start: Value, seen = new Set<Key | ast.Node>()): Value[] {
    const sources: Value[] = [];
    const pending = [start];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, context } = next;
      const key = keyOf(node, context) ?? node;
      if (seen.has(key)) continue;
      seen.add(key);
      const at = (inner: ast.SyntaxNode): Value => ({ node: inner, context });
      if (node.type === "ConditionalExpression") pending.push(at(node.consequent), at(node.alternate));
      else if (node.type === "LogicalExpression") pending.push(at(node.left), at(node.right));
      else if (node.type === "AssignmentExpression" && node.operator === "=") pending.push(at(node.right));
      else if (node.type === "Identifier") for (const value of this.#ofVariable(key as Key)) pending.push(value);
      else if (node.type === "MemberExpression") for (const value of this.#ofMember(node, context)) pending.push(value);
      else sources.push(next);
    }
    return sources;
  }

  /** What is assigned to a variable, or passed for it. */
  assignedTo(node: ast.Identifier, context: Context): Value[] {
    return this.#ofVariable(keyOf(node, context) as Key);
  }

  /** Most questions are about a local variable, so only the function that declares it is searched. */
  #usesOf(key: Key): Reference[] {
    const { references, top } = this.#analysis;
    const owner = typeof key === "string" ? top : key.scope.owner;
    let uses = this.#uses.get(owner);
    if (!uses) {
      uses = new Map();
      for (let i = owner.firstReference; i < Math.min(owner.endReference, references.length); i++) {
        const { node, binding, use } = references[i];
        if ((use === "callee" || use === "new" || isTarget(use)) && (binding?.scope.owner ?? top) === owner)
          append(uses, binding ?? node.name, references[i]);
      }
      this.#uses.set(owner, uses);
    }
    return uses.get(key) ?? [];
  }

  #ofVariable(key: Key): Value[] {
    const values: Value[] = [];
    for (const { use, parent, context } of this.#usesOf(key)) {
      const value = parent.type === "ClassDeclaration" ? parent : isTarget(use) && assignmentIn(parent)?.value;
      if (value) values.push({ node: value, context });
    }
    if (typeof key === "string") return values;
    if (!this.#blockFunctions) {
      this.#blockFunctions = new Map();
      for (const [{ node, outside }, variable] of this.#analysis.hoistedFunctions)
        if (node && outside) append(this.#blockFunctions, variable, { node, context: outside });
    }
    for (const { node, outside } of (key.functions ?? []) as WrittenFunction[]) values.push({ node, context: outside });
    return values.concat(key.kind === "parameter" ? this.#ofParameter(key) : (this.#blockFunctions.get(key) ?? []));
  }

  #ofParameter({ node, scope }: Binding): Value[] {
    const owner = scope.owner as WrittenFunction;
    const { holder, outside } = owner;
    const position = owner.node.params.indexOf(node as ast.Identifier);
    const isCalledAtOnce = holder?.type === "CallExpression" && holder.callee === owner.node;
    const calls = isCalledAtOnce ? [{ node: holder, context: outside }] : this.#callsOf(keyOfFunction(owner));
    return calls.flatMap(({ node, context }) =>
      node.arguments[position] ? { node: node.arguments[position], context } : [],
    );
  }

  #callsOf(key: Key | undefined): Call[] {
    if (key === undefined) return [];
    if (typeof key === "string" && key.startsWith("."))
      return this.#isThorough && !COMMON_NAMES.has(key) ? this.#callsOfMethod(key) : [];
    const callees = this.#usesOf(key).filter(({ use }) => !isTarget(use));
    return callees.map(({ parent, context }) => ({ node: parent as Call["node"], context }));
  }

  /** The calls that are given a name or a function. The analysis lists no others. */
  #callsOfMethod(key: string): Call[] {
    if (!this.#methodCalls) {
      const calls: Map<Key, Call[]> = new Map();
      const note = (node: ast.SyntaxNode | null, context: Context): void => {
        if (
          (node?.type === "CallExpression" || node?.type === "NewExpression") &&
          node.callee.type === "MemberExpression"
        )
          append(calls, keyOf(node.callee, context), { node, context });
      };
      for (const { use, parent, context } of this.#analysis.references) if (use === "value") note(parent, context);
      for (const { holder, outside } of this.#analysis.functions) note(holder, outside);
      this.#methodCalls = calls;
    }
    return this.#methodCalls.get(key) ?? [];
  }

  #ofMember(node: ast.MemberExpression, context: Context): Value[] {
    const name = staticKey(node.property, node.computed);
    const { object } = node;
    if (name === "callee" && object.type === "Identifier" && object.name === "arguments") {
      const { node: own, outside } = context.owner.thisOwner;
      return own && outside ? [{ node: own, context: outside }] : [];
    }
    const isNamed = name !== undefined && !/^\d/.test(name);
    // `table[key]` may be any entry of a literal that the variable is given.
    const tables = object.type === "Identifier" ? this.assignedTo(object, context) : [];
    const entries = tables.flatMap(({ node: table, context }) =>
      entriesOf(table, isNamed ? name : undefined).map((entry) => ({ node: entry, context })),
    );
    return isNamed ? entries.concat(this.#ofProperty(name)) : entries;
  }

  #ofProperty(name: string): Value[] {
    if (COMMON_NAMES.has(`.${name}`)) return [];
    if (!this.#properties) {
      const properties: Map<Key, Value[]> = new Map();
      const { members, functions, references } = this.#analysis;
      for (const { node, parent, context, use } of this.#isThorough ? members : []) {
        const value = use === "assign" ? assignmentIn(parent)?.value : undefined;
        if (value) append(properties, keyOf(node, context), { node: value, context });
      }
      for (const info of functions) {
        const key = keyOfFunction(info);
        if (typeof key === "string") append(properties, key, { node: info.node, context: info.outside });
      }
      for (const { node, use, parent, context } of this.#isThorough ? references : []) {
        if (use === "value" && parent.type === "Property" && parent.value === node)
          append(properties, `.${staticKey(parent.key, parent.computed)}`, { node, context });
      }
      this.#properties = properties;
    }
    return this.#properties.get(`.${name}`) ?? [];
  }
}

/** The values in an array literal or an object literal: all of them, or the one with this name. */
export function entriesOf(node: ast.SyntaxNode, name?: string): ast.SyntaxNode[] {
  if (node.type === "ArrayExpression") return name ? [] : node.elements.filter((element) => element !== null);
  return (node.type === "ObjectExpression" ? node.properties : []).flatMap((one) =>
    one.type === "Property" && one.kind === "init" && (!name || staticKey(one.key, one.computed) === name)
      ? one.value
      : [],
  );
}

const CODE_RUNNERS = ["Worker(", "Blob("];

/** The flow is thorough for a program that shows a sign of making code at run time, where it may lead to a function. */
export function valueFlow({ analysis, plan }: { analysis: Analysis; plan: { program: Program } }): ValueFlow {
  const makesCode =
    analysis.joinsCall ||
    analysis.evals.length > 0 ||
    analysis.undeclared.some(({ node, use }) => node.name === "Function" && (use === "new" || use === "callee")) ||
    [...new Set(plan.program.inclusions.map(({ file }) => file))].some(({ text }) =>
      CODE_RUNNERS.some((name) => hasCallOf(name, text)),
    );
  return new ValueFlow(analysis, makesCode);
}

/** `new Worker(` and `window.Worker(` count, and `resolveWorker(` does not. */
function hasCallOf(name: string, text: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1))
    if (!/\w/.test(text[at - 1] ?? "")) return true;
  return false;
}
