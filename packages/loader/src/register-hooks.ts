import nodeModule, { type LoadHookContext, type ResolveHookContext } from "node:module";
import type { Options } from "@gtkds/compiler";
import { type HookData, loadOwn, resolveOwn, withPlace } from "./loading.ts";
import { rememberBuiltIns } from "./original-built-ins.ts";
import { hookRequire } from "./require-hook.ts";

type Hook<Context> = (name: string, context: Context, next: (name: string, context: Context) => object) => object;

/** It came with Node 22.15, and the types here are those of Node 20. */
type RegisterHooks = (hooks: { resolve: Hook<ResolveHookContext>; load: Hook<LoadHookContext> }) => void;

/** Lets this thread import and require scripts. `options` win over each script's configuration. */
export function registerHooks(options: Options = {}, entry?: HookData["entry"]): void {
  const data: HookData = { options, entry };
  const withOriginals = rememberBuiltIns();
  process.setSourceMapsEnabled(true);
  const inThisThread = (nodeModule as { registerHooks?: RegisterHooks }).registerHooks;
  if (!inThisThread) {
    nodeModule.register("./hooks.js", import.meta.url, { data });
    hookRequire(options, withOriginals);
    return;
  }
  inThisThread({
    resolve(specifier, context, nextResolve) {
      try {
        return resolveOwn(specifier, data) ?? nextResolve(specifier, context);
      } catch (error) {
        throw withOriginals(() => withPlace(error, specifier, context.parentURL, data));
      }
    },
    load: (url, context, nextLoad) =>
      withOriginals(() => loadOwn(url, data, [...context.conditions].includes("require"))) ?? nextLoad(url, context),
  });
}
