import { extname } from "node:path";
import { commonJsExports, RUNTIME_SPECIFIER } from "@gtkds/compiler";
import commonjs from "@rollup/plugin-commonjs";
import type { Plugin } from "rollup";
import type { Bundling } from "./bundling.ts";
import { computedRequires } from "./requires.ts";

const NODE_ID = "\0gtkds/node";
/** These are the ids under which Rollup's plugin keeps a file's `module`, and the entry's exports. */
const MODULE_ID = /^\0(.*)\?commonjs-module$/s;
const ENTRY_SUFFIX = "?commonjs-entry";

const RUNTIME_REQUIRE = new RegExp(`^const \\{([^}]*)\\} = require\\("${RUNTIME_SPECIFIER}"\\);$`, "m");
const ASKS_ABOUT_MODULE = /\bmodule\.(?:parent|id|filename|children|paths|loaded)\b|\bmain\b/;

/** What Node gives a CommonJS file, and Rollup's plugin leaves undefined. */
function nodeText({ format }: Bundling): string {
  return `import { bundleContext } from "${RUNTIME_SPECIFIER}";
const context = /* @__PURE__ */ bundleContext(${format === "iife" ? '""' : "import.meta.url"});
const { require, __filename, __dirname, moduleFor } = context;
export { require, __filename, __dirname, moduleFor };`;
}

/** The entry's named exports, as it has them when it is built alone. */
function namedExports({ compiled, entry, format, result }: Bundling, exportsName: string): string {
  const { program } = compiled.get(entry) ?? {};
  if (format !== "es" || !program) return "";
  const lines = commonJsExports(program, result.options).map((name, index) => {
    const quoted = JSON.stringify(name);
    return `const export${index} = exportedValue(${exportsName}, ${quoted}); export { export${index} as ${quoted} };`;
  });
  return [`\nimport { exportedValue } from "${RUNTIME_SPECIFIER}";`, ...lines].join("\n");
}

/** Rollup's plugin follows the `require` graph. Ours go before and behind it, and supply what it lacks. */
export function commonJsPlugins(bundling: Bundling): Plugin[] {
  const { compiled, entry, result } = bundling;
  const isCommonJs = (id: string): boolean => compiled.get(id)?.requires !== undefined;
  // The plugin takes only files with these extensions, and Node takes any.
  const extensions = [".js", ...(bundling.entryLang === "commonjs" ? [extname(entry)] : [])];
  const runtimeImports = new Map<string, string>();

  const before: Plugin = {
    name: "gtkds-before-commonjs",
    resolveId: (source) => (source === NODE_ID ? { id: source, moduleSideEffects: false } : null),
    load: (id) => (id === NODE_ID ? nodeText(bundling) : null),
    transform(code, id) {
      const file = compiled.get(id);
      if (!file || !isCommonJs(id)) return null;
      if (!extensions.includes(extname(id))) extensions.push(extname(id));
      result.diagnostics.push(...computedRequires(file));
      // A `require` of the runtime would keep all of it, so the line makes way for an `import`.
      const withoutRuntime = code.replace(RUNTIME_REQUIRE, (_, names: string) => {
        runtimeImports.set(id, `import {${names.replaceAll(":", " as")}} from "${RUNTIME_SPECIFIER}";`);
        return "";
      });
      return { code: withoutRuntime, map: null };
    },
  };

  const behind: Plugin = {
    name: "gtkds-behind-commonjs",
    transform(code, id) {
      if (isCommonJs(id)) {
        const names = ["require", "__filename", "__dirname"].filter((name) => code.includes(name));
        const imports = `${runtimeImports.get(id) ?? ""}\nimport { ${names.join(", ")} } from "${NODE_ID}";`;
        return { code: `${code}\n${imports}`, map: null };
      }
      if (id === entry + ENTRY_SUFFIX)
        return { code: code + namedExports(bundling, /export \{ (\S+) as default/.exec(code)?.[1] ?? ""), map: null };
      const owner = MODULE_ID.exec(id)?.[1];
      if (!owner || !ASKS_ABOUT_MODULE.test(compiled.get(owner)?.output?.code ?? "")) return null;
      const made = code.replace("{exports: {}}", `moduleFor(${owner === entry})`);
      return { code: `${made}\nimport { moduleFor } from "${NODE_ID}";`, map: null };
    },
  };

  const plugin = commonjs({
    extensions,
    ignoreDynamicRequires: true,
    sourceMap: result.options.sourceMap !== false,
    defaultIsModuleExports: ((id: string) => id === entry || "auto") as never,
  });
  return [before, plugin, behind];
}
