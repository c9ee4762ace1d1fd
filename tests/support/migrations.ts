import path from "node:path/posix";
import vm from "node:vm";
import { migratePage, migrateScripts } from "../../packages/migrate/src/index.ts";
import { createRealm, memoryHost } from "./realm.ts";

/** Migrates files in memory. `inputs` are the ones that the command would be given: by default, all that end in `.js`. */
export function migrateFiles(files, { inputs, options = { lang: "js" }, ...rest } = {}) {
  const names = inputs ?? Object.keys(files).filter((name) => name.endsWith(".js"));
  const job = { path: names[0], options, host: memoryHost(files), outDir: "/out", ...rest };
  const { migrated, diagnostics } = names[0].endsWith(".html")
    ? migratePage(job)
    : migrateScripts({ ...job, scripts: names.map((name) => ({ path: name })) });
  if (!migrated)
    throw new Error(diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n"));
  const asText = (content) => (typeof content === "string" ? content : new TextDecoder().decode(content));
  const texts = Object.fromEntries(migrated.files.map(({ path, content }) => [path, asText(content)]));
  const toCheck = migrated.report.findings.filter(({ kind }) => kind === "attention");
  return { ...migrated, texts, toCheck };
}

/** Runs the entries in a new realm, and gives that, with the names that it has gained as globals. */
export async function runMigrated({ texts, report }, realm = createRealm()) {
  const { context } = realm;
  const known = Object.keys(context);
  const modules = new Map();
  const moduleAt = (identifier) => {
    if (!modules.has(identifier))
      modules.set(identifier, new vm.SourceTextModule(texts[identifier], { context, identifier }));
    return modules.get(identifier);
  };
  for (const name of report.entries) {
    const entry = moduleAt(name);
    await entry.link((specifier, { identifier }) =>
      moduleAt(path.join(path.dirname(identifier), decodeURIComponent(specifier))),
    );
    await entry.evaluate().catch(realm.fail);
    realm.exports = entry.namespace;
  }
  await new Promise(setImmediate);
  return Object.assign(realm, { globals: Object.keys(context).filter((name) => !known.includes(name)) });
}
