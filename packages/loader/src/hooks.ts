// Node runs these in a thread of their own.

import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import {
  CompileError,
  formatDiagnostic,
  importDiagnostic,
  isScript,
  RUNTIME_SPECIFIER,
  runtimeUrl,
} from "@gtkds/compiler";
import { writeTo } from "@gtkds/runtime";
import { compileImport, type HookData, withInlineMap } from "./modules.ts";

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  // The script may be in a project that has not installed gtkds, or has another version.
  if (specifier === RUNTIME_SPECIFIER) return { url: runtimeUrl().href, format: "module", shortCircuit: true };
  if (specifier === data.entry?.url) return { url: specifier, format: "module", shortCircuit: true };
  const { parentURL = "" } = context;
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    const path = parentURL.startsWith("file:") ? fileURLToPath(parentURL) : "";
    const isMissing = (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";
    if (!isMissing || !data.entry || !(parentURL === data.entry.url || (path && isScript(path)))) throw error;
    // The script may catch it, so it stays Node's own error. If none does, the command shows these.
    const diagnostics = [
      importDiagnostic(specifier, relative(".", path), compileImport(path, data.options), "there is no such module"),
    ];
    throw Object.defineProperty(error, "diagnostics", { value: diagnostics });
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  if (url === data.entry?.url) return { source: data.entry.source, format: "module", shortCircuit: true };
  const isOurs = url.startsWith(new URL(".", import.meta.url).href);
  if (isOurs || !url.startsWith("file:") || !isScript(fileURLToPath(url))) return nextLoad(url, context);
  const { output, diagnostics } = compileImport(fileURLToPath(url), data.options);
  if (!output) {
    const error = new CompileError(diagnostics);
    // Node prints the stack, and then each enumerable property. Neither says more than the message does.
    error.stack = `${error.name}:\n${error.message}`;
    throw Object.defineProperty(error, "diagnostics", { enumerable: false });
  }
  for (const warning of diagnostics) writeTo(2, `${formatDiagnostic(warning)}\n`);
  return { source: withInlineMap(output), format: "module", shortCircuit: true };
};
