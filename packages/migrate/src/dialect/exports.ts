import { type ast, folderOf, relativePath, resolvePath } from "@gtkds/core-parser";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";

const nameOf = (node: ast.Identifier | ast.Literal): string =>
  node.type === "Identifier" ? node.name : String(node.value);

/** The program's own `export`s stay where they are, and the entry module passes them on, with those of `--export`. */
export function passOnExports(migration: Migration, names: Map<string, TopName>): void {
  const { analysis, subject } = migration;
  const declarations = groupBy(
    migration.own(analysis.declarations),
    ({ context, node }) => migration.units.locate(context.inclusion, node.start).statement,
  );
  for (const site of migration.own(analysis.exports)) {
    const { node } = site;
    const unit = migration.unitOf(site);
    const exported: string[] = [];
    if (node.type === "ExportAllDeclaration") exported.push(node.exported ? nameOf(node.exported) : "*");
    else if (node.type === "ExportDefaultDeclaration") exported.push("default");
    else if (node.declaration) {
      const declared = declarations.get(node) ?? [];
      exported.push(...declared.map((one) => one.node.name));
    } else {
      for (const specifier of node.specifiers) {
        exported.push(nameOf(specifier.exported));
        const home = node.source ? undefined : names.get(nameOf(specifier.local))?.home;
        if (home?.kind === "module") unit.take(nameOf(specifier.local), home.owner);
      }
    }
    for (const name of exported) {
      unit.ownExports.add(name);
      unit.forEntry.add(name);
    }
  }
  for (const name of subject.settings.exports) {
    const home = names.get(name)?.home;
    if (home?.kind === "module") home.owner.forEntry.add(name);
  }
}

/** A relative `import` goes on meaning the same file, which is not copied. `output` is absolute. */
export function moveSpecifiers(migration: Migration, output: string): void {
  for (const inclusion of migration.inclusions) {
    for (const node of inclusion.tree.specifiers) {
      if (!/^\.\.?\//.test(node.value)) continue;
      const entry = inclusion.script.roots[inclusion.script.roots.length - 1];
      const target = resolvePath(folderOf(entry.file.path), inclusion.movedSpecifiers.get(node) ?? node.value);
      const { unit } = migration.units.locate(inclusion, node.start);
      const way = relativePath(folderOf(resolvePath(output, `./${unit.path}`)), target);
      migration
        .editor({ inclusion })
        .change(node, migration.style({ inclusion }).string(way.startsWith("../") ? way : `./${way}`));
    }
  }
}
