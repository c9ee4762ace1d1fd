import { builtIn, NativeError, root, type Value } from "./intrinsics.ts";

export const hostConsole: Console = root.console;
export const nodeProcess: NodeJS.Process | undefined = /* @__PURE__ */ builtIn("process");

/** A Node module, if this is Node. There is no `import`, so that the compiled module loads anywhere. */
export function nodeModule(name: string): Value {
  return nodeProcess?.getBuiltinModule?.(name);
}

export function fileSystemFor(feature: string): typeof import("node:fs") {
  const fs = nodeModule("fs");
  if (!fs) throw new NativeError(`${feature} needs Node.js`);
  return fs;
}

/** `undefined` where the platform cannot tell. */
export function isProxy(value: unknown): boolean | undefined {
  return nodeModule("util")?.types.isProxy(value);
}
