import { isBuiltin } from "node:module";
import { type Compiled, type Diagnostic, locatedDiagnostic, resolveRequire } from "@gtkds/compiler";
import { candidatesFor } from "./module-candidates.ts";
import { realPathOf } from "./real-paths.ts";

/** The error at the first `require` of a module that cannot be had. There is none if each stands in a `try`. */
export function unresolvedRequire(specifier: string, file: Compiled | undefined, why: string): Diagnostic | undefined {
  const site = file?.requires?.find((one) => one.specifier === specifier && !one.isOptional);
  return (
    site && locatedDiagnostic(site.inclusion, site.node, { code: "require-unresolved", details: [specifier, why] })
  );
}

/** For a CommonJS file that is built alone, and so leaves its `require` to Node: adds an error for each missing module. */
export function withRequiresChecked(file: Compiled): Compiled {
  const path = file.program?.roots.at(-1)?.file.path;
  if (!file.requires || !path) return file;
  const from = realPathOf(path);
  const specifiers = new Set(
    file.requires.flatMap(({ specifier, isOptional }) => (isOptional ? [] : (specifier ?? []))),
  );
  const absent = [...specifiers].filter((specifier) => !isBuiltin(specifier) && !resolveRequire(specifier, from));
  const errors = absent.flatMap((specifier) => unresolvedRequire(specifier, file, "there is no such module") ?? []);
  return {
    ...file,
    diagnostics: [...file.diagnostics, ...errors],
    missing: [...file.missing, ...absent.flatMap((specifier) => candidatesFor(specifier, from))],
  };
}

/** A warning for each `require("./locale/" + name)`, which names one of the package's own files only as it runs. */
export function computedRequires({ requires = [] }: Compiled): Diagnostic[] {
  return requires
    .filter(({ specifier, inclusion, node }) => {
      const text = inclusion.file.text.slice(node.start, node.end);
      return specifier === undefined && /^["'`]\.\.?\/|\b__dirname\b/.test(text);
    })
    .map(({ inclusion, node }) => locatedDiagnostic(inclusion, node, { code: "require-computed" }));
}
