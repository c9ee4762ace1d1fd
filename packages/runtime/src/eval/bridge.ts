import { apply, bare, define, NativeProxy, root, tryDelete, type Value } from "../intrinsics.ts";
import type { Names } from "./names.ts";
import { BRIDGE } from "./rewrite.ts";
import { declaringScope, type EvalScope, find, findIn, isGlobal, type Location, read, write } from "./scopes.ts";

const ABSENT = {};

/** A name as the function around the evaluated code sees it. */
type OwnVariable = [get: () => Value, set: (value: Value) => void, remove: () => boolean];

/**
 * Joins evaluated code to the scopes of compiled code. The code runs under `with (bridge.scope)` in a function of its own,
 * so its `var`s and functions land in that function. The bridge finds them there, and hands them to the compiled scope.
 *
 * A function that is found through `with` gets the scope as `this`, and a lookup does not tell what it is for. So the
 * way to a callee depends on what else the code does with its name:
 * - If it never assigns to it, the value is copied to a mirror, a real variable, and the scope denies having the name.
 * - If it never reads it, the scope gives a wrapper that calls the function with the right `this`.
 * - If it does both, its calls are rewritten to pass through `callee`.
 */
export class EvalBridge {
  code = "";
  /** The `new.target` of the compiled function. */
  target: Value;
  callOnThis?: (callee: Value) => Value;
  /** Prepares the code for an `eval` within the code. */
  nested?: (callee: Value, code: Value) => Value;
  /** Set by the evaluator's text, if the code has an `eval`. It runs statements outside `with (bridge.scope)`. */
  beside?: (statements: string) => void;
  /** The generated code of the evaluator assigns this before it runs the script's code. */
  readonly own: Record<string, OwnVariable> = { __proto__: null } as Value;
  /** The generated code of the evaluator assigns this before it runs the script's code. */
  readonly mirrors: Record<string, (value: Value) => void> = { __proto__: null } as Value;
  /** Stands just outside that function, and answers for every name while the bridge looks for declarations. */
  readonly probe: object;
  readonly scope: object;

  readonly #scopes: EvalScope[];
  readonly #names: Names;
  /** Declared by the code and new to the scope, which now reads and writes the function's own variable. */
  readonly #lent: Record<string, boolean> = { __proto__: null } as Value;
  /** Declared by the code but stored elsewhere: the last value seen in the function's own variable. */
  readonly #copied: Record<string, Value> = { __proto__: null } as Value;
  /** The value that the scope gave last, and the `with` object that it came from, if it did. */
  #lastRead: { value: Value; receiver: Value } | undefined;
  #phase: "calling" | "starting" | "probing" | "running" = "calling";

  constructor(scopes: EvalScope[], names: Names) {
    this.#scopes = scopes;
    this.#names = names;
    this.probe = new NativeProxy(ABSENT, {
      __proto__: null,
      has: () => this.#phase === "probing",
      get: (_, key) => (typeof key === "string" ? ABSENT : undefined),
    } as ProxyHandler<object>);
    const locate = (name: string): Location => find(scopes, name) ?? bare({ holder: root });
    this.scope = new NativeProxy(ABSENT, {
      __proto__: null,
      has: (_, key) => typeof key === "string" && this.#claims(key),
      get: (_, key) => (typeof key === "string" ? this.#read(locate(key), key) : undefined),
      set: (_, key: string, value) => write(locate(key), key, value),
      deleteProperty: (_, key: string) => this.#remove(locate(key), key),
    } as ProxyHandler<object>);
  }

  /** A call's result is no reference, so the call has no receiver, unless the function came from a `with` object. */
  callee(value: Value): Value {
    const last = this.#lastRead;
    this.#lastRead = undefined;
    return last?.receiver && last.value === value ? calledOn(last.receiver, value) : value;
  }

  /** More code is about to start, and may declare more. */
  expectDeclarations(): void {
    this.#phase = "starting";
  }

  /** Hands over what the code has declared. It runs at each lookup, as that is how code first acts on anything outside. */
  settle(): void {
    if (this.#phase !== "running") this.#declare();
    for (const name in this.#copied) {
      // A function declaration writes to the function's own variable, past the `with`.
      const value = this.own[name][0]();
      if (value === this.#copied[name]) continue;
      this.#copied[name] = value;
      const location = findIn(declaringScope(this.#scopes), name);
      if (location) write(location, name, value);
    }
  }

  #declare(): void {
    const declared: Record<string, boolean> = { __proto__: null } as Value;
    this.#phase = "probing";
    for (const name in this.own)
      if (!this.#lent[name] && !(name in this.#copied) && this.own[name][0]() !== ABSENT) declared[name] = true;
    this.#phase = "running";
    for (const name in declared) {
      const scope = declaringScope(this.#scopes);
      const isNew = !findIn(scope, name);
      if (isNew && scope.declared !== root) this.#lent[name] = true;
      else this.#copied[name] = undefined;
      if (!isNew) continue;
      const { 0: get, 1: set } = this.own[name];
      const storage = scope.declared === root ? { value: undefined, writable: true } : { get, set };
      define(scope.declared, name, bare({ ...storage, enumerable: true, configurable: true }));
    }
  }

  #claims(name: string): boolean {
    if (name === BRIDGE) return false;
    if (this.#phase === "calling") {
      // This is the evaluator's own lookup of `eval`.
      this.#phase = "starting";
      return false;
    }
    this.settle();
    const location = find(this.#scopes, name);
    const isCopied = name in this.#copied;
    // The engine finds a global by itself, unless a variable of the evaluator hides it.
    if (!location || (isGlobal(location) && !isCopied && !this.mirrors[name])) return false;
    const use = this.#names[name];
    if (this.#lent[name] && location.holder === declaringScope(this.#scopes).declared) return use.deleted;
    if (!use?.called || use.assigned || use.deleted || location.isWith || !(this.mirrors[name] || isCopied))
      return true;
    const value = read(location, name);
    if (isCopied) this.#copied[name] = value;
    (isCopied ? this.own[name][1] : this.mirrors[name])(value);
    return false;
  }

  #read(location: Location, name: string): Value {
    const value = read(location, name);
    if (typeof value !== "function") return value;
    const receiver = location.isWith ? location.holder : undefined;
    const use = this.#names[name];
    // `eval` must not be wrapped to give it a receiver, since a call is a direct `eval` only if it gets the real
    // function.
    if (use?.called && !use.read && name !== "eval") return calledOn(receiver, value);
    this.#lastRead = { value, receiver };
    return value;
  }

  #remove({ holder }: Location, name: string): boolean {
    if (!holder || !tryDelete(holder, name)) return false;
    if ((this.#lent[name] || name in this.#copied) && holder === declaringScope(this.#scopes).declared) {
      this.own[name][2]();
      delete this.#lent[name];
      delete this.#copied[name];
    }
    return true;
  }
}

function calledOn(receiver: Value, callee: Value): Value {
  return (...args: Value[]) => apply(callee, receiver, args);
}
