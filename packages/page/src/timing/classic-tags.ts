import {
  type ast,
  type Diagnostic,
  locatedDiagnostic,
  type Program,
  type Script,
  type SourceFile,
} from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";
import { dialectScripts } from "../dialect.ts";
import type { Page, ScriptTag } from "../model.ts";
import { CodeIndex } from "./code-index.ts";
import { CodeNeeds, type Need } from "./code-needs.ts";
import { type Barrier, barriers, tagNeeds } from "./tag-needs.ts";

export interface Timing {
  /** The page's own scripts that must stay classic tags, each with why, as a clause. */
  classic: Map<ScriptTag, string>;
  /** The scripts that leave promise jobs. Those run between two tags, but not between two scripts of one module. */
  endsRun: Set<ScriptTag>;
  /** With `leavesTags`, the scripts whose tags must stay in the page for other code to find, though they need not run. */
  sought: Set<ScriptTag>;
  /** With `isTrusted`, the code that was let pass. Each `why` completes "this …". */
  doubts: { file: SourceFile; offset: number; why: string }[];
  /** One line for each cause. */
  warnings: Diagnostic[];
}

export interface TimingSettings {
  /** The others become classic tags in their own places, and not modules, so none is held back by a later one. */
  inPlace?: boolean;
  /** The caller uses `editsFor`, which can leave a tag in the page without its running. */
  leavesTags?: boolean;
  /** Where it cannot be told who calls some code of such a script, only the plain calls count. The caller must say so. */
  isTrusted?: (script: Script) => boolean;
  /** Tags that stay classic in any case, each with why, which completes "it …". */
  kept?: Map<ScriptTag, string>;
}

function tagsByScript(page: Page, program: Program): Map<Script, ScriptTag> {
  const byInput = new Map(page.tags.map((tag) => [tag.input, tag]));
  const tags = new Map<Script, ScriptTag>();
  for (const script of program.scripts) {
    const tag = byInput.get(script.input);
    if (tag) tags.set(script, tag);
  }
  return tags;
}

function warning({ file }: Page, range: ast.Range, which: string, why: string): Diagnostic {
  const { excerpt: _, ...line } = locatedDiagnostic({ file }, range, {
    code: "script-stays-classic",
    details: [which, why],
  });
  return line;
}

/** Decides which of a page's scripts must stay classic tags. The program must be that of `rowJob(page, …)`. */
export function findTiming(page: Page, program: Program, analysis: Analysis, settings: TimingSettings = {}): Timing {
  const index = new CodeIndex(program, analysis);
  const tags = tagsByScript(page, program);
  const given = [...(settings.kept ?? [])].map(([tag, why]): Need => ({ of: "tag", tag, why }));
  const needs = new CodeNeeds(page, index, tags, settings.isTrusted);
  const doubts = needs.doubts.map(({ place, why }) => ({ file: place.inclusion.file, offset: place.node.start, why }));
  const timing: Timing = { doubts, classic: new Map(), endsRun: new Set(), sought: new Set(), warnings: [] };
  const ofTags = tagNeeds(page, index, tags, dialectScripts(program, analysis));
  for (const { of, tag, why } of [...given, ...needs.list, ...ofTags]) {
    const isMet =
      (of === "parser" || of === "place") && (tag.timing !== "blocking" || (of === "place" && settings.inPlace));
    if (of === "turn") timing.endsRun.add(tag);
    else if (of === "element" && settings.leavesTags) timing.sought.add(tag);
    else if (!isMet && !timing.classic.has(tag)) timing.classic.set(tag, `it ${why}`);
  }

  // A module runs after the parser is done. So the last thing that runs before then holds back every script before it.
  const early: (Barrier & { tag?: ScriptTag })[] = [...timing.classic]
    .filter(([tag]) => tag.timing !== "defer")
    .map(([tag, why]) => ({ range: tag.range, why, tag }));
  const last: (typeof early)[number] | undefined = [...early, ...barriers(page, index)]
    .sort((a, b) => a.range.start - b.range.start)
    .at(-1);
  const isHeld = (tag: ScriptTag): boolean =>
    tag.kind === "classic" && tag.timing === "blocking" && tag.range.end <= (last?.range.start ?? 0);
  const held = settings.inPlace ? [] : page.tags.filter((tag) => isHeld(tag) && !timing.classic.has(tag));
  const others = held.length === 1 ? "1 script" : `${held.length} scripts`;

  for (const [tag, why] of timing.classic) {
    const company = tag === last?.tag && held.length > 0 ? `, with ${others} before it` : "";
    timing.warnings.push(warning(page, tag.startTag, `this script stays a classic tag${company}`, why));
  }
  if (last && !last.tag && held.length > 0) {
    const which = `${others} before this ${held.length === 1 ? "stays" : "stay"} classic`;
    timing.warnings.push(warning(page, last.range, which, last.why));
  }
  timing.warnings.sort((a, b) => a.line - b.line || a.column - b.column);
  for (const tag of held) {
    timing.classic.set(tag, `it must run before line ${page.file.locate(last?.range.start ?? 0).line} of the page`);
  }
  return timing;
}
