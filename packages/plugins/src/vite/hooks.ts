import { RUNTIME_SPECIFIER } from "@gtkds/compiler";
import type { Plugin as RollupPlugin } from "rollup";
import type { Plugin } from "vite";
import { version } from "../../../../package.json";
import type { ScriptModules } from "../rollup/script-modules.ts";

const HAS_DEFAULT_EXPORT = /\bexport\s+default\b|\bexport\s*\{[^}]*\bdefault\b/;

/** Vite scans and pre-bundles dependencies in builds of their own, which the project's plugins are no part of. */
function dependencyPlugin(scripts: ScriptModules): RollupPlugin {
  return {
    // Vite keeps what it has pre-bundled until a plugin's name changes.
    name: `gtkds ${version} ${JSON.stringify(scripts.options)}`,
    // The scan would take the import that `load` adds for an external one.
    resolveId: (source, importer) => (source === importer ? source : null),
    load(id) {
      const loaded = scripts.load(this, id, { runtime: "inline" });
      if (!loaded || id.endsWith(".ds") || HAS_DEFAULT_EXPORT.test(loaded.code)) return loaded;
      // Vite sees no `export` in a `.js` script's own text, takes it for CommonJS, and reads names from the default export.
      const self = `import * as gtkds$namespace from ${JSON.stringify(id)};\nexport default gtkds$namespace;\n`;
      return { ...loaded, code: loaded.code + self };
    },
  };
}

/** What only Vite reads. */
export function viteHooks(scripts: ScriptModules): object {
  return {
    enforce: "pre",

    config: () => ({
      optimizeDeps: {
        extensions: [".ds"],
        exclude: [RUNTIME_SPECIFIER],
        rolldownOptions: { plugins: [dependencyPlugin(scripts) as Plugin] },
      },
    }),

    // Vite forgets the watched files of a module that failed, and the next good edit must bring it back.
    hotUpdate({ file, modules }) {
      const affected = [...scripts.compiled].flatMap(([id, { files, missing }]) => {
        const isAffected = files.includes(file) || missing.includes(file);
        return (isAffected && this.environment.moduleGraph.getModuleById(id)) || [];
      });
      return affected.length > 0 ? [...new Set([...modules, ...affected])] : undefined;
    },
  } satisfies Partial<Plugin>;
}
