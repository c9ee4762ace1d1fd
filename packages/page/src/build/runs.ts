import type { PageEdit } from "../edit-page.ts";
import { attributeOf } from "../markup.ts";
import type { Page, ScriptTag } from "../model.ts";
import type { Timing } from "../timing/classic-tags.ts";

/** Scripts that become one file, and so one tag. */
export interface Run {
  tags: ScriptTag[];
  /** Where its tag goes: at the end of this range, which is that of one of `tags` or is empty. */
  range: PageEdit["range"];
  /** The attribute that its tag needs to keep its turn. */
  waits?: "defer" | "async";
}

/** Groups the tags that move. One that does not ends a group, as does one for which `joins` is false. */
function groups(
  tags: ScriptTag[],
  timing: Timing,
  joins: (last: ScriptTag, next: ScriptTag) => boolean,
): ScriptTag[][] {
  const found: ScriptTag[][] = [];
  let last: ScriptTag | undefined;
  for (const tag of tags) {
    const moves = tag.kind === "classic" && !timing.classic.has(tag);
    if (moves && last && !timing.endsRun.has(last) && joins(last, tag)) found[found.length - 1].push(tag);
    else if (moves) found.push([tag]);
    last = moves ? tag : undefined;
  }
  return found;
}

const lastOf = (tags: ScriptTag[]): ScriptTag => tags[tags.length - 1];

/**
 * Modules run after parsing, in the order of their tags and of the `defer` scripts among them. So the scripts that
 * blocked the parser get a tag ahead of all those, wherever they stood.
 */
export function moduleRuns(page: Page, timing: Timing): Run[] {
  // A browser that runs modules skips these.
  const tags = page.tags.filter(({ kind }) => kind !== "nomodule");
  const withTiming = (wanted: ScriptTag["timing"]): ScriptTag[] => tags.filter((tag) => tag.timing === wanted);
  const blocking = groups(withTiming("blocking"), timing, () => true);
  const deferred = groups(withTiming("defer"), timing, () => true);
  const firstBlocking = blocking[0]?.[0].range.start ?? page.file.text.length;
  // An async script may run late, but never before a script that blocked the parser ahead of it.
  const asyncRuns = groups(withTiming("async"), timing, () => false).map(
    ([tag]): Run => ({ tags: [tag], range: tag.range, waits: tag.range.start < firstBlocking ? "async" : undefined }),
  );
  const waiting = [withTiming("defer")[0], asyncRuns.find(({ waits }) => !waits)];
  const limit = Math.min(...waiting.map((first) => first?.range.start ?? page.file.text.length));
  const placeFor = (group: ScriptTag[]): Run["range"] =>
    group.findLast(({ range }) => range.start < limit)?.range ?? { start: limit, end: limit };
  return [
    ...blocking.map((group) => ({ tags: group, range: placeFor(group) })),
    ...deferred.map((group) => ({ tags: group, range: lastOf(group).range })),
    ...asyncRuns,
  ];
}

/** Classic tags run where they stand. Those that block are joined only if no markup stands between them. */
export function classicRuns(page: Page, timing: Timing): Run[] {
  const areNeighbours = (last: ScriptTag, next: ScriptTag): boolean =>
    page.file.text
      .slice(last.range.end, next.range.start)
      .replace(/<!--.*?-->/gs, "")
      .trim() === "";
  const joins = { blocking: areNeighbours, defer: () => true, async: () => false };
  return (["blocking", "defer", "async"] as const).flatMap((kind) =>
    groups(
      page.tags.filter((tag) => tag.timing === kind),
      timing,
      joins[kind],
    ).map((tags) => ({ tags, range: lastOf(tags).range, waits: kind === "blocking" ? undefined : kind })),
  );
}

/** A browser neither fetches nor runs a script of another type, so the tag keeps all else that it has. */
function disabled({ attributes, startTag }: ScriptTag, marks: string): PageEdit {
  const afterName = startTag.start + "<script".length;
  const type = attributes.get("type");
  const text = `type="text/plain"${marks}`;
  return type ? { range: type.range, text } : { range: { start: afterName, end: afterName }, text: ` ${text}` };
}

/** Puts the text in the run's place, and takes out its tags. Those that are `sought` stay, with `marks`, and do not run. */
export function editsFor({ tags, range }: Run, text: string, sought?: Set<ScriptTag>, marks = ""): PageEdit[] {
  const removals = tags.map((tag) => (sought?.has(tag) ? disabled(tag, marks) : { range: tag.range, text: "" }));
  return [{ range: { start: range.end, end: range.end }, text }, ...removals];
}

/** The page's Content-Security-Policy may ask the new tag for the nonce that the old ones had. */
export function nonceOf({ tags }: Run): string | undefined {
  return tags.map((tag) => attributeOf(tag, "nonce")).find((value) => value !== undefined);
}
