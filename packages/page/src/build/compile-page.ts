import {
  type Analysed,
  analyseJob,
  configure,
  emitModules,
  type Job,
  type Options,
  type Output,
} from "@gtkds/compiler";
import { type Diagnostic, Diagnostics, type ScriptInput } from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";
import { dialectScripts } from "../dialect.ts";
import type { Page, ScriptTag } from "../model.ts";
import { forgiveHandlers, rowJob } from "../page-row.ts";
import { type PageJob, readPage } from "../read-page.ts";
import { findTiming, type Timing } from "../timing/classic-tags.ts";
import { codeOf } from "../timing/code-index.ts";
import { refuseImports, whyNoBrowserCan } from "./imports.ts";
import { classicRuns, moduleRuns, type Run } from "./runs.ts";

export interface PageSettings {
  /** Modules, or classic scripts for a page that is opened from disk. */
  format: "es" | "iife";
  /** Scripts that must stay classic for a reason of the caller's own. */
  kept?(page: Page, timing: Timing): Map<ScriptTag, string>;
}

/** What a page's own scripts become. */
export interface PageScripts {
  page: Page;
  runs: (Run & { output: Output })[];
  /** The tags that stay. One has an output if its script is in the dialect, which no browser runs. */
  classic: { tag: ScriptTag; output?: Output }[];
  /** The tags that are to stay in the page without running. */
  sought: Set<ScriptTag>;
  /** The code of all its scripts and handlers. */
  texts: string[];
}

export interface CompiledPage {
  /** Missing if there is an error. */
  scripts?: PageScripts;
  diagnostics: Diagnostic[];
  /** As they were used. */
  options: Options;
  /** Every file read, the page and the configuration too. */
  files: string[];
  /** Where a new file would change the result. */
  missing: string[];
}

type Understood = Analysed & { analysis: Analysis };

/** Adds a line before the code and a line after it. */
function wrapped({ code, map }: Output, before: string, after: string): Output {
  return {
    code: `${before}\n${code.replace(/\n?$/, "\n")}${after}\n`,
    map: map && { ...map, mappings: `;${map.mappings}` },
  };
}

const asClassic = (output: Output): Output => wrapped(output, '(function () { "use strict";', "})();");

/**
 * Many scripts start at once unless the document is still "loading", and otherwise wait for DOMContentLoaded. In a
 * module it is past that, so they would start before the scripts that follow them have run.
 */
function whileLoading(output: Output): Output {
  const pretend = 'Object.defineProperty(document, "readyState", { value: "loading", configurable: true });';
  return wrapped(output, pretend, "delete document.readyState;");
}

function timingOf(page: Page, { program, analysis }: Understood, { format, kept }: PageSettings): Timing {
  const settings = { inPlace: format === "iife", leavesTags: true };
  const timing = findTiming(page, program, analysis, settings);
  const more = kept?.(page, timing);
  return more?.size ? findTiming(page, program, analysis, { ...settings, kept: more }) : timing;
}

function emit(page: Page, job: Job, analysed: Understood, settings: PageSettings): PageScripts | undefined {
  const { program, analysis, diagnostics } = analysed;
  const timing = timingOf(page, analysed, settings);
  for (const warning of timing.warnings) diagnostics.list.push(warning);
  const inPlace = settings.format === "iife";
  const runs = (inPlace ? classicRuns : moduleRuns)(page, timing);
  const staying = page.tags.filter((tag) => timing.classic.has(tag));

  // Prefix files go into the first module, so that must be the one with the script that runs first.
  const first = job.options.prefix?.length ? job.scripts?.[0] : undefined;
  const toTranslate = new Set([first, ...[...dialectScripts(program, analysis)].map(({ input }) => input)]);
  const translated = staying.filter(({ input }) => toTranslate.has(input));
  const hasFirst = (tags: ScriptTag[]): number => Number(tags[0].input === first);
  const groups = [...runs.map(({ tags }) => tags), ...translated.map((tag) => [tag])].sort(
    (a, b) => hasFirst(b) - hasFirst(a),
  );

  const classicInputs = new Set(translated.map(({ input }) => input));
  refuseImports(analysed, (specifier, input) => {
    if (inPlace || classicInputs.has(input)) return "this script becomes a classic tag, which cannot import";
    return job.bundleFormat ? undefined : whyNoBrowserCan(specifier, page);
  });
  const rows = groups.map((tags) => tags.map(({ input }) => input as ScriptInput));
  const outputs = emitModules(analysed, job, rows);
  if (!outputs) return undefined;

  const byFirstTag = new Map(groups.map(([tag], index) => [tag, outputs[index]]));
  const texts = program.inclusions.map(codeOf);
  const asksIfLoading = texts.some((text) => text.includes("readyState"));
  const outputOf = (tag: ScriptTag): Output | undefined => {
    const output = byFirstTag.get(tag);
    if (output && (inPlace || timing.classic.has(tag))) return asClassic(output);
    return output && tag.timing === "blocking" && asksIfLoading ? whileLoading(output) : output;
  };
  return {
    page,
    runs: runs.map((run) => ({ ...run, output: outputOf(run.tags[0]) as Output })),
    classic: staying.map((tag) => ({ tag, output: outputOf(tag) })),
    sought: timing.sought,
    texts,
  };
}

/** Compiles a page's classic scripts, with the options of its `gtkds.config.json`. It writes nothing. */
export function compilePage(given: PageJob, settings: PageSettings): CompiledPage {
  const { job: configured, config } = configure(given);
  const result: CompiledPage = {
    diagnostics: [...config.diagnostics],
    options: (configured ?? given).options,
    files: [given.path, ...(config.path ? [config.path] : [])],
    missing: [...config.missing],
  };
  const unread = new Diagnostics();
  const page = configured && readPage({ ...given, ...configured }, unread);
  if (!page) return { ...result, diagnostics: [...result.diagnostics, ...unread.list] };

  // A browser cannot resolve the runtime's name.
  const options: Options = { ...configured.options, runtime: "inline", dts: false };
  const job = rowJob(page, { ...configured, options }, { handlers: true });
  const analysed = analyseJob(job);
  const { program, analysis, diagnostics } = analysed;
  forgiveHandlers(page, diagnostics);
  let scripts: PageScripts | undefined;
  if (!diagnostics.hasErrors) {
    scripts = analysis
      ? emit(page, job, { ...analysed, analysis }, settings)
      : { page, runs: [], classic: [], sought: new Set(), texts: [] };
  }
  return {
    ...result,
    scripts: diagnostics.hasErrors ? undefined : scripts,
    diagnostics: [...result.diagnostics, ...diagnostics.list],
    files: [...result.files, ...program.files],
    missing: [...result.missing, ...program.missing],
  };
}
