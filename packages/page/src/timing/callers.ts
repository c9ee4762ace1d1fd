import type { ast, Script } from "@gtkds/core-parser";
import { type Binding, staticKey } from "@gtkds/lower";
import type { CodeIndex, Place } from "./code-index.ts";
import { around, callOf, isAssignedTo, isCall, isFunction, lastName, memberNamedAt, memberOn } from "./syntax.ts";

/** Past this many places, the search gives up and takes the worst for granted. */
const MOST_STEPS = 2000;

/** These call a function that they are given before they return. */
const CALLS_AT_ONCE = /^(?:each|every|filter|find|forEach|map|reduce|replace|some|sort)$/;
/** These call it in a task of its own, when no script is loading. */
const CALLS_LATER = /^(?:addEventListener|attachEvent|requestAnimationFrame|setInterval|setTimeout)$/;
/** These copy the methods of an object that they are given, and call none of them. */
const COPIES = /^(?:assign|extend|mixin)$/i;
/** The engine calls these without any code that names them. */
const CALLED_UNNAMED = /^(?:constructor|handleEvent|next|then|toJSON|toString|valueOf)$/;
const GLOBAL_OBJECT = ["window", "self", "globalThis"];

/** The places from which a function can be called, or `undefined` if it may be called from anywhere. */
type Callers = Iterable<Place> | undefined;

/** Tells which scripts, as they load, can run a piece of code. */
export class CallerSearch {
  readonly #index: CodeIndex;
  readonly #indexedObjects = new Map<string, boolean>();

  constructor(index: CodeIndex) {
    this.#index = index;
  }

  /**
   * Every script that may. There is none if the code is held in reserve, in a function that nothing names, and the
   * answer is `undefined` if any script from the code's own onwards may.
   */
  possibleRunners(place: Place): Script[] | undefined {
    return this.#search(place, (fn) => this.#possibleCallers(fn));
  }

  /** The scripts that plainly do: by their own top-level code, or through calls of functions by their variables. */
  plainRunners(place: Place): Script[] {
    return this.#search(place, (fn) => this.plainCallers(fn)) ?? [];
  }

  #search(start: Place, callersOf: (fn: Place) => Callers): Script[] | undefined {
    const runners = new Set<Script>();
    const seen = new Set<ast.SyntaxNode>();
    const pending = [start];
    for (const place of pending) {
      const fn = around(place, isFunction);
      if (!fn) runners.add(place.inclusion.script);
      if (!fn || seen.has(fn.node)) continue;
      seen.add(fn.node);
      const callers = callersOf(fn);
      if (!callers) return undefined;
      for (const caller of callers) if (pending.push(caller) > MOST_STEPS) return undefined;
    }
    // An earlier script cannot call what is not defined yet.
    return [...runners].filter(({ index }) => index >= start.inclusion.script.index);
  }

  /** The calls of a function by its variable, or the function itself if it runs where it stands. */
  plainCallers(fn: Place): Place[] {
    if (runsWhereItStands(fn)) return [fn];
    const variable = this.#variableHolding(fn);
    return variable ? this.#index.usesOf(variable.name, variable.binding).filter(callOf) : [];
  }

  #possibleCallers(fn: Place): Callers {
    if (runsWhereItStands(fn)) return [fn];
    const holder = fn.parent?.node;
    if (isCall(holder) && CALLS_LATER.test(lastName(holder.callee) ?? "")) return [];
    const variable = this.#variableHolding(fn);
    if (variable && !this.#index.isTopLevel(variable.binding)) {
      return this.#followed(this.#index.usesOf(variable.name, variable.binding));
    }
    if (variable) return GLOBAL_OBJECT.some((name) => this.#isIndexed(name)) ? undefined : this.#named(variable.name);
    const name = this.#propertyHolding(fn);
    return name === undefined ? undefined : this.#named(name);
  }

  #named(name: string): Callers {
    return this.#followed(this.#index.mentionsOf(name));
  }

  /** A use that passes the function on, and does not call it, gives it new callers. */
  #followed(uses: Iterable<Place>, names = new Set<string>()): Callers {
    const callers: Place[] = [];
    for (const use of uses) {
      const value = memberNamedAt(use) ?? use;
      if (isDefinition(value)) continue;
      if (use.node.type !== "Identifier" || !isPassedOn(value)) {
        if (callers.push(use) > MOST_STEPS) return undefined;
        continue;
      }
      const alias = this.#variableHolding(value)?.name ?? this.#propertyHolding(value);
      if (alias === undefined) return undefined;
      if (names.has(alias)) continue;
      const further = this.#followed(this.#index.mentionsOf(alias), names.add(alias));
      if (!further) return undefined;
      callers.push(...further);
    }
    return callers;
  }

  #variableHolding(value: Place): { name: string; binding: Binding | null } | undefined {
    const { node } = value;
    if (node.type === "FunctionDeclaration" && node.id) {
      return { name: node.id.name, binding: this.#index.bindingOf(node) };
    }
    const target = targetOf(value);
    if (target?.type !== "Identifier") return undefined;
    return { name: target.name, binding: this.#index.referenceAt(target)?.binding ?? null };
  }

  /** The name of the property that holds the value, if only code that spells that name can reach it. */
  #propertyHolding(value: Place): string | undefined {
    const target = targetOf(value);
    const holder = value.parent?.node;
    let name: string | undefined;
    let owner: ast.SyntaxNode | null | undefined;
    if (target?.type === "MemberExpression") [name, owner] = [lastName(target), target.object];
    else if (holder?.type === "Property" || holder?.type === "MethodDefinition" || holder?.type === "DialectMethod") {
      name = staticKey(holder.key, "computed" in holder && holder.computed);
      const object = value.parent?.parent as Place;
      if (object?.node.type === "ObjectExpression") {
        const call = object.parent?.node;
        owner = targetOf(object);
        if (!owner && !(isCall(call) && COPIES.test(lastName(call.callee) ?? ""))) return undefined;
      } else if (holder.type === "DialectMethod") return undefined;
    }
    const ownerName = owner && lastName(owner);
    return name === undefined || CALLED_UNNAMED.test(name) || (ownerName && this.#isIndexed(ownerName))
      ? undefined
      : name;
  }

  /** Whether code goes through the properties of an object of this name, or calls one by a name that it computes. */
  #isIndexed(name: string): boolean {
    const isGlobalObject = GLOBAL_OBJECT.includes(name);
    const indexes = (mention: Place): boolean => {
      const object = memberNamedAt(mention) ?? mention;
      const member = memberOn(object);
      if (member)
        return (
          member.node.computed &&
          member.node.property.type !== "Literal" &&
          (isGlobalObject ? !!callOf(member) : !isAssignedTo(member))
        );
      const call = object.parent?.node;
      return !isGlobalObject && isCall(call) && /^(?:each|entries|forEach|values)$/.test(lastName(call.callee) ?? "");
    };
    const isIndexed = this.#indexedObjects.get(name) ?? [...this.#index.mentionsOf(name)].some(indexes);
    this.#indexedObjects.set(name, isIndexed);
    return isIndexed;
  }
}

/** It is called at once, or given to something that calls it at once, as a UMD wrapper does with its factory. */
function runsWhereItStands(fn: Place): boolean {
  const holder = fn.parent?.node;
  if (callOf(fn)) return true;
  return isCall(holder) && (isFunction(holder.callee) || CALLS_AT_ONCE.test(lastName(holder.callee) ?? ""));
}

/** What the value is stored in, if it goes nowhere else. */
function targetOf({ node, parent }: Place): ast.SyntaxNode | undefined {
  const holder = parent?.node;
  if (holder?.type === "VariableDeclarator" && holder.init === node) return holder.id;
  if (holder?.type !== "AssignmentExpression" || holder.right !== node) return undefined;
  return /^(?:ExpressionStatement|SequenceExpression)$/.test(parent?.parent?.node.type ?? "") ? holder.left : undefined;
}

/** The name is being given a value or a meaning there. */
function isDefinition(place: Place): boolean {
  const { id, key, shorthand, params } = (place.parent?.node ?? {}) as {
    id?: unknown;
    key?: unknown;
    shorthand?: boolean;
    params?: unknown[];
  };
  const isKey = key === place.node && !shorthand && place.parent?.parent?.node.type !== "ObjectPattern";
  return isKey || id === place.node || isAssignedTo(place) || (params?.includes(place.node) ?? false);
}

/** The value is kept somewhere, for other code to call. */
export function isPassedOn(value: Place): boolean {
  const method = memberOn(value);
  if (method) return lastName(method.node) === "bind";
  const holder = value.parent?.node;
  if (callOf(value) || !holder) return false;
  if (isCall(holder)) return ![CALLS_AT_ONCE, CALLS_LATER].some((calls) => calls.test(lastName(holder.callee) ?? ""));
  return !/^(?:UnaryExpression|BinaryExpression|IfStatement|ExpressionStatement)$/.test(holder.type);
}
