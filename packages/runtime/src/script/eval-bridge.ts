import { apply, bare, define, NativeProxy, root, tryDelete, type Value } from "../intrinsics.ts";
import { declaringScope, type EvalScope, find, findIn, type Location, read, write } from "./eval-scopes.ts";
import type { WordUse } from "./eval-words.ts";

/** The one name of ours that evaluated code could see. */
export const BRIDGE = "$gtkds$eval";

const ABSENT = {};

/** A name as the function around the evaluated code sees it. */
type OwnVariable = [get: () => Value, set: (value: Value) => void, remove: () => boolean];

/**
 * Joins evaluated code to the scopes of compiled code. The code runs under `with (bridge.scope)` in a function of its own,
 * so its `var`s and functions land in that function. The bridge finds them there, and hands them to the compiled scope.
 */
export class EvalBridge {
  code = "";
  newTarget: Value;
  callOnThis?: (callee: Value) => Value;
  /** Set by the evaluator's text. */
  readonly own: Record<string, OwnVariable> = { __proto__: null } as Value;
  /** Set by the evaluator's text. A callee found through `with` would get the scope as `this`, so it is copied to one of these. */
  readonly mirrors: Record<string, (value: Value) => void> = { __proto__: null } as Value;
  /** Stands just outside that function, and answers for every name while the bridge looks for declarations. */
  readonly probe: object;
  readonly scope: object;

  readonly #scopes: EvalScope[];
  readonly #words: Record<string, WordUse>;
  /** Declared by the code and new to the scope, which now reads and writes the function's own variable. */
  readonly #lent: Record<string, boolean> = { __proto__: null } as Value;
  /** Declared by the code but stored elsewhere: the last value seen in the function's own variable. */
  readonly #copied: Record<string, Value> = { __proto__: null } as Value;
  #phase: "calling" | "starting" | "probing" | "running" = "calling";

  constructor(scopes: EvalScope[], words: Record<string, WordUse>) {
    this.#scopes = scopes;
    this.#words = words;
    this.probe = new NativeProxy(ABSENT, {
      __proto__: null,
      has: () => this.#phase === "probing",
      get: (_, key) => (typeof key === "string" ? ABSENT : undefined),
    } as ProxyHandler<object>);
    const locate = (name: string): Location => find(scopes, name) ?? { holder: root };
    this.scope = new NativeProxy(ABSENT, {
      __proto__: null,
      has: (_, key) => typeof key === "string" && this.#claims(key),
      get: (_, key) => (typeof key === "string" ? read(locate(key), key) : undefined),
      set: (_, key: string, value) => write(locate(key), key, value),
      deleteProperty: (_, key: string) => this.#remove(locate(key), key),
    } as ProxyHandler<object>);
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
    this.#phase = "probing";
    for (const name in this.own) if (this.own[name][0]() !== ABSENT) this.#copied[name] = undefined;
    this.#phase = "running";
    for (const name in this.#copied) {
      const scope = declaringScope(this.#scopes);
      if (findIn(scope, name)) continue;
      const { 0: get, 1: set } = this.own[name];
      const storage = scope.declared === root ? { value: undefined, writable: true } : { get, set };
      define(scope.declared, name, bare({ ...storage, enumerable: true, configurable: true }));
      if (scope.declared === root) continue;
      this.#lent[name] = true;
      delete this.#copied[name];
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
    if (!location) return false;
    const use = this.#words[name];
    if (this.#lent[name] && location.holder === declaringScope(this.#scopes).declared) return use.deleted;
    if (!use?.called || use.assigned || use.deleted || !(this.mirrors[name] || name in this.#copied)) return true;
    const value = read(location, name);
    if (typeof value !== "function") return true;
    const mirrored = location.isWith && name !== "eval" ? calledOn(location.holder, value) : value;
    if (name in this.#copied) this.#copied[name] = mirrored;
    (this.mirrors[name] ?? this.own[name][1])(mirrored);
    return false;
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

/** A method of a `with` object, to be called by its bare name. */
function calledOn(holder: object, method: Value): Value {
  return new NativeProxy(method, { apply: (_, receiver, args) => apply(method, receiver ?? holder, args) });
}
