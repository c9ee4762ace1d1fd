// Node runs these in a thread of their own.

import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { CompileError, formatDiagnostic, isScript, RUNTIME_SPECIFIER } from "@gtkds/compiler";
import { writeTo } from "@gtkds/runtime";
import { compileImport, type HookData, withInlineMap } from "./modules.ts";

const RUNTIME_URL = new URL("./runtime.js", import.meta.url).href;

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  // The script may be in a project that has not installed gtkds, or has another version.
  if (specifier === RUNTIME_SPECIFIER) return { url: RUNTIME_URL, format: "module", shortCircuit: true };
  if (specifier === data.entry?.url) return { url: specifier, format: "module", shortCircuit: true };
  return nextResolve(specifier, context);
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
