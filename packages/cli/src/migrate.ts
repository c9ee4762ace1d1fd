import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { defaultHost, systemReason, toHostPath } from "@gtkds/compiler";
import { formatReport, type Migrated, migratePage, migrateScripts } from "@gtkds/migrate";
import type { Invocation } from "./arguments/parse.ts";
import type { OutputFile } from "./build/output-files.ts";
import { writeAll } from "./build/write-all.ts";
import { startProgress } from "./progress.ts";
import { configured, isPage, rowJobFor } from "./scripts.ts";
import { printResult, report, shownPath, statusFor, writeFailure } from "./terminal.ts";

/** A link counts too, even one that leads nowhere, as writing would follow it. */
function refuseExisting(paths: string[]): void {
  for (const path of paths) {
    try {
      if (!lstatSync(path, { throwIfNoEntry: false })) continue;
    } catch (error) {
      throw writeFailure(shownPath(path), systemReason(error));
    }
    throw writeFailure(shownPath(path), "it exists, and a migration never replaces a file");
  }
}

function write(
  { files, copies, graph }: Migrated,
  { outDir = "", graph: graphPath, dryRun }: Invocation["flags"],
): void {
  const made: OutputFile[] = files.map(({ path, content }) => ({ path: resolve(outDir, path), content }));
  if (graphPath !== undefined) made.push({ path: resolve(graphPath), content: graph });
  refuseExisting([...made.map(({ path }) => path), ...copies.map(({ path }) => resolve(outDir, path))]);
  if (dryRun) return;
  writeAll([...copies.map(({ path, from }) => ({ path: resolve(outDir, path), from })), ...made], []);
}

export function migrate({ words, options, flags, misuse }: Invocation): number {
  if (flags.outDir === undefined && !flags.dryRun) throw misuse("name a folder for the modules: --out-dir DIR");
  if (words.includes("-")) throw misuse("a migration needs files, and cannot read standard input", "-");
  if (words.length > 1 && words.every(isPage)) throw misuse("migrate one page at a time", words[1]);
  startProgress("migrating");
  // A dry run with no folder must find nothing in its way.
  const outDir = flags.outDir ?? `migrated-${process.pid}`;
  const job = {
    ...configured(rowJobFor({ words, options, misuse })),
    host: defaultHost(),
    outDir: toHostPath(resolve(outDir)),
    exclude: flags.exclude,
    keepGlobals: flags.keepGlobals,
  };
  const { migrated, diagnostics } = (isPage(job.path) ? migratePage : migrateScripts)(job);
  report(diagnostics);
  if (!migrated) return statusFor(diagnostics);
  write(migrated, { ...flags, outDir });
  printResult(flags.json ? `${JSON.stringify(migrated.report, null, 2)}\n` : formatReport(migrated.report));
  return 0;
}
