// A Node without `module.registerHooks` runs these, in a thread of their own.

import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { type HookData, loadOwn, resolveOwn, withPlace } from "./loading.ts";

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return resolveOwn(specifier, data) ?? (await nextResolve(specifier, context));
  } catch (error) {
    throw withPlace(error, specifier, context.parentURL, data);
  }
};

export const load: LoadHook = (url, context, nextLoad) => loadOwn(url, data) ?? nextLoad(url, context);
