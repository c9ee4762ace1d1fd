import { declarationsPath, RUNTIME_ID, RUNTIME_SPECIFIER, runtimeText } from "@gtkds/compiler";
import type { InputOptions, Plugin, PluginContext, RollupOptions } from "rollup";
import type { CompiledScript, Scripts, Target } from "../core/scripts.ts";
import { awaitedFiles, watchMissing } from "./missing-files.ts";
import { describeModule, scriptOf } from "./script-modules.ts";

/** Where a tool that speaks Rollup's plugin interface differs from Rollup. */
export interface Driver {
  /** Compiles the script of a module, and has the tool watch what that depends on. */
  compile(context: PluginContext, path: string, id: string): CompiledScript | Promise<CompiledScript>;
  /** Whether the tool by itself finds a file whose specifier has a query. */
  keepsQueries: boolean;
}

export const isCommonJsFormat = (format: unknown): boolean => format === "cjs" || format === "commonjs";

export function compileForBundle(
  context: PluginContext,
  scripts: Scripts,
  path: string,
  format: Target["bundleFormat"],
): CompiledScript {
  const bundleFormat = format === "cjs" && context.getModuleInfo(path)?.isEntry ? "cjs-entry" : format;
  const compiled = scripts.compile(path, { bundleFormat, runtime: "import" });
  // Rollup watches only the files that it reads itself, so the script is among these.
  for (const file of compiled.files) context.addWatchFile(file);
  if (context.meta.watchMode) watchMissing(context, awaitedFiles(compiled));
  return compiled;
}

/** A configuration file tells the outputs before the build. A program that calls `rollup()` may tell them only after. */
function formatOf(options: InputOptions): Target["bundleFormat"] {
  const outputs = [(options as RollupOptions).output ?? []].flat();
  const commonJs = outputs.filter(({ format }) => isCommonJsFormat(format));
  if (commonJs.length === 0) return outputs.length > 0 ? "es" : "any";
  return commonJs.length === outputs.length ? "cjs" : "any";
}

/** The hooks that Rollup and Vite share. `otherDriver` gives nothing while Rollup itself runs the plugin. */
export function createPlugin(scripts: Scripts, otherDriver: () => Driver | undefined): Plugin {
  const declarations = new Map<string, string | undefined>();
  let format: Target["bundleFormat"] = "any";
  const rollup: Driver = {
    compile: (context, path) => compileForBundle(context, scripts, path, format),
    keepsQueries: false,
  };
  const driver = (): Driver => otherDriver() ?? rollup;

  return {
    name: "gtkds",

    options(options) {
      format = formatOf(options);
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

    async load(id) {
      if (id === RUNTIME_ID) return runtimeText();
      const path = scriptOf(scripts, id);
      if (path === undefined) return null;
      const compiled = await driver().compile(this, path, id);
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
