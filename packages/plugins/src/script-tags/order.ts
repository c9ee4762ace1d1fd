// A build joins all of a page's own modules into one, and moves its tag to the end of the head. The deferred tags that
// it leaves alone stay where they are, so these two functions keep the old order between those and the page's scripts.

import { editPage, type Page, type ScriptTag, type Timing } from "@gtkds/page";

/** The scripts that the joined module could not run in their turn, each with why. */
export function outOfTurn(page: Page, timing: Timing, isBundled: (tag: ScriptTag) => boolean): Map<ScriptTag, string> {
  const moves = (tag: ScriptTag): boolean => tag.kind === "classic" && !timing.classic.has(tag);
  const deferred = page.tags.filter((tag) => tag.timing === "defer" && tag.kind !== "nomodule");
  const first = deferred.findIndex((tag) => !moves(tag) && !isBundled(tag));
  if (first < 0) return new Map();
  const later = deferred.slice(first);
  const line = page.file.locate(later[0].range.start).line;
  const all = later.some(isBundled) ? page.tags : later;
  const why = `would not keep its turn with the deferred script at line ${line}, as Vite joins a page's modules`;
  return new Map(all.filter(moves).map((tag) => [tag, why]));
}

/** Moves the tags of the bundle ahead of every other deferred tag. */
export function withBundleFirst(page: Page, isOfBundle: (tag: ScriptTag) => boolean): Uint8Array {
  const first = page.tags.find((tag) => tag.timing === "defer" && !isOfBundle(tag));
  const start = first?.range.start ?? page.file.text.length;
  const late = page.tags.filter((tag) => isOfBundle(tag) && tag.range.start > start);
  return editPage(
    page,
    late.flatMap(({ range }) => [
      { range: { start, end: start }, text: page.file.text.slice(range.start, range.end) },
      { range, text: "" },
    ]),
  );
}
