import { generate, type SourceMap } from "@gtkds/codegen";
import {
  type Diagnostic,
  Diagnostics,
  type FileCache,
  globMatcher,
  type Host,
  loadProgram,
  type Program,
  resolvePath,
  type ScriptInput,
} from "@gtkds/core-parser";
import { type Analysis, analyse, lower, type ModulePlan, type RequireSite, type Settings } from "@gtkds/lower";
import { commonJsExports, sourceUrlOf } from "./commonjs-files.ts";
import { defaultHost, toHostPath } from "./node-host.ts";
import { isDialect, type Options } from "./options.ts";

/** One program to compile. Its options have been checked. */
export interface Job {
  /** The script. With `scripts` it only names the program: its configuration is found from here, and its imports. */
  path: string;
  /** A row of scripts, in the order in which they run. */
  scripts?: ScriptInput[];
  /** The script's content, if it is not to be read from `path`. */
  source?: Uint8Array | string;
  options: Options;
  host?: Host;
  cache?: FileCache;
  purpose?: Settings["purpose"];
  /** Set when a bundler takes the output. CommonJS then stays CommonJS. */
  bundleFormat?: Settings["bundleFormat"];
  /** Set when the output's format has no top-level `await`. */
  isSynchronous?: boolean;
  /** The real path of the folder that the module goes to, if not the script's. CommonJS finds what it requires from there. */
  outputFolder?: string;
  /** Makes the `.d.ts`. The caller supplies it, so that a job which makes none does not load it. */
  declare?: (analysis: Analysis, plan: ModulePlan) => string;
}

/** A program and what is known about it. `analysis` is missing if no script could be parsed. */
export interface Analysed {
  program: Program;
  settings: Settings;
  diagnostics: Diagnostics;
  analysis?: Analysis;
}

/** What the first two phases found. `plan` is missing if there is an error. */
export interface Understanding extends Analysed {
  plan?: ModulePlan;
}

export interface Output {
  code: string;
  map: SourceMap | null;
  dts?: string;
}

export interface Outcome {
  /** Missing if there is an error. */
  output?: Output;
  diagnostics: Diagnostic[];
  program: Program;
  /** For a CommonJS file. */
  requires?: RequireSite[];
  /** The globals that a CommonJS file names. */
  freeNames?: string[];
  /** For a bundler: the globals that the program makes. */
  globals?: string[];
}

function traceFilter(trace: Options["trace"]): Settings["traces"] {
  if (typeof trace !== "string" && !Array.isArray(trace)) return trace ? () => true : undefined;
  return globMatcher([trace].flat());
}

function settingsFor({ options, purpose = "build", bundleFormat, isSynchronous }: Job): Settings {
  const dialect = isDialect(options);
  const commonJs = options.lang === "commonjs";
  const warnings = options.warnings ?? (dialect ? "on" : "off");
  return {
    dialect,
    commonJs,
    scope: options.scope ?? (dialect ? "module" : "global"),
    warnings,
    listsLookups: warnings !== "off" || options.dts === true,
    exact: options.exact ?? !dialect,
    guardsOnEvidence: options.exact === undefined,
    inherit: options.inherit ?? "copy",
    exports: options.exports ?? [],
    showSource: options.showSource,
    traces: traceFilter(options.trace),
    purpose,
    bundleFormat,
    isSynchronous,
  };
}

/** The first phase: reads and parses the script and all that it includes. */
export function load(job: Job, diagnostics: Diagnostics): Program {
  const { options, source, scripts, cache, host = defaultHost() } = job;
  const cwd = host.cwd?.() ?? "/";
  const absolute = (path: string): string => resolvePath(cwd, toHostPath(path));
  return loadProgram(
    {
      host,
      cwd,
      cache,
      source,
      scripts,
      absolute,
      entry: absolute(job.path),
      dialect: isDialect(options),
      commonJs: options.lang === "commonjs",
      includePaths: (options.includePaths ?? []).map(absolute),
      directives: options.directives,
      prefix: options.prefix ?? [],
      root: options.root === undefined ? undefined : absolute(options.root),
      encoding: options.encoding,
    },
    diagnostics,
  );
}

/** Loads and analyses a program, and decides no rewrite. `wanted` asks the analysis for more lists. */
export function analyseJob(job: Job, wanted?: Parameters<typeof analyse>[3]): Analysed {
  const settings = settingsFor(job);
  const diagnostics = new Diagnostics();
  const program = load(job, diagnostics);
  if (settings.commonJs && program.scripts.length > 1) {
    const details = ["CommonJS files share no scope, so they cannot be a row; let one require the others"];
    diagnostics.report(program.scripts[1].roots[0], { start: 0, end: 1 }, { code: "bad-option", details });
    return { program, settings, diagnostics };
  }
  if (program.roots.length === 0) return { program, settings, diagnostics };
  return { program, settings, diagnostics, analysis: analyse(program, settings, diagnostics, wanted) };
}

export function understand(job: Job): Understanding {
  const analysed = analyseJob(job);
  const { program, analysis, settings, diagnostics } = analysed;
  if (!analysis || diagnostics.hasErrors) return analysed;
  // A bundler finds a CommonJS file's exports by itself, and nothing imports one that is run.
  if (settings.commonJs && settings.purpose === "build" && (!settings.bundleFormat || job.options.dts))
    settings.exports = [...commonJsExports(program, job.options, job.host), ...settings.exports];
  const plan = lower(program, analysis, settings, diagnostics);
  return { ...analysed, plan: diagnostics.hasErrors ? undefined : plan };
}

/** Reports output that is too long for a string, and then returns nothing. */
export function withinStringLimit<T>({ program, diagnostics }: Analysed, emit: () => T): T | undefined {
  try {
    return emit();
  } catch (error) {
    if (!/string length|string longer/.test(String(error))) throw error;
    diagnostics.report(program.roots[program.roots.length - 1], { start: 0, end: 1 }, { code: "output-too-large" });
    return undefined;
  }
}

/** Runs the three phases. It reports a bad script in what it returns, and does not throw. */
export function runPipeline(job: Job): Outcome {
  const { runtime = "inline", sourceMap = true } = job.options;
  const understanding = understand(job);
  const { program, diagnostics, analysis, plan } = understanding;
  if (!plan || !analysis) return { diagnostics: diagnostics.list, program };
  const output = withinStringLimit(understanding, (): Output => {
    const sourceUrl = plan.commonJs?.staysCommonJs === false ? sourceUrlOf(program, job) : undefined;
    const generated = generate(plan, { runtime, sourceMap: sourceMap !== false, sourceUrl });
    return job.options.dts && job.declare ? { ...generated, dts: job.declare(analysis, plan) } : generated;
  });
  const { requires, freeNames } = plan.commonJs ?? {};
  return { output, diagnostics: diagnostics.list, program, requires, freeNames, globals: plan.globals };
}
