import type { CommonJsWrapper, RequireSite } from "@gtkds/lower";
import { bodyParts } from "./emit/body.ts";
import { quote } from "./emit/emitter.ts";
import type { ModuleScope } from "./module-scope.ts";

/**
 * A bundler cannot follow calls of a parameter, so they are listed where it can. `more` is another entry.
 *
 *     { ["./a"]: () => require("./a") }
 */
export function requireTable(requires: RequireSite[], more?: string): string {
  const isOptional = new Map<string, boolean>();
  for (const { specifier, isOptional: isInTry } of requires)
    if (specifier !== undefined) isOptional.set(specifier, isInTry && isOptional.get(specifier) !== false);
  const entries = [...isOptional].map(([specifier, optional]) => {
    const call = `require(${quote(specifier)})`;
    // Only a `try` tells a bundler that the module may be missing.
    return `[${quote(specifier)}]: () => ${optional ? `{ try { return ${call}; } catch (error) { throw error; } }` : call}`;
  });
  return `{ ${[...entries, ...(more ? [more] : [])].join(", ")} }`;
}

function bundlersValue(scope: ModuleScope, wrapper: CommonJsWrapper, name: string): string {
  if (name === "require") return `${scope.helper("listedRequire")}(${requireTable(wrapper.requires)}, require)`;
  // A bundle for browsers has no paths.
  return name.startsWith("__") ? `typeof ${name} === "undefined" ? void 0 : ${name}` : name;
}

/**
 * What goes before and behind a CommonJS file. `source` is its URL, as seen from the module's.
 *
 *     (function () { … }).call(exports);
 *     const _$exports = _$runCommonJs(import.meta.url, "./old.js", function (exports, require, module, …) { … });
 */
export function commonJsParts(scope: ModuleScope, wrapper: CommonJsWrapper, source: string): [string, string] {
  const { name, parameters, body, staysCommonJs } = wrapper;
  const [before, behind] = bodyParts(scope, body);
  const head = `function ${name}(${parameters.join(", ")}) {${before}`;
  const tail = `${behind.trimStart()}}`;
  if (staysCommonJs) {
    const values = parameters.map((parameter) => bundlersValue(scope, wrapper, parameter));
    return [`(${head}`, `${tail}).call(${["exports", ...values].join(", ")});`];
  }
  const run = `${scope.helper("runCommonJs")}(import.meta.url, ${quote(source)}, `;
  return [`const ${scope.names.fixed("exports")} = ${run}${head}`, `${tail});`];
}
