import { type Diagnostics, placeOf } from "@gtkds/core-parser";
import type { Analysis, Reference } from "../analysis/model.ts";
import type { Suggestions } from "../analysis/suggestions.ts";
import type { KnownGlobals } from "./known-globals.ts";

const MOST_OTHER_PLACES = 5;
/** To search the globals for a near name takes about a millisecond, so only this many names get a search. */
const MOST_SEARCHES = 1000;

function otherPlacesNote(uses: Reference[]): string[] {
  const [, ...others] = new Set(uses.map(({ node, context }) => placeOf(context.inclusion.file, node.start)));
  const more = others.length > MOST_OTHER_PLACES ? ` and ${others.length - MOST_OTHER_PLACES} more` : "";
  return others.length > 0 ? [`also used at ${others.slice(0, MOST_OTHER_PLACES).join(", ")}${more}`] : [];
}

/** Reports each member that is used without `this`, and each other name that is declared nowhere, once. */
export function checkNames(
  { references }: Analysis,
  known: KnownGlobals,
  suggestions: Suggestions,
  diagnostics: Diagnostics,
): void {
  const undeclared = new Map<string, Reference[]>();
  for (const reference of references) {
    const { node, binding, detours, context, use } = reference;
    // A `with` or an `eval` may supply any name.
    if (binding || detours || use === "typeof") continue;
    const { name } = node;
    const member = suggestions.member(name, context);
    if (member && known.isLikelyMember(reference)) {
      diagnostics.report(context.inclusion, node, { code: "member-without-this", details: [name], suggestion: member });
    } else if (known.has(name)) continue;
    else if (undeclared.has(name)) undeclared.get(name)?.push(reference);
    else undeclared.set(name, [reference]);
  }
  let searches = 0;
  for (const [name, uses] of undeclared) {
    const [{ node, context }] = uses;
    const suggestion = suggestions.for(name, context) ?? (searches++ < MOST_SEARCHES ? known.nearest(name) : undefined);
    const advice = suggestion ? [] : [`declare it, or write /* global ${name} */ if another script does`];
    const notes = [...otherPlacesNote(uses), ...advice];
    diagnostics.report(context.inclusion, node, { code: "undeclared-name", details: [name], suggestion, notes });
  }
}
