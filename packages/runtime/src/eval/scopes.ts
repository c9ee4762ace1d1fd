import { bare, describe, hasOwn, NativeTypeError, ownNames, root, trySet, type Value } from "../intrinsics.ts";
import type { Accessor } from "../script/arguments.ts";
import { withHas } from "../script/with.ts";

/** One scope around a direct `eval`, as compiled code describes it. */
export interface EvalScope {
  variables?: Record<string, Accessor>;
  /** Holds the variables that `eval` declares in this scope. */
  declared?: Value;
  /** The object of a `with`. */
  object?: Value;
  /** It is the top level. Even in a module's scope, some of its `var`s are on the global object. */
  isTop?: boolean;
}

/** Where a name lives: in a variable, or in a property of `holder`. */
export interface Location {
  variable?: Accessor;
  holder?: Value;
  isWith?: boolean;
}

/** Only a declaration makes a global that can be assigned to and listed, but not deleted. */
function isGlobalVariable(name: string): boolean {
  const found = describe(root, name);
  return !!found?.writable && !!found.enumerable && !found.configurable;
}

export function findIn({ variables, declared, object, isTop }: EvalScope, name: string): Location | undefined {
  if (object) return withHas(object, name) ? bare({ holder: object, isWith: true }) : undefined;
  if (variables && hasOwn(variables, name)) return bare({ variable: bare(variables[name]) });
  if (declared && hasOwn(declared, name)) return bare({ holder: declared });
  return isTop && isGlobalVariable(name) ? bare({ holder: root }) : undefined;
}

export function find(scopes: EvalScope[], name: string): Location | undefined {
  for (let i = 0; i < scopes.length; i++) {
    const location = findIn(scopes[i], name);
    if (location) return location;
  }
  return undefined;
}

export function isGlobal({ holder, isWith }: Location): boolean {
  return holder === root && !isWith;
}

/** Whether the name is a variable, of the compiled code or of an earlier `eval`, when no `with` object has it. */
export function hasFixedHome(scopes: EvalScope[], name: string): boolean {
  for (let i = 0; i < scopes.length; i++) {
    const location = scopes[i].object ? undefined : findIn(scopes[i], name);
    if (location) return !isGlobal(location);
  }
  return false;
}

export function read({ variable, holder }: Location, name: string): Value {
  return variable ? variable[0]() : holder[name];
}

/** Returns false for a write that non-strict code ignores and strict code throws on. */
export function write({ variable, holder }: Location, name: string, value: Value): boolean {
  if (!variable) return trySet(holder, name, value);
  if (!variable[1] && variable[2]) {
    // A write to a constant whose declaration has not run must throw a ReferenceError. Reading it first throws just
    // that.
    variable[0]();
    throw new NativeTypeError("Assignment to constant variable.");
  }
  variable[1]?.(value);
  return variable[1] !== undefined;
}

/** The scope that takes the `var`s of non-strict code. */
export function declaringScope(scopes: EvalScope[]): EvalScope {
  let index = 0;
  while (!scopes[index].declared) index++;
  return scopes[index];
}

/** Of `names`, or else of all, those that a `let`, a `const` or a class keeps from being declared as a `var`. */
export function blockedNames(scopes: EvalScope[], names: object | undefined): Record<string, boolean> {
  const blocked: Record<string, boolean> = { __proto__: null } as Value;
  for (let i = 0; ; i++) {
    const { variables = {}, declared } = scopes[i];
    const asked = ownNames(names ?? variables);
    for (let j = 0; j < asked.length; j++)
      if (hasOwn(variables, asked[j]) && bare(variables[asked[j]])[2]) blocked[asked[j]] = true;
    if (declared) return blocked;
  }
}
