import { extname } from "node:path";
import { commonJsExports, RUNTIME_ID, RUNTIME_SPECIFIER } from "@gtkds/compiler";
import commonjs from "@rollup/plugin-commonjs";
import type { Plugin } from "rollup";
import type { Bundling } from "./bundling.ts";
import { helpersOf, RUN } from "./commonjs-stand-ins.ts";

const NODE_ID = "\0gtkds/node";
/** Rollup's plugin gives the entry's exports from a module with this in its id. */
const ENTRY_SUFFIX = "?commonjs-entry";

/** What Node gives a CommonJS file, and Rollup's plugin does not. */
function nodeText({ format }: Bundling): string {
  return `import { bundleContext } from "${RUNTIME_SPECIFIER}";
export const { require, run: runCommonJs } = bundleContext(${format === "iife" ? '""' : "import.meta.url"});`;
}

/** The entry's named exports, as it has them when it is built alone. */
function namedExports({ compiled, entry, format, result }: Bundling, exportsName: string): string {
  const { program } = compiled.get(entry) ?? {};
  if (format !== "es" || !program) return "";
  const names = new Set([...commonJsExports(program, result.options), ...(result.options.exports ?? [])]);
  const lines = [...names].map((name, index) => {
    const quoted = JSON.stringify(name);
    return `const export${index} = exportedValue(${exportsName}, ${quoted}); export { export${index} as ${quoted} };`;
  });
  // The plugin takes what this module imports to be resolved already.
  return [`\nimport { exportedValue } from ${JSON.stringify(RUNTIME_ID)};`, ...lines].join("\n");
}

/** Rollup's plugin follows the `require` graph. Ours go before and behind it, and supply what it lacks. */
export function commonJsPlugins(bundling: Bundling): Plugin[] {
  const { compiled, entry, result } = bundling;
  const isCommonJs = (id: string): boolean => compiled.get(id)?.requires !== undefined;
  // The plugin takes only files with these extensions, and Node takes any.
  const extensions = [".js", ...(bundling.entryLang === "commonjs" ? [extname(entry)] : [])];

  const before: Plugin = {
    name: "gtkds-before-commonjs",
    resolveId: (source) => (source === NODE_ID ? source : null),
    load: (id) => (id === NODE_ID ? nodeText(bundling) : null),
    transform(_, id) {
      if (isCommonJs(id) && !extensions.includes(extname(id))) extensions.push(extname(id));
    },
  };

  // With an `import` in it, a file would have been an ES module to the plugin.
  const behind: Plugin = {
    name: "gtkds-behind-commonjs",
    transform(code, id) {
      if (id === entry + ENTRY_SUFFIX)
        return { code: code + namedExports(bundling, /export \{ (\S+) as default/.exec(code)?.[1] ?? ""), map: null };
      const file = compiled.get(id);
      if (!file || !isCommonJs(id)) return null;
      // The plugin leaves the `require` of a missing module as it is, if that stands in a `try`.
      const imports = `import { require, runCommonJs as ${RUN} } from "${NODE_ID}";
import { ${helpersOf(file)?.replaceAll(":", " as") ?? ""} } from "${RUNTIME_SPECIFIER}";`;
      return { code: `${code}\n${imports}`, map: null };
    },
  };

  const plugin = commonjs({
    extensions,
    sourceMap: result.options.sourceMap !== false,
    defaultIsModuleExports: ((id: string) => id === entry || "auto") as never,
  });
  return [before, plugin, behind];
}
