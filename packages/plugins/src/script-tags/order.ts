// A build joins all of a page's own modules into one bundle, and moves its tag to the end of the head. The deferred tags
// that it leaves alone stay where they are, so the bundle can have only one turn among them.

import { editPage, type Page, type ScriptTag, type Timing } from "@gtkds/page";

/** Where the bundle runs among a page's deferred tags. */
export interface Turn {
  /** How many deferred tags that are not bundled run before it. */
  after: number;
  /** The scripts that run at another time, and so cannot be part of it, each with why. */
  others: Map<ScriptTag, string>;
}

const deferredTags = ({ tags }: Page): ScriptTag[] =>
  tags.filter(({ timing, kind }) => timing === "defer" && kind !== "nomodule");

/** The bundle takes the turn of the page's first module, or else the first turn, which is that of the blocking scripts. */
export function turnOf(page: Page, timing: Timing, isBundled: (tag: ScriptTag) => boolean): Turn {
  const moves = (tag: ScriptTag): boolean => tag.kind === "classic" && !timing.classic.has(tag);
  const stays = (tag: ScriptTag): boolean => !moves(tag) && !isBundled(tag);
  const deferred = deferredTags(page);
  const after = deferred.slice(0, Math.max(deferred.findIndex(isBundled), 0)).findLastIndex(stays) + 1;
  const next = deferred.findIndex((tag, index) => index >= after && stays(tag));
  const blocking = after > 0 ? page.tags.filter((tag) => tag.timing === "blocking") : [];
  const others = [...blocking, ...deferred.slice(0, after), ...(next < 0 ? [] : deferred.slice(next))].filter(moves);
  const why = "could not keep its turn among the deferred scripts, as Vite joins all of a page's modules";
  return { after, others: new Map(others.map((tag) => [tag, why])) };
}

/** Moves the tags of the bundle, in a page that is built, to their turn. */
export function withBundleInTurn(page: Page, { after }: Turn, isOfBundle: (tag: ScriptTag) => boolean): Uint8Array {
  const others = deferredTags(page).filter((tag) => !isOfBundle(tag));
  const earliest = others[after - 1]?.range.end ?? 0;
  const latest = others[after]?.range.start ?? page.file.text.length;
  const edits = page.tags.filter(isOfBundle).flatMap(({ range }) => {
    const start = Math.min(Math.max(range.start, earliest), latest);
    if (start === range.start) return [];
    return [
      { range: { start, end: start }, text: page.file.text.slice(range.start, range.end) },
      { range, text: "" },
    ];
  });
  return editPage(page, edits);
}
