import { type ast, Diagnostics, folderOf, globMatcher, resolvePath, type Script } from "@gtkds/core-parser";
import {
  addressOf,
  editPage,
  escapeAttribute,
  forgiveHandlers,
  listFolder,
  type Page,
  type PageEdit,
  readPage,
  rowJob,
  type ScriptTag,
  scriptTagText,
} from "@gtkds/page";
import {
  analyseForMigration,
  type MigrationJob,
  type Outcome,
  outputFolderOf,
  refusal,
  reportIdleGlobs,
  summarize,
} from "../migrate.ts";
import { migrateProgram } from "../migrate-program.ts";
import { Migration } from "../migration.ts";
import { OutputPaths } from "../output/paths.ts";
import { blankLineEnd, blankLineStart, indentAt } from "../text/lines.ts";
import { Schedule, type Step } from "./schedule.ts";
import { Surroundings, unseenScripts } from "./surroundings.ts";

/** A tag's range, with its line if it has that to itself. */
function withItsLine(text: string, range: ast.Range): ast.Range {
  const [start, end] = [blankLineStart(text, range.start), blankLineEnd(text, range.end)];
  return start === undefined || end === undefined ? range : { start, end };
}

/**
 * Puts each entry where the last of its tags stood, and gives `defer` to each classic tag that must run after one.
 * Deferred scripts run in the order of the text, so one that stands too early for its turn moves down.
 */
function tagEdits(page: Page, steps: Step[], entries: string[], addresses: Map<ScriptTag, string>): PageEdit[] {
  const { text } = page.file;
  const edits: PageEdit[] = [];
  const textOf = (tag: ScriptTag, isDeferred: boolean): string => {
    const { range, startTag, attributes, timing } = tag;
    const source = attributes.get("src")?.range ?? { start: startTag.end - 1, end: startTag.end - 1 };
    const address = addresses.has(tag)
      ? `src="${escapeAttribute(addresses.get(tag) as string)}"`
      : text.slice(source.start, source.end);
    const defer = isDeferred && timing === "blocking" ? " defer" : "";
    return text.slice(range.start, source.start) + address + defer + text.slice(source.end, range.end);
  };
  const pending = [...entries];
  let anchor: ast.Range | undefined;
  for (const step of steps) {
    const tags = "kept" in step ? [step.kept] : step.migrated;
    const last = tags.reduce((a, b) => (a.range.start > b.range.start ? a : b));
    const nonce = last.attributes.get("nonce")?.value;
    const written =
      "kept" in step ? textOf(last, true) : scriptTagText({ type: "module", src: pending.shift(), nonce });
    const moves = anchor !== undefined && anchor.start > last.range.start;
    for (const tag of tags) if (tag !== last || moves) edits.push({ range: withItsLine(text, tag.range), text: "" });
    if (anchor && moves)
      edits.push({
        range: { start: anchor.end, end: anchor.end },
        text: `\n${indentAt(text, anchor.start)}${written}`,
      });
    else {
      anchor = last.range;
      if (written !== text.slice(anchor.start, anchor.end)) edits.push({ range: anchor, text: written });
    }
  }
  const scheduled = new Set(steps.flatMap((step) => ("kept" in step ? step.kept : step.migrated)));
  for (const tag of addresses.keys())
    if (!scheduled.has(tag)) edits.push({ range: tag.range, text: textOf(tag, false) });
  return edits;
}

/** Migrates the scripts of a page, rewrites the page to load them, and lists the rest of its folder to be copied. */
export function migratePage(job: MigrationJob): Outcome {
  const problems = new Diagnostics();
  const page = readPage(job, problems);
  if (!page) return { diagnostics: problems.list };
  if (!page.tags.some(({ kind }) => kind === "classic"))
    return refusal(page.file.name, "this page has no classic script of its own to migrate");
  const { program, analysis, settings, diagnostics, wasGlobal } = analyseForMigration(
    rowJob(page, job, { handlers: true }),
    (found) => forgiveHandlers(page, found),
  );
  if (!analysis) return { diagnostics: diagnostics.list };

  const matches = globMatcher(job.exclude ?? []);
  const isExcluded = ({ input, roots }: Script): boolean => "path" in input && matches(roots[roots.length - 1].file);
  const schedule = new Schedule(page, program, analysis, isExcluded);
  const { scripts, steps } = schedule;
  const migratedTags = steps.flatMap((step) => ("migrated" in step ? [step.migrated] : []));
  const runs = migratedTags.map((tags) =>
    tags.map((tag) => scripts.get(tag) as Script).filter((script) => !analysis.refused.has(script)),
  );
  const folder = folderOf(page.file.path);
  const output = outputFolderOf(job);
  const root = job.options.root && resolvePath(job.host.cwd?.() ?? "/", job.options.root);
  const { files: beside } = listFolder(job.host, folder, { output, root });
  const surroundings = new Surroundings(page, program, beside);
  const unseen = unseenScripts(page, analysis, ({ script }) => !isExcluded(script));
  const migration = new Migration({
    program,
    analysis,
    settings,
    runs,
    wasGlobal,
    keepGlobals: job.keepGlobals ?? [],
    page: { elementNames: page.elementNames, texts: surroundings.texts, unseenScripts: unseen },
  });
  reportIdleGlobs(migration, job.exclude ?? []);
  schedule.report(migration.findings);

  const replaced = new Set(migration.units.list.map(({ inclusion }) => inclusion.file.path));
  const moduleTags = new Set(migratedTags.flat());
  const keptTags = page.tags.filter((tag) => tag.path && scripts.has(tag) && !moduleTags.has(tag));
  const copied = new Set([
    ...beside.filter((path) => !replaced.has(path) && path !== page.file.path),
    ...keptTags.map(({ path }) => path as string),
  ]);
  const paths = new OutputPaths(folder);
  const pagePath = paths.claim(paths.pathOf(page.file.path));
  const isInside = (from: string): boolean => resolvePath(folder, `./${paths.pathOf(from)}`) === from;
  for (const from of copied) if (isInside(from)) paths.reserve(paths.pathOf(from));
  const copies = [...copied].map((from) => ({
    from,
    path: isInside(from) ? paths.pathOf(from) : paths.claim(paths.pathOf(from)),
  }));
  const result = migrateProgram(migration, paths, output);

  const address = (path: string): string => addressOf(resolvePath(folder, `./${path}`), page.base ?? folder);
  const moved = new Map(copies.filter(({ from }) => !isInside(from)).map(({ from, path }) => [from, address(path)]));
  const addresses = new Map(
    keptTags.flatMap((tag) =>
      moved.has(tag.path as string) ? [[tag, moved.get(tag.path as string) as string] as const] : [],
    ),
  );
  result.files.push({
    path: pagePath,
    content: editPage(page, tagEdits(page, steps, result.entries.map(address), addresses)),
  });

  const moduleNames = new Set([...replaced].map((path) => path.slice(path.lastIndexOf("/") + 1)));
  for (const { place, name } of surroundings.otherUses) {
    if (moduleNames.has(name) && name.endsWith(".js") && !matches(place.file))
      migration.warn(
        place,
        `if this loads the ${name} that is now a module, it fails as a classic script`,
        "import it, or keep it classic with --exclude",
      );
  }
  for (const place of runs.length > 0 ? unseen.slice(0, 1) : []) {
    const others = unseen.length > 1 ? `, and ${unseen.length - 1} more like it,` : "";
    const message = `the script that this loads${others} cannot be read, and finds only the globals that this report lists`;
    migration.warn(place, message, "name any other that it needs with --keep-global");
  }
  return { migrated: summarize(job.host, migration, result, copies), diagnostics: diagnostics.list };
}
