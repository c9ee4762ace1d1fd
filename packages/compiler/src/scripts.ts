import {
  type ast,
  type Diagnostic,
  folderOf,
  type Host,
  type Inclusion,
  locatedDiagnostic,
  type Problem,
  type Program,
  relativePath,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import picomatch from "picomatch/posix";
import { type Config, readConfig } from "./config-file.ts";
import { isWrittenAsModule } from "./module-kind.ts";
import { toHostPath } from "./node-host.ts";
import { mergeOptions, type Options } from "./options.ts";
import { type Job, type Outcome, type Output, runPipeline } from "./pipeline.ts";
import { isChosenScript } from "./script-files.ts";

/** A script that was compiled with its `gtkds.config.json`. */
export interface Compiled extends Pick<Outcome, "requires" | "freeNames" | "globals"> {
  /** Missing if there is an error. */
  output?: Output;
  program?: Program;
  diagnostics: Diagnostic[];
  /** As they were used. */
  options: Options;
  /** Every file read, the configuration too. */
  files: string[];
  /** Where a new file would change the result. A path that ends in `/` stands for any name in that folder. */
  missing: string[];
}

/** Adds the options of the script's `gtkds.config.json`, and then `defaults`. The job is missing if that file is wrong. */
export function configure(given: Job, defaults: Options = {}): { job?: Job; config: Config } {
  const config = readConfig(given.path, given.options.encoding);
  if (config.diagnostics.some(({ severity }) => severity === "error")) return { config };
  return { job: { ...given, options: mergeOptions(mergeOptions(given.options, config.options), defaults) }, config };
}

/** For a job whose options are complete. */
export function compileWithoutConfig(job: Job): Compiled {
  const outcome = runPipeline(job);
  const { files, missing, folders } = outcome.program;
  return { ...outcome, options: job.options, files, missing: [...missing, ...folders.map((folder) => `${folder}/`)] };
}

/** What the command, the plugin and the loader do with one script. */
export function compileScript(given: Job, defaults?: Options): Compiled {
  const { job, config } = configure(given, defaults);
  const compiled = job
    ? compileWithoutConfig(job)
    : { diagnostics: [], options: given.options, files: [], missing: [] };
  return {
    ...compiled,
    diagnostics: [...config.diagnostics, ...compiled.diagnostics],
    files: [...compiled.files, ...(config.path ? [config.path] : [])],
    missing: [...compiled.missing, ...config.missing],
  };
}

/** Of the options for an entry script, those that hold for the scripts that it imports too. */
export function optionsForImports(options: Options): Options {
  const { warnings, exact, inherit, includePaths, root, encoding, trace, showSource } = options;
  return { warnings, exact, inherit, includePaths, root, encoding, trace, showSource };
}

/** Whether an imported file is to be compiled, by the `include` and `exclude` of its `gtkds.config.json`. */
export function isScript(absolutePath: string, host?: Host): boolean {
  const path = toHostPath(absolutePath);
  const { include, exclude = [], options, path: configPath } = readConfig(path, undefined, host);
  const matches = (globs: string | string[], file: string): boolean =>
    [globs].flat().some((glob) => {
      const isRelative = !glob.startsWith("**") && !glob.startsWith("/");
      const subject = isRelative ? relativePath(folderOf(configPath as string), file) : file;
      return picomatch(glob, { dot: true })(subject);
    });
  const isIncluded = include ? isChosenScript(path, (file) => matches(include, file)) : path.endsWith(".ds");
  // A package may have both kinds of module.
  return isIncluded && !matches(exclude, path) && !(options.lang === "commonjs" && isWrittenAsModule(path));
}

/** Where a program names each module that it imports. `specifier` is as the output has it. */
export function importsOf({ inclusions }: Program): { specifier: string; inclusion: Inclusion; node: ast.Literal }[] {
  return inclusions.flatMap((inclusion) =>
    inclusion.tree.specifiers.map((node) => ({
      specifier: inclusion.movedSpecifiers.get(node) ?? node.value,
      inclusion,
      node,
    })),
  );
}

/** At the `import`, if the importer is a script. `importer` is its name in messages. */
export function importDiagnostic(
  source: string,
  importer: string,
  script: Compiled | undefined,
  why: string,
): Diagnostic {
  const problem: Problem = { code: "import-unresolved", details: [source, why] };
  const place = script?.program && importsOf(script.program).find(({ specifier }) => specifier === source);
  if (place) return locatedDiagnostic(place.inclusion, place.node, problem);
  return unlocatedDiagnostic(importer, problem);
}
