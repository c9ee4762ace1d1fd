import type { Analysed } from "@gtkds/compiler";
import type { ScriptInput } from "@gtkds/core-parser";
import type { Page } from "../model.ts";

/** Why a browser could not follow an import in a module. */
export function whyNoBrowserCan(specifier: string, { file }: Page): string | undefined {
  if (/\.ds(?:[?#]|$)/.test(specifier)) return "a page's build compiles no imported script; include it, or use Vite";
  const isAddress = /^(?:\.{0,2}\/|[a-z][\w+.-]*:)/i.test(specifier);
  return isAddress || /importmap/i.test(file.text) ? undefined : "the page has no import map; add one, or use Vite";
}

/** Reports each `import` or `export … from` of the dialect for which `whyNot` has a reason. */
export function refuseImports(
  { program, diagnostics }: Analysed,
  whyNot: (specifier: string, script: ScriptInput) => string | undefined,
): void {
  for (const inclusion of program.inclusions) {
    for (const statement of inclusion.tree.specifiers.length > 0 ? inclusion.tree.body : []) {
      const source = statement.type !== "IncludeStatement" && "source" in statement && statement.source;
      const why = source && whyNot(String(source.value), inclusion.script.input);
      if (why)
        diagnostics.report(inclusion, source, { code: "import-unresolved", details: [String(source.value), why] });
    }
  }
}
