import {
  apply,
  bare,
  builtIn,
  define,
  defineHidden,
  describe,
  functionText,
  hasOwn,
  indexOf,
  NativeProxy,
  NativeReferenceError,
  NativeTypeError,
  ownNames,
  root,
  sharedSymbol,
  trySet,
  type Value,
} from "../intrinsics.ts";
import { hostConsole, nodeProcess } from "../platform.ts";

/** The top-level names that the scripts of a row keep in their own blocks, as accessors. */
type SharedNames = Record<string, Value>;

const PAGE_KEY = /* @__PURE__ */ sharedSymbol("gtkds.page");
const NativeSyntaxError: SyntaxErrorConstructor = /* @__PURE__ */ builtIn("SyntaxError");
const isSame: typeof Object.is = /* @__PURE__ */ builtIn("Object", "is");
const platformReport: Value = /* @__PURE__ */ builtIn("reportError");
const startTimer: Value = /* @__PURE__ */ builtIn("setTimeout");
const hasWindow = "onerror" in root;

/** A name that no script has declared yet is a global's, or is missing. In gtkDS, a missing one is `undefined`. */
export function sharedNames(isLenient = false): SharedNames {
  const get = (_: object, name: string): Value => {
    if (isLenient || name in root) return root[name];
    throw new NativeReferenceError(`${name} is not defined`);
  };
  return { __proto__: new NativeProxy({ __proto__: null }, { __proto__: null, get } as ProxyHandler<object>) };
}

/** The one table of all of a page's modules. */
export function pageNames(isLenient = false): SharedNames {
  if (!root[PAGE_KEY]) defineHidden(root, PAGE_KEY, sharedNames(isLenient));
  return root[PAGE_KEY];
}

function refuseWrite(): never {
  throw new NativeTypeError("Assignment to constant variable.");
}

/** Each variable is given by its getter, and by its setter unless it is constant. */
export function share(table: SharedNames, variables: Record<string, [() => Value, ((value: Value) => void)?]>): void {
  const names = ownNames(variables);
  for (let i = 0; i < names.length; i++) {
    const { 0: get, 1: set = refuseWrite } = bare(variables[names[i]]);
    define(table, names[i], bare({ get, set, configurable: true }));
  }
}

/** A shared variable's value, or `otherwise` while it has none. */
export function sharedValue(table: SharedNames, name: string, otherwise?: Value): Value {
  try {
    return table[name];
  } catch {
    return otherwise;
  }
}

/**
 * An accessor cannot tell `App` from `window.App`, which in a browser are two things. So it acts as the property while
 * the variable has no value, as in `const { App } = window`, and it lets `window.App = App` pass.
 */
function exposeOne(table: SharedNames, name: string, isInsisted: boolean): void {
  if (hasOwn(root, name) && (!isInsisted || !describe(root, name)?.configurable)) return;
  let property = sharedValue(root, name);
  const get = (): Value => sharedValue(table, name, property);
  const set = (value: Value): void => {
    const current = sharedValue(table, name, table);
    if (current === table) property = value;
    if (current === table || isSame(current, value)) return;
    try {
      table[name] = value;
    } catch (error) {
      if (isInsisted) throw error;
      // No code is known that wants the constant, so this write is meant for the property.
      define(root, name, bare({ value, writable: true, enumerable: true }));
    }
  };
  define(root, name, bare({ get, set, enumerable: false, configurable: true }));
}

/** Lets code that was not compiled reach shared variables. Only those in `insisted` hide a property that is there. */
export function expose(table: SharedNames, names: string[], insisted: string[] = []): void {
  for (let i = 0; i < names.length; i++) exposeOne(table, names[i], false);
  for (let i = 0; i < insisted.length; i++) exposeOne(table, insisted[i], true);
}

export function redeclared(name: string): Error {
  return new NativeSyntaxError(`Identifier '${name}' has already been declared`);
}

/** A classic script that ran earlier may have had a `reportError` of its own. */
function isNative(value: Value): boolean {
  return typeof value === "function" && indexOf(apply(functionText, value, []), "[native code]") >= 0;
}

/** Reports what ended a script as the platform reports an uncaught exception, but lets the next script run. */
export function reportUncaught(error: Value): void {
  if (hasWindow && isNative(platformReport)) apply(platformReport, root, [error]);
  else if (hasWindow) {
    const rethrow = (): never => {
      throw error;
    };
    apply(startTimer, root, [rethrow]);
  } else if (!(nodeProcess as Value)?.emit?.("uncaughtException", error, "uncaughtException")) {
    hostConsole.error("Uncaught", error);
    if (nodeProcess) trySet(nodeProcess, "exitCode", 1);
  }
}
