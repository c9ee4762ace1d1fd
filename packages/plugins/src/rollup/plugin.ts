import { declarationsPath, RUNTIME_ID, RUNTIME_SPECIFIER, runtimeText } from "@gtkds/compiler";
import type { Plugin } from "rollup";
import type { ScriptModules } from "./script-modules.ts";

/** The hooks that Rollup and Vite share. */
export function createPlugin(scripts: ScriptModules): Plugin {
  return {
    name: "gtkds",

    async resolveId(source, importer, options) {
      // One copy for the whole bundle, of the version that this compiler was made for.
      if (source === RUNTIME_SPECIFIER) return { id: RUNTIME_ID, moduleSideEffects: false };
      // Vite keeps a query by itself, and Rollup would look for a file with that name.
      const [, path, query] = /^([^?\0]+)(\?.*)$/.exec(source) ?? [];
      if (!query || "environment" in this) return null;
      const resolved = await this.resolve(path, importer, options);
      const isOurs = resolved && !resolved.external && scripts.pathOf(resolved.id + query) !== undefined;
      return isOurs ? { ...resolved, id: resolved.id + query } : null;
    },

    load(id) {
      return id === RUNTIME_ID ? runtimeText() : scripts.load(this, id, { runtime: "import" });
    },

    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) {
        const source = chunk.type === "chunk" && chunk.isEntry && scripts.compiled.get(chunk.facadeModuleId ?? "")?.dts;
        if (source) this.emitFile({ type: "asset", fileName: declarationsPath(chunk.fileName), source });
      }
    },
  };
}
