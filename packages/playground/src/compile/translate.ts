import {
  compileWithoutConfig,
  type Diagnostic,
  type Host,
  type Job,
  type Options,
  type SourceMap,
} from "@gtkds/compiler";
import { formatReport, migrateScripts } from "@gtkds/migrate";
import type { Project, Settings, TextFile } from "../project.ts";

/** What a project becomes. There are no files if it has an error. */
export interface Translation {
  files: TextFile[];
  diagnostics: Diagnostic[];
  /** Of the one module of a build. A migration has none. */
  map?: SourceMap;
  /** A migration's. */
  report?: string;
  /** The module that runs all the others. */
  entry?: string;
}

const MODULE_NAME = "module.mjs";

function optionsFor({ lang, warnings, scope, exact, inherit, runtime, trace }: Settings): Options {
  return {
    lang,
    inherit,
    runtime,
    warnings: warnings === "auto" ? undefined : warnings,
    scope: scope === "auto" ? undefined : scope,
    exact: exact === "auto" ? undefined : exact === "on",
    trace: trace === "on",
  };
}

function jobFor({ files, settings }: Project): Job & { host: Host } {
  const texts = new Map(files.map(({ name, text }) => [`/${name}`, text]));
  const paths = [...texts.keys()];
  const host: Host = {
    readFile: (path) => texts.get(path),
    list(folder) {
      const start = folder.replace(/\/?$/, "/");
      return [
        ...new Set(
          paths.filter((path) => path.startsWith(start)).map((path) => path.slice(start.length).split("/")[0]),
        ),
      ];
    },
  };
  const isRow = settings.input === "row" && paths.length > 1;
  return {
    path: paths[0],
    scripts: isRow ? paths.map((path) => ({ path })) : undefined,
    options: optionsFor(settings),
    host,
  };
}

export function translate(project: Project): Translation {
  if (project.settings.action === "build") {
    const { output, diagnostics } = compileWithoutConfig(jobFor(project));
    if (!output) return { files: [], diagnostics };
    return {
      files: [{ name: MODULE_NAME, text: output.code }],
      diagnostics,
      map: output.map ?? undefined,
      entry: MODULE_NAME,
    };
  }
  const { migrated, diagnostics } = migrateScripts({ ...jobFor(project), outDir: "/modules" });
  if (!migrated) return { files: [], diagnostics };
  const files = migrated.files.map(({ path, content }) => ({ name: path, text: content as string }));
  return { files, diagnostics, report: formatReport(migrated.report), entry: migrated.report.entries[0] };
}
