import type { Program, Script } from "@gtkds/core-parser";
import { type Analysis, dottedPath, isWrite, staticKey } from "@gtkds/lower";
import { findTiming, type Page, type ScriptTag } from "@gtkds/page";
import type { Finding, Place } from "../output/findings.ts";

/** What runs once the page is parsed: an entry module for some tags, or one tag that stays. */
export type Step = { migrated: ScriptTag[] } | { kept: ScriptTag };

export interface Schedule {
  scripts: Map<ScriptTag, Script>;
  /** In running order, from the first script that becomes a module. */
  steps: Step[];
  findings: [Place, Pick<Finding, "kind" | "message" | "advice">][];
}

/** An inline script that does nothing but write text into the page. Scripts that it does not use need not run before it. */
function onlyWritesText({ roots: [{ tree, file }] }: Script, tag: ScriptTag): boolean {
  const writes = tree.body.every(
    (node) =>
      node.type === "ExpressionStatement" &&
      node.expression.type === "CallExpression" &&
      /^document\.write(?:ln)?$/.test(dottedPath(node.expression.callee) ?? ""),
  );
  return (
    !tag.path && tree.body.length > 0 && writes && !/scr.{0,6}ipt|\bon\w+=/i.test(file.text.slice(tree.start, tree.end))
  );
}

/** For each name, the scripts that may give it a value, as a variable or as a property. */
function writersByName({ declarations, references, members, top }: Analysis): Map<string, Set<Script>> {
  const writers = new Map<string, Set<Script>>();
  const add = (name: string | undefined, script: Script): void => {
    if (name !== undefined) writers.set(name, (writers.get(name) ?? new Set<Script>()).add(script));
  };
  for (const { node, context } of declarations) add(node.name, context.inclusion.script);
  for (const { node, context, use, binding } of references)
    if (isWrite(use) && (binding?.scope ?? top.body) === top.body) add(node.name, context.inclusion.script);
  for (const { node, context, use } of members)
    if (isWrite(use)) add(staticKey(node.property, node.computed), context.inclusion.script);
  return writers;
}

/** Decides which tags become modules, and what must then wait for them, as a module runs only once the page is parsed. */
export function schedulePage(
  page: Page,
  program: Program,
  analysis: Analysis,
  isExcluded: (script: Script) => boolean,
): Schedule {
  const byInput = new Map(program.scripts.map((script) => [script.input, script]));
  const scripts = new Map(
    page.tags.flatMap((tag) =>
      tag.input && byInput.has(tag.input) ? [[tag, byInput.get(tag.input) as Script] as const] : [],
    ),
  );
  const placeOf = ({ startTag }: ScriptTag): Place => ({ file: page.file, offset: startTag.start });
  const findings: Schedule["findings"] = [];

  // A build holds back all that stands before a script from another host. Here that would leave most pages as they are.
  const timingWithout = (ignored: ScriptTag[]): ReturnType<typeof findTiming> =>
    findTiming(
      { ...page, tags: page.tags.filter((tag) => tag.kind !== "remote" && !ignored.includes(tag)) },
      program,
      analysis,
      { isTrusted: isExcluded },
    );
  const isMigrated = (tag: ScriptTag, classic: Map<ScriptTag, string>): boolean =>
    scripts.has(tag) && tag.timing !== "async" && !classic.has(tag) && !isExcluded(scripts.get(tag) as Script);
  let writers = [...scripts].filter(([tag, script]) => onlyWritesText(script, tag)).map(([tag]) => tag);
  let timing = timingWithout(writers);
  if (writers.length > 0) {
    const byName = writersByName(analysis);
    const later = new Set([...scripts].filter(([tag]) => !timing.classic.has(tag)).map(([, script]) => script));
    const needsOne = (tag: ScriptTag): boolean =>
      page.file.text
        .slice(tag.startTag.end, tag.range.end)
        .match(/[\w$]+/g)
        ?.some((word) =>
          [...(byName.get(word) ?? [])].some(
            (script) => later.has(script) && !/^(?:write|document|script)$/.test(word),
          ),
        ) ?? false;
    writers = writers.filter((tag) => !needsOne(tag));
    timing = timingWithout(writers);
  }
  const becomesModule = (tag: ScriptTag): boolean => isMigrated(tag, timing.classic) && !writers.includes(tag);
  const holdsOwnCode = [...timing.classic.keys()].some(
    (tag) => scripts.has(tag) && !isExcluded(scripts.get(tag) as Script),
  );
  for (const { line, column, message } of holdsOwnCode ? timing.warnings : []) {
    const place = { file: page.file, offset: page.file.offsetOf({ line, column }) };
    findings.push([place, { kind: "note", message, advice: "change that and migrate again, to have more modules" }]);
  }

  for (const { why, ...place } of page.tags.some(becomesModule) ? timing.doubts : []) {
    const message = `this library ${why} here, which would go wrong if a module led to that`;
    findings.push([
      place,
      { kind: "attention", message, advice: "check that the program does not use this part as it loads" },
    ]);
  }

  const blocking = page.tags.filter(({ timing, kind }) => timing === "blocking" && kind !== "nomodule");
  const first = blocking.findIndex(becomesModule);
  const deferred = page.tags.filter(({ timing, kind }) => timing === "defer" && kind !== "nomodule");
  const steps: Step[] = [];
  for (const tag of [...(first < 0 ? [] : blocking.slice(first)), ...deferred]) {
    const last = steps.at(-1);
    if (writers.includes(tag)) {
      const message =
        "this writes into the page as it is parsed, so it stays classic and now runs before the scripts above it";
      findings.push([
        placeOf(tag),
        { kind: "attention", message, advice: "check that its text does not depend on them" },
      ]);
    } else if (!becomesModule(tag)) steps.push({ kept: tag });
    else if (last && "migrated" in last) last.migrated.push(tag);
    else steps.push({ migrated: [tag] });
    if (tag.kind === "remote" && tag.timing === "blocking") {
      const message = "this script from another host now has 'defer', so that it still runs after the modules";
      findings.push([
        placeOf(tag),
        { kind: "attention", message, advice: "check that it does not call document.write" },
      ]);
    }
  }
  for (const tag of page.tags) {
    const overtakes = tag.timing === "async" && first >= 0 && tag.range.start > blocking[first].range.start;
    if (overtakes) {
      const message = "this async script always ran after the scripts above it, and may now run before their modules";
      findings.push([placeOf(tag), { kind: "attention", message, advice: "give it 'defer' instead if it needs them" }]);
    } else if (tag.timing === "async" && scripts.has(tag) && !isExcluded(scripts.get(tag) as Script)) {
      const message = "this script stays a classic tag, as it is async and so has no place in the order";
      findings.push([
        placeOf(tag),
        { kind: "note", message, advice: "remove 'async' and migrate again, to have it as a module" },
      ]);
    }
  }
  return { scripts, steps, findings };
}
