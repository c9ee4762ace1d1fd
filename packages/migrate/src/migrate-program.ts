import type { Inclusion } from "@gtkds/core-parser";
import { rewriteClasses } from "./dialect/classes.ts";
import { moveSpecifiers, passOnExports } from "./dialect/exports.ts";
import { rewriteHostNames, rewriteUnitTests } from "./dialect/host.ts";
import { rewriteIncludes } from "./dialect/includes.ts";
import { type Migration, placeOf } from "./migration.ts";
import { markEarlyTests, reportEarlyReads } from "./names/early-uses.ts";
import { placeNames } from "./names/homes.ts";
import { Dominance } from "./names/private-names.ts";
import { Reaches } from "./names/reach.ts";
import { collectNames, type TopName } from "./names/top-names.ts";
import { Modules, type OutputFile } from "./output/modules.ts";
import { asModulePath, type OutputPaths } from "./output/paths.ts";
import type { Report } from "./output/report.ts";
import { Variables } from "./rewrite/access.ts";
import { renameAssignedArguments, reportAliasing } from "./rewrite/arguments.ts";
import { rewriteCallees } from "./rewrite/callee.ts";
import { Declarations } from "./rewrite/declarations.ts";
import { Definitions } from "./rewrite/definitions.ts";
import { Functions, referencesInBlocks } from "./rewrite/functions.ts";
import { importNames } from "./rewrite/imports.ts";
import { reportLoading, reportLoadOrder } from "./rewrite/load-order.ts";
import { rewriteReferences } from "./rewrite/references.ts";
import { RefusedWrites } from "./rewrite/refused-writes.ts";
import { rewriteOldSpellings } from "./rewrite/spellings.ts";
import { rewriteThis } from "./rewrite/this.ts";
import { WithStatements } from "./rewrite/with.ts";

export interface MigratedProgram extends Omit<Report, "findings" | "files"> {
  files: OutputFile[];
}

/** Each file's first module has its name, and only then do the other modules and the entries get theirs. */
function choosePaths({ units }: Migration, paths: OutputPaths): string[] {
  const isInPage = ({ script, includedAt }: Inclusion): boolean => "file" in script.input && !includedAt;
  const wishOf = (inclusion: Inclusion): string => {
    const path = paths.pathOf(inclusion.file.path);
    return isInPage(inclusion) ? path.replace(/(?:\.[^./]*)?$/, "-inline.js") : asModulePath(path);
  };
  const named = new Set<string>();
  for (const keepsName of [true, false]) {
    for (const unit of units.list) {
      const { inclusion } = unit;
      const isFirst = !named.has(inclusion.file.path) && wishOf(inclusion) === paths.pathOf(inclusion.file.path);
      if (unit.path || (keepsName && !isFirst)) continue;
      named.add(inclusion.file.path);
      unit.path = paths.claim(wishOf(inclusion));
    }
  }
  const runs = (units.list.at(-1)?.run ?? -1) + 1;
  const first = runs > 0 ? paths.claim("index.js", "main.js", "entry.js") : "";
  return Array.from({ length: runs }, (_, run) => (run === 0 ? first : paths.claim(first)));
}

/** Reports each global that stays, and lists the globals. */
function reportGlobals(migration: Migration, names: Map<string, TopName>, reaches: Reaches): Report["globals"] {
  const [before, after] = [new Set<string>(), new Set<string>()];
  for (const { name, home, origin, binding } of names.values()) {
    const reach = home.kind === "private" ? undefined : home.reach;
    if (reach || migration.subject.wasGlobal(name) || migration.subject.settings.scope === "global") before.add(name);
    if (!reach) continue;
    after.add(name);
    const message = `'${name}' stays global: ${reach.why}`;
    migration.findings.add(reach.place ?? placeOf(origin), { kind: "global", name, message, advice: reach.advice });
    // `window.App = App` gives both the same value, which only a `let` may then lose.
    const namesake = binding?.kind === "let" && reaches.namesakes.get(name);
    if (namesake) migration.warn(namesake, `this property and the variable '${name}' are now one value`, "rename one");
  }
  for (const [name, place] of reaches.setOnPurpose) {
    if (after.has(name) || migration.platform.has(name)) continue;
    before.add(name);
    after.add(name);
    const message = `'${name}' stays global: the program puts it on the global object itself`;
    migration.findings.add(place, { kind: "global", name, message, advice: "export a variable instead" });
  }
  return { before: [...before].sort(), after: [...after].sort() };
}

/** Decides where each name lives, edits the scripts to match, and writes the modules. `output` is absolute. */
export function migrateProgram(migration: Migration, paths: OutputPaths, output: string): MigratedProgram {
  const entries = choosePaths(migration, paths);
  const withs = new WithStatements(migration);
  const names = collectNames(migration, (reference) => withs.mayBeVariable(reference));
  const reaches = new Reaches(migration, [...names.keys()]);
  const inBlocks = referencesInBlocks(migration);
  for (const name of names.values()) {
    // A function in a block that is used nowhere else needs no `var`.
    if (name.references.length === 0 && !reaches.of(name.name)) name.blockFunctions.length = 0;
    if (name.references.length + name.declarations.length + name.blockFunctions.length === 0) names.delete(name.name);
    for (const { binding } of name.blockFunctions) name.references.push(...(inBlocks.get(binding) ?? []));
  }
  const list = [...names.values()];
  const dominance = new Dominance(migration);
  for (const name of list) markEarlyTests(migration, name);
  const reopenings = placeNames(migration, list, reaches, dominance);
  reportAliasing(migration);
  reportLoading(migration);
  reportEarlyReads(migration, list, dominance);
  reportLoadOrder(
    migration,
    (name) => names.has(name) || reaches.setOnPurpose.has(name) || migration.subject.keepGlobals.includes(name),
  );

  // Of two edits to one range the later goes around the earlier, so expressions come before their statements.
  const variables = new Variables(migration, names, withs);
  const functions = new Functions(migration, variables);
  rewriteOldSpellings(migration, variables);
  renameAssignedArguments(migration, variables);
  rewriteCallees(migration, names);
  const host = rewriteHostNames(migration, names);
  rewriteThis(migration);
  rewriteReferences(migration, variables, reopenings);
  new RefusedWrites(migration).rewrite();
  importNames(migration, variables, list);
  const declarations = new Declarations(migration, names, variables, reopenings);
  functions.removeUnreachable();
  functions.rewriteInBlocks(names, inBlocks);
  for (const name of list) functions.rewriteTopLevel(name);
  rewriteClasses(migration, variables, names);
  rewriteIncludes(migration);
  rewriteUnitTests(migration);
  passOnExports(migration, names);
  if (!migration.subject.page) moveSpecifiers(migration, output);
  new Definitions(migration, variables, declarations, functions).write(list);
  variables.setters.write((name) => variables.spell(name.name));

  const hostFiles = host === undefined ? [] : [{ path: paths.claim("host.js"), content: host }];
  const modules = new Modules(migration, entries, hostFiles[0]?.path);
  const files = [...modules.write(), ...hostFiles];
  return { files, entries, imports: modules.importCount, globals: reportGlobals(migration, names, reaches) };
}
