import { type Analysed, analyseJob, type Job } from "@gtkds/compiler";
import {
  type Diagnostic,
  type Diagnostics,
  globMatcher,
  type Host,
  resolvePath,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import { analyse, lower } from "@gtkds/lower";
import { type MigratedProgram, migrateProgram } from "./migrate-program.ts";
import { Migration, type Subject } from "./migration.ts";
import { mermaidGraph } from "./output/graph.ts";
import type { OutputFile } from "./output/modules.ts";
import { commonFolder, OutputPaths } from "./output/paths.ts";
import type { Report } from "./output/report.ts";

/** A row of scripts, a manifest, an entry script or a page, and how to migrate it. */
export interface MigrationJob extends Job {
  host: Host;
  /** Where the caller will write the result. Nothing is written here. */
  outDir: string;
  /** Globs for the libraries that stay classic scripts. */
  exclude?: string[];
  /** Names that something unseen uses. */
  keepGlobals?: string[];
}

export interface Migrated {
  /** The modules, their entries, and the page. */
  files: OutputFile[];
  /** Files that go into the output as they are. `from` is absolute. */
  copies: { path: string; from: string }[];
  report: Report;
  /** A Mermaid diagram. */
  graph: string;
}

export interface Outcome {
  /** Missing if there is an error. */
  migrated?: Migrated;
  diagnostics: Diagnostic[];
}

/** Reads and analyses the program, and gives the analysis only if no error is left once `forgive` has seen them. */
export function analyseForMigration(
  job: Job,
  forgive?: (diagnostics: Diagnostics) => void,
): Analysed & Pick<Subject, "wasGlobal"> {
  const analysed = analyseJob(job, { flow: true, lookups: true });
  const { program, analysis, settings, diagnostics } = analysed;
  forgive?.(diagnostics);
  // Lowering finds the mistakes in classes and exports, and decides which names of a `module` scope are global all the
  // same. It changes the analysis that it is given, so it gets one of its own.
  const isNeeded = analysis && !diagnostics.hasErrors && (settings.dialect || settings.scope === "module");
  const lowered = isNeeded ? analyse(program, settings, diagnostics) : undefined;
  if (lowered) lower(program, lowered, { ...settings, warnings: "off" }, diagnostics);
  const wasGlobal = (name: string): boolean => {
    const binding = (lowered ?? analysis)?.top.body.bindings?.get(name);
    return !binding || (settings.scope === "global" ? !binding.isLexical : binding.isGlobal);
  };
  return { ...analysed, analysis: diagnostics.hasErrors ? undefined : analysis, wasGlobal };
}

export function refusal(file: string, why: string): Outcome {
  return { diagnostics: [unlocatedDiagnostic(file, { code: "usage", details: [why] })] };
}

/** A mistyped glob would have a library rewritten with no word about it. */
export function reportIdleGlobs({ subject: { program }, findings }: Migration, globs: string[]): void {
  const files = program.inclusions.map(({ file }) => file);
  for (const glob of globs.filter((one) => !files.some(globMatcher([one])))) {
    const meant = files.find(globMatcher([`**/${glob}`])) ?? files[0];
    const advice = `write it from the working folder, from where a script is '${meant.name}'`;
    findings.add(
      { file: files[0], offset: 0 },
      { kind: "note", message: `--exclude '${glob}' matches no script`, advice },
    );
  }
}

export function outputFolderOf({ host, outDir }: MigrationJob): string {
  return resolvePath(host.cwd?.() ?? "/", outDir);
}

/** The parser drops a byte-order mark, but the file's module should keep it. */
function hasByteOrderMark(host: Host, path: string): boolean {
  const data = host.readFile(path);
  return typeof data === "string"
    ? data.startsWith("\ufeff")
    : data?.[0] === 0xef && data[1] === 0xbb && data[2] === 0xbf;
}

export function summarize(
  host: Host,
  migration: Migration,
  { files, ...figures }: MigratedProgram,
  copies: Migrated["copies"],
): Migrated {
  const { units, findings, subject } = migration;
  const marked = units.list.filter(
    ({ inclusion, range }) => range.start === 0 && hasByteOrderMark(host, inclusion.file.path),
  );
  const paths = new Set(marked.map(({ path }) => path));
  for (const file of files) if (paths.has(file.path)) file.content = `\ufeff${file.content}`;
  const report = {
    ...figures,
    files: units.list.map(({ path, inclusion }) => ({ path, from: inclusion.file.name })),
    findings: findings.sorted(subject.program.inclusions.map(({ file }) => file.name)),
  };
  return { files, copies, report, graph: mermaidGraph(units.list) };
}

/** Migrates a row of scripts, a manifest or an entry script. It reports a bad script in what it returns. */
export function migrateScripts(job: MigrationJob): Outcome {
  if (job.options.lang === "commonjs")
    return refusal(job.path, "CommonJS files share no globals, and cannot be migrated");
  const { program, analysis, settings, diagnostics, wasGlobal } = analyseForMigration(job);
  if (!analysis) return { diagnostics: diagnostics.list };
  const matches = globMatcher(job.exclude ?? []);
  const migration = new Migration({
    program,
    analysis,
    settings,
    runs: [program.scripts.filter((script) => !analysis.refused.has(script))],
    isExcluded: ({ file }) => matches(file),
    wasGlobal,
    keepGlobals: job.keepGlobals ?? [],
  });
  reportIdleGlobs(migration, job.exclude ?? []);
  const { list, excluded } = migration.units;
  const paths = new OutputPaths(
    commonFolder(
      [...program.roots, ...[...list, ...excluded].map(({ inclusion }) => inclusion)].map(({ file }) => file.path),
    ),
  );
  const copies = [...new Set(excluded.map(({ inclusion }) => inclusion.file.path))].map((from) => ({
    from,
    path: paths.claim(paths.pathOf(from)),
  }));
  const result = migrateProgram(migration, paths, outputFolderOf(job));
  for (const { inclusion, run } of excluded) {
    const when = run < result.entries.length ? `before ${result.entries[run]}` : "after the modules";
    migration.warn(
      { file: inclusion.file, offset: 0 },
      "this stays a classic script, which no module can load",
      `load it with a tag of its own ${when}`,
    );
  }
  return { migrated: summarize(job.host, migration, result, copies), diagnostics: diagnostics.list };
}
