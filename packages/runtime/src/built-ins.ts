// A script may replace any built-in. The runtime takes what it needs before its own script starts, but an earlier script
// may have got there first. If gtkds compiled that one, it has put the originals aside with `keepBuiltIn`.

// biome-ignore lint/suspicious/noExplicitAny: the runtime handles a script's values, which have no types
export type Value = any;

/** All that the runtime takes from the global object. The compiler looks for scripts that replace one of these. */
export const BUILT_INS = [
  "Array.isArray",
  "ArrayBuffer.isView",
  "Atomics.wait",
  "Date.prototype.getTime",
  "Error",
  "Function.prototype",
  "Function.prototype.apply",
  "Function.prototype.bind",
  "Function.prototype.call",
  "Function.prototype.toString",
  "Int32Array",
  "JSON.stringify",
  "Object",
  "Object.assign",
  "Object.defineProperty",
  "Object.getOwnPropertyDescriptor",
  "Object.getOwnPropertyNames",
  "Object.getOwnPropertySymbols",
  "Object.getPrototypeOf",
  "Object.hasOwn",
  "Object.is",
  "Object.isExtensible",
  "Object.keys",
  "Object.preventExtensions",
  "Object.prototype.toString",
  "Object.setPrototypeOf",
  "Proxy",
  "ReferenceError",
  "Reflect",
  "Reflect.apply",
  "Reflect.construct",
  "Reflect.defineProperty",
  "Reflect.deleteProperty",
  "Reflect.get",
  "Reflect.set",
  "SharedArrayBuffer",
  "String",
  "String.prototype.indexOf",
  "String.prototype.slice",
  "String.prototype.toLowerCase",
  "SyntaxError",
  "TypeError",
  "eval",
  "process",
  "reportError",
  "setTimeout",
] as const;

type Steps<Path> = Path extends `${infer First}.${infer Rest}` ? [First, ...Steps<Rest>] : [Path];
type BuiltInPath = Steps<(typeof BUILT_INS)[number]>;

export const root: Value = globalThis;

/** The global that holds the originals by their paths. Its key is a string, as `Symbol` may be among them. */
export const KEPT = "gtkds.builtIns";

/** `builtIn("Object", "keys")` is `Object.keys` as it was before any compiled script replaced it. */
export function builtIn(...path: BuiltInPath): Value {
  let value = root;
  for (let i = 0, key = ""; i < path.length; i++) {
    key += `.${path[i]}`;
    value = root[KEPT] && key in root[KEPT] ? root[KEPT][key] : value?.[path[i]];
  }
  return value;
}

/**
 * Old scripts are free to name a global of their own `Reflect` or `Proxy`, and nothing else leads to the originals.
 * If a script that gtkds did not compile has done so, these come from a new realm: a frame's, or one of Node's.
 */
function spare(name: "Reflect" | "Proxy", mark: string): Value {
  if (builtIn(name)?.[mark]) return undefined;
  const frame = root.document?.documentElement?.appendChild(root.document.createElement("iframe"));
  const found = frame?.contentWindow?.[name] ?? builtIn("process")?.getBuiltinModule?.("vm").runInNewContext(name);
  frame?.remove();
  return found;
}

const spareReflect: Value = /* @__PURE__ */ spare("Reflect", "preventExtensions");

export function reflection(name: Extract<BuiltInPath, ["Reflect", string]>[1]): Value {
  return spareReflect?.[name] ?? builtIn("Reflect", name);
}

export function proxyConstructor(): ProxyConstructor {
  return spare("Proxy", "revocable") ?? builtIn("Proxy");
}
