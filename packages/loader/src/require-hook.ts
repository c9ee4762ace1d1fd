// The hooks of `module.register` do not see `require`. This does, on a Node without `module.registerHooks`.

import Module, { createRequire } from "node:module";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Compiled, importDiagnostic, type Options, parseModule } from "@gtkds/compiler";
import { errorOf, scriptAt, sourceOf } from "./loading.ts";
import { compileRequired, formatOfRequired } from "./modules.ts";
import type { WithOriginals } from "./original-built-ins.ts";

type Format = ReturnType<typeof formatOfRequired>;

/** Undocumented, but what every such hook has used since Node 0.x. `module` runs the text as `require(esm)` does. */
interface Compilable {
  _compile(source: string, path: string, format: Format): void;
}

/** The scripts that wait for their imports. */
const waiting: Record<string, true> = Object.create(null);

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
 * gives the steps that load the scripts among them first. Other modules before a script are loaded too, to keep the order.
 */
function stepsBefore(path: string, compiled: Compiled): (() => void)[] {
  const specifiers = staticImportsOf(compiled);
  const scripts = specifiers.map((specifier) => importedScript(specifier, path));
  return specifiers.slice(0, scripts.findLastIndex(Boolean) + 1).flatMap((specifier, index) => {
    const script = scripts[index];
    if (script && (script === path || script in waiting)) {
      const why =
        "this Node cannot require scripts that import each other; import the first, or use Node 22.15 or later";
      throw errorOf([importDiagnostic(specifier, relative(".", path), compiled, why)]);
    }
    if (script) return () => createRequire(path)(script);
    // Data has no effects, and its import needs an attribute.
    if (specifier.endsWith(".json")) return [];
    const name = `${path}.import-${index}`;
    const source = `import ${JSON.stringify(specifier)};`;
    return () => (new Module(name) as unknown as Compilable)._compile(source, name, "module");
  });
}

function prepare(
  path: string,
  options: Options,
): { source: string; format: Format; steps: (() => void)[] } | undefined {
  if (!scriptAt(pathToFileURL(path).href)) return undefined;
  const compiled = compileRequired(path, options);
  const format = formatOfRequired(compiled);
  return { source: sourceOf(compiled), format, steps: format === "module" ? stepsBefore(path, compiled) : [] };
}

export function hookRequire(options: Options, withOriginals: WithOriginals): void {
  // Node gives this handler every file whose extension has none of its own.
  const { extensions } = createRequire(import.meta.url);
  const loadOther = extensions[".js"];
  extensions[".js"] = (module, path) => {
    const script = withOriginals(() => prepare(path, options));
    if (!script) return loadOther(module, path);
    waiting[path] = true;
    try {
      for (let i = 0; i < script.steps.length; i++) script.steps[i]();
    } finally {
      delete waiting[path];
    }
    (module as unknown as Compilable)._compile(script.source, path, script.format);
  };
}
