// What the hooks do, in whichever thread Node runs them.

import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Compiled,
  CompileError,
  type Diagnostic,
  formatDiagnostic,
  importDiagnostic,
  isScript,
  type Options,
  RUNTIME_SPECIFIER,
  runtimeUrl,
} from "@gtkds/compiler";
import { writeTo } from "@gtkds/runtime";
import { compileImport, compileRequired, formatOfRequired, withInlineMap } from "./modules.ts";

export interface HookData {
  /** These win over each script's configuration. */
  options: Options;
  /** A module that the command has compiled already. */
  entry?: { url: string; source: string };
}

interface Resolved {
  url: string;
  format: "module";
  shortCircuit: true;
}

interface Loaded {
  format: "module" | "commonjs";
  source: string;
  shortCircuit: true;
}

const RUNTIME_URL = runtimeUrl().href;
const OUR_FOLDER = new URL(".", import.meta.url).href;

/** The path of the script at a URL. A wide `include` must not take the files of gtkds itself. */
export function scriptAt(url: string): string | undefined {
  const path = url.startsWith("file:") && !url.startsWith(OUR_FOLDER) ? fileURLToPath(url) : undefined;
  return path !== undefined && isScript(path) ? path : undefined;
}

export function errorOf(diagnostics: Diagnostic[]): Error {
  const error = new CompileError(diagnostics);
  // Node prints the stack, and then each enumerable property. Neither says more than the message does.
  error.stack = `${error.name}:\n${error.message}`;
  return Object.defineProperty(error, "diagnostics", { enumerable: false });
}

/** Shows a script's warnings, and throws its errors. */
export function sourceOf({ output, diagnostics }: Compiled): string {
  if (!output) throw errorOf(diagnostics);
  for (const warning of diagnostics) writeTo(2, `${formatDiagnostic(warning)}\n`);
  return withInlineMap(output);
}

export function resolveOwn(specifier: string, { entry }: HookData): Resolved | undefined {
  // The script may be in a project that has not installed gtkds, or has another version.
  const url = specifier === RUNTIME_SPECIFIER ? RUNTIME_URL : specifier === entry?.url ? specifier : undefined;
  return url === undefined ? undefined : { url, format: "module", shortCircuit: true };
}

/** The script may catch the error of a missing import, so it stays Node's own. If none does, the command shows its place. */
export function withPlace(error: unknown, specifier: string, parentUrl = "", { entry, options }: HookData): unknown {
  if (!entry || (error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") return error;
  const path = parentUrl === entry.url ? fileURLToPath(parentUrl) : scriptAt(parentUrl);
  if (path === undefined) return error;
  const why = "there is no such module";
  const diagnostics = [importDiagnostic(specifier, relative(".", path), compileImport(path, options), why)];
  return Object.defineProperty(error, "diagnostics", { value: diagnostics });
}

export function loadOwn(url: string, { entry, options }: HookData, isForRequire = false): Loaded | undefined {
  if (url === entry?.url) return { source: entry.source, format: "module", shortCircuit: true };
  const path = scriptAt(url);
  if (path === undefined) return undefined;
  const compiled = isForRequire ? compileRequired(path, options) : compileImport(path, options);
  return {
    source: sourceOf(compiled),
    format: isForRequire ? formatOfRequired(compiled) : "module",
    shortCircuit: true,
  };
}
