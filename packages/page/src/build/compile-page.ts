import {
  type Analysed,
  analyseJob,
  configure,
  emitModules,
  type Job,
  type Options,
  type Output,
} from "@gtkds/compiler";
import { type Diagnostic, Diagnostics, type Script, type ScriptInput } from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";
import { dialectScripts } from "../dialect.ts";
import type { Page, ScriptTag } from "../model.ts";
import { rowJob } from "../page-row.ts";
import { type PageJob, readPage } from "../read-page.ts";
import { findTiming, type Timing } from "../timing/classic-tags.ts";
import { codeOf } from "../timing/code-index.ts";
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
  /** The code of all its scripts. */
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

function emit(
  page: Page,
  job: Job,
  analysed: Analysed & { analysis: Analysis },
  settings: PageSettings,
): PageScripts | undefined {
  const { program, analysis, diagnostics } = analysed;
  const inPlace = settings.format === "iife";
  let timing = findTiming(page, program, analysis, { inPlace });
  const kept = settings.kept?.(page, timing);
  if (kept?.size) timing = findTiming(page, program, analysis, { inPlace, kept });
  for (const warning of timing.warnings) diagnostics.list.push(warning);

  const runs = (inPlace ? classicRuns : moduleRuns)(page, timing);
  const dialect = new Set([...dialectScripts(program, analysis)].map(({ input }: Script) => input));
  const staying = page.tags.filter((tag) => timing.classic.has(tag));
  const translated = staying.filter(({ input }) => input && dialect.has(input));
  const groups = [...runs.map(({ tags }) => tags), ...translated.map((tag) => [tag])];
  const rows = groups.map((tags) => tags.map(({ input }) => input as ScriptInput));
  const outputs = emitModules(analysed, job, rows);
  if (!outputs) return undefined;

  const texts = program.inclusions.map(codeOf);
  const asksIfLoading = texts.some((text) => text.includes("readyState"));
  const finished = ({ tags }: Run, output: Output): Output =>
    inPlace ? asClassic(output) : tags[0].timing === "blocking" && asksIfLoading ? whileLoading(output) : output;
  const translations = new Map(translated.map((tag, index) => [tag, asClassic(outputs[runs.length + index])]));
  return {
    page,
    runs: runs.map((run, index) => ({ ...run, output: finished(run, outputs[index]) })),
    classic: staying.map((tag) => ({ tag, output: translations.get(tag) })),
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
  const job = rowJob(page, { ...configured, options }, { handlers: false });
  const analysed = analyseJob(job);
  const { program, analysis, diagnostics } = analysed;
  let scripts: PageScripts | undefined;
  if (!diagnostics.hasErrors) {
    scripts = analysis
      ? emit(page, job, { ...analysed, analysis }, settings)
      : { page, runs: [], classic: [], texts: [] };
  }
  return {
    ...result,
    scripts: diagnostics.hasErrors ? undefined : scripts,
    diagnostics: [...result.diagnostics, ...diagnostics.list],
    files: [...result.files, ...program.files],
    missing: [...result.missing, ...program.missing],
  };
}
