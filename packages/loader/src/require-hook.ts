// The hooks of `module.register` do not see `require`. This does, on a Node without `module.registerHooks`.

import Module, { createRequire } from "node:module";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Compiled, importDiagnostic, type Options, parseModule } from "@gtkds/compiler";
import { scriptAt, sourceOf } from "./loading.ts";
import { compileImport, isCommonJs } from "./modules.ts";

/** Undocumented, but what every such hook has used since Node 0.x. `module` runs the text as `require(esm)` does. */
interface Compilable {
  _compile(source: string, path: string, format: "module" | "commonjs"): void;
}

/** The scripts that wait for their imports. */
const waiting = new Set<string>();

function staticImportsOf({ program, output }: Compiled): string[] {
  // Most scripts name no module, and so need no second parse.
  if (!output || !program?.inclusions.some(({ tree }) => tree.specifiers.length > 0)) return [];
  return parseModule(output.code).body.flatMap((node) =>
    "source" in node && node.source ? `${node.source.value}` : [],
  );
}

function importedScript(specifier: string, importer: string): string | undefined {
  try {
    const isPath = /^(?:\.{0,2}\/|file:)/.test(specifier);
    const url = isPath
      ? new URL(specifier, pathToFileURL(importer))
      : pathToFileURL(createRequire(importer).resolve(specifier));
    return scriptAt(url.href) && fileURLToPath(url);
  } catch {
    // Node reports a missing module when it comes to the import.
    return undefined;
  }
}

/**
 * No hook sees the imports of a module that `require` loads, but Node does find those that are loaded already. So this
 * loads the scripts among them first. Other modules that stand before a script are loaded too, to keep the order.
 */
function loadImportedScripts(path: string, compiled: Compiled): void {
  const specifiers = staticImportsOf(compiled);
  const scripts = specifiers.map((specifier) => importedScript(specifier, path));
  for (const [index, specifier] of specifiers.slice(0, scripts.findLastIndex(Boolean) + 1).entries()) {
    const script = scripts[index];
    if (script && waiting.has(script)) {
      const why = `Node ${process.versions.node} cannot require scripts that import each other; use import, or Node 22.15`;
      sourceOf({
        ...compiled,
        output: undefined,
        diagnostics: [importDiagnostic(specifier, relative(".", path), compiled, why)],
      });
    } else if (script) createRequire(path)(script);
    else if (!specifier.endsWith(".json")) {
      const name = `${path}.import-${index}`;
      (new Module(name) as unknown as Compilable)._compile(`import ${JSON.stringify(specifier)};`, name, "module");
    }
  }
}

export function hookRequire(options: Options): void {
  // Node gives this handler every file whose extension has none of its own.
  const { extensions } = createRequire(import.meta.url);
  const loadOther = extensions[".js"];
  extensions[".js"] = (module, path) => {
    if (!scriptAt(pathToFileURL(path).href)) return loadOther(module, path);
    // No hook would resolve the runtime.
    const compiled = compileImport(path, { ...options, runtime: "inline" });
    const source = sourceOf(compiled);
    if (isCommonJs(path, options)) return (module as unknown as Compilable)._compile(source, path, "commonjs");
    waiting.add(path);
    try {
      loadImportedScripts(path, compiled);
    } finally {
      waiting.delete(path);
    }
    (module as unknown as Compilable)._compile(source, path, "module");
  };
}
