import { declarationsPath, RUNTIME_ID, RUNTIME_SPECIFIER } from "@gtkds/compiler";
import type { Plugin, PluginContext, RollupOptions } from "rollup";
import { guarded, guardedRuntime, type Hazards } from "../core/guards/index.ts";
import type { CompiledScript, Scripts, Target } from "../core/scripts.ts";
import { watchMissing } from "./missing-files.ts";
import { describeModule, scriptOf } from "./script-modules.ts";

/** Where a tool that speaks Rollup's plugin interface differs from Rollup. */
export interface Driver {
  /** Compiles the script of a module, and has the tool watch what that depends on. */
  compile(
    context: PluginContext,
    path: string,
    id: string,
    isForServer: boolean,
  ): CompiledScript | Promise<CompiledScript>;
  kind(context: PluginContext): BundleKind;
  /** Whether the tool by itself finds a file whose specifier has a query. */
  keepsQueries: boolean;
}

export interface BundleKind extends Hazards {
  format: Target["bundleFormat"];
}

const MINIFIER = /terser|minif|uglify|esbuild|swc|oxc/i;

export const isCommonJsFormat = (format: unknown): boolean => format === "cjs" || format === "commonjs";

export function compileForBundle(
  context: PluginContext,
  scripts: Scripts,
  path: string,
  { format, ...hazards }: BundleKind,
): CompiledScript {
  const bundleFormat = format === "cjs" && context.getModuleInfo(path)?.isEntry ? "cjs-entry" : format;
  const compiled = scripts.compile(path, { bundleFormat, runtime: "import" });
  // Rollup watches only the files that it reads itself, so the script is among these.
  for (const file of compiled.files) context.addWatchFile(file);
  if (context.meta.watchMode) watchMissing(context, compiled);
  return guarded(scripts, compiled, hazards);
}

/** Rolldown, unlike Rollup, gives no other format than `es` a "use strict". */
export const isScriptFormat = (format = "es"): boolean => !["es", "esm", "module"].includes(format);

/** A configuration file tells the outputs before the build. A program that calls `rollup()` may tell them only after. */
function kindOf(options: RollupOptions, isRolldown: boolean): BundleKind {
  const outputs = [options.output ?? []].flat();
  const formats = new Set(outputs.map(({ format }) => (isCommonJsFormat(format) ? "cjs" : "es")));
  const plugins = [options, ...outputs].flatMap((part) => [part.plugins as unknown].flat(Number.POSITIVE_INFINITY));
  const minifies = plugins.some((plugin) => MINIFIER.test((plugin as Plugin | undefined)?.name ?? ""));
  return {
    format: formats.size === 1 ? [...formats][0] : "any",
    renames: minifies || isRolldown || outputs.length === 0 ? "all" : "top-level",
    dropsStrictMode: isRolldown && outputs.some(({ format }) => isScriptFormat(format)),
  };
}

/** The hooks that Rollup and Vite share. `otherDriver` gives nothing while Rollup itself runs the plugin. */
export function createPlugin(scripts: Scripts, otherDriver: () => Driver | undefined): Plugin {
  const declarations = new Map<string, string | undefined>();
  let kind: BundleKind = { format: "any", renames: "all" };
  const rollup: Driver = {
    compile: (context, path) => compileForBundle(context, scripts, path, kind),
    kind: () => kind,
    keepsQueries: false,
  };
  const driver = (): Driver => otherDriver() ?? rollup;

  return {
    name: "gtkds",

    options(options) {
      kind = kindOf(options, "rolldownVersion" in this.meta);
    },

    async resolveId(source, importer, options) {
      // One copy for the whole bundle, of the version that this compiler was made for.
      if (source === RUNTIME_SPECIFIER) return { id: RUNTIME_ID, moduleSideEffects: false };
      const [, path, query] = /^([^?\0]+)(\?.*)$/.exec(source) ?? [];
      if (!query || driver().keepsQueries) return null;
      const resolved = await this.resolve(path, importer, options);
      const isOurs = resolved && !resolved.external && scriptOf(scripts, resolved.id + query) !== undefined;
      return isOurs ? { ...resolved, id: resolved.id + query } : null;
    },

    // Vite gives the second argument.
    async load(id, { ssr = false } = {}) {
      if (id === RUNTIME_ID) return guardedRuntime(driver().kind(this));
      const path = scriptOf(scripts, id);
      if (path === undefined) return null;
      const compiled = await driver().compile(this, path, id, ssr);
      declarations.set(id, compiled.output?.dts);
      return describeModule(this, scripts, compiled);
    },

    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) {
        const source = chunk.type === "chunk" && chunk.isEntry && declarations.get(chunk.facadeModuleId ?? "");
        if (source) this.emitFile({ type: "asset", fileName: declarationsPath(chunk.fileName), source });
      }
    },
  };
}
