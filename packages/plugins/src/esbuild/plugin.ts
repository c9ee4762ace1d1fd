import { writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import {
  type Diagnostic,
  declarationsPath,
  inlineMapComment,
  type Output,
  pathAsUrl,
  printable,
  RUNTIME_SPECIFIER,
  toHostPath,
} from "@gtkds/compiler";
import { guarded, guardedRuntime, type Hazards } from "../core/guards/index.ts";
import { remarksOf } from "../core/messages.ts";
import { digest, type Scripts, type Target } from "../core/scripts.ts";
import { requireVersion } from "../core/versions.ts";
import type { Build, LoadResult, Message, Plugin } from "./api.ts";

/** Marks a request that this plugin has made itself. */
const OWN_REQUEST = Symbol("gtkds");

function toMessage(diagnostic: Diagnostic): Message {
  const { code, message, file, line, column, excerpt = { text: "", start: column - 1, length: 0 } } = diagnostic;
  const { text, start, length } = excerpt;
  // esbuild counts columns from 0 and in bytes. The excerpt of a long line starts later than the line, hence the padding.
  const before = text.slice(0, start).padStart(column - 1);
  return {
    id: code,
    text: printable(message),
    location: {
      file: resolve(file),
      line,
      column: Buffer.byteLength(before),
      length: Buffer.byteLength(text.slice(start, start + length)),
      lineText: before + text.slice(start),
    },
    notes: remarksOf(diagnostic).map((remark) => ({ text: remark })),
  };
}

/** esbuild takes a map only from a comment, and looks for its sources from the module's folder. */
function withMapComment(path: string, { code, map }: Output): string {
  if (!map) return code;
  const sources = map.sources.map((source) => pathAsUrl(toHostPath(relative(dirname(path), source))));
  return code + inlineMapComment({ ...map, sources });
}

function targetOf({ bundle, format, platform }: Build["initialOptions"]): Target {
  const isCommonJs = format ? format === "cjs" : platform === "node";
  if (bundle) return { bundleFormat: isCommonJs ? "cjs" : "es", runtime: "import" };
  // Nothing would resolve the runtime, or turn a `require` into an import.
  return { bundleFormat: format === "cjs" ? "cjs" : undefined, runtime: "inline" };
}

function hazardsOf({
  bundle,
  format,
  platform,
  keepNames,
  minify,
  minifyIdentifiers,
}: Build["initialOptions"]): Hazards {
  // In a bundle, it renames any function that shadows an outer name.
  const renames = !keepNames && (bundle || minify || minifyIdentifiers) ? "all" : "none";
  return { renames, dropsStrictMode: format ? format !== "esm" : bundle && platform !== "neutral" };
}

/** One copy for the whole bundle, of the version that this compiler was made for. */
function supplyRuntime(build: Build): void {
  build.onResolve({ filter: new RegExp(`^${RUNTIME_SPECIFIER}$`) }, () => ({
    namespace: "gtkds",
    path: "runtime",
    sideEffects: false,
  }));
  build.onLoad({ filter: /^runtime$/, namespace: "gtkds" }, () => ({
    contents: guardedRuntime(hazardsOf(build.initialOptions)),
    loader: "js",
  }));
}

/** A script runs for its effects, whatever its package says. Only the result of `onResolve` can tell esbuild so. */
function keepImportedScripts(build: Build, scripts: Scripts): void {
  build.onResolve({ filter: /^\.\.?\// }, async ({ path, importer, resolveDir, kind, pluginData }) => {
    const isScript = (name: string): boolean => scripts.has(resolve(resolveDir, name));
    if (kind !== "import-statement" || pluginData === OWN_REQUEST || ![path, `${path}.js`].some(isScript)) return;
    const found = await build.resolve(path, { importer, resolveDir, kind, pluginData: OWN_REQUEST });
    return found.errors.length > 0 ? undefined : { ...found, sideEffects: true };
  });
}

/** Puts the declarations of each script that is an entry point beside its output. */
function emitDeclarations(build: Build, declarations: Map<string, string | undefined>): void {
  const { absWorkingDir = process.cwd() } = build.initialOptions;
  build.initialOptions.metafile = true;
  build.onEnd(({ metafile, outputFiles }) => {
    for (const [name, { entryPoint }] of Object.entries(metafile?.outputs ?? {})) {
      const text = entryPoint && name.endsWith("js") && declarations.get(resolve(absWorkingDir, entryPoint));
      if (!text) continue;
      const path = declarationsPath(resolve(absWorkingDir, name));
      if (outputFiles) outputFiles.push({ path, text, contents: Buffer.from(text), hash: digest(text) });
      else writeFileSync(path, text);
    }
  });
}

export function loadScript(
  build: Build,
  scripts: Scripts,
  path: string,
  target: Target,
): { loaded: LoadResult; dts?: string } {
  const compiled = scripts.compile(path, target);
  const { output, errors, warnings, files, missing, folders } = guarded(
    scripts,
    compiled,
    hazardsOf(build.initialOptions),
  );
  const loaded: LoadResult = {
    contents: output && (build.initialOptions.sourcemap ? withMapComment(path, output) : output.code),
    loader: "js",
    errors: errors.map(toMessage),
    warnings: warnings.map(toMessage),
    watchFiles: [...files, ...missing],
    watchDirs: folders,
  };
  return { loaded, dts: output?.dts };
}

export function createPlugin(scripts: Scripts): Plugin {
  return {
    name: "gtkds",
    setup(build) {
      requireVersion("esbuild", build.esbuild?.version);
      const { absWorkingDir = process.cwd(), bundle } = build.initialOptions;
      const target = targetOf(build.initialOptions);
      const declarations = new Map<string, string | undefined>();
      if (bundle) {
        supplyRuntime(build);
        keepImportedScripts(build, scripts);
      }
      if (scripts.optionsAt(absWorkingDir).dts) emitDeclarations(build, declarations);
      build.onLoad({ filter: /./, namespace: "file" }, ({ path, with: attributes }) => {
        if (attributes?.type || !scripts.has(path)) return undefined;
        const { loaded, dts } = loadScript(build, scripts, path, target);
        declarations.set(path, dts);
        return loaded;
      });
    },
  };
}
