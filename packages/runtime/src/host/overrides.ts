import { bare, describe, NativeProxy, root, trySet, type Value } from "../intrinsics.ts";

/** An object that has those of the host library's names to which the global object is given a new value from now on. */
export function hostOverrides(names: string[]): object {
  const before: Record<PropertyKey, Value> = { __proto__: null };
  for (let i = 0; i < names.length; i++) before[names[i]] = root[names[i]];
  return new NativeProxy(
    before,
    bare<ProxyHandler<Value>>({
      has: (_, name) => name in before && describe(root, name) !== undefined && root[name] !== before[name],
      get: (_, name) => (name in before ? root[name] : undefined),
      set: (_, name, value) => trySet(root, name, value),
    }),
  );
}
