import type { CallerSearch } from "./callers.ts";
import { codeOf, type Place, textOf } from "./code-index.ts";
import { around, isFunction, lastName, memberOn } from "./syntax.ts";

/** A selector for script tags, unless it asks for a type, as one for templates does. */
export const SELECTS_SCRIPTS = /(?:^|[\s,>+~])script(?![\w-]|\[type(?!.*javascript))/i;

const TAKES_THE_LAST = /length\s*-\s*1|-\s*1\s*\]|[)\]]\.pop\(|\.last\(|:last|\(\s*-1\s*\)/;
const READS_ADDRESS = /\.src\b|["']src["']|\[src\b/;
const WANTS_ANOTHER_TYPE = /\.type\s*===?\s*["']text\/(?!javascript)/;

/** The code that uses what a search has found: its own function, or the callers of one that only returns it. */
function codeUsing(found: Place, search: CallerSearch): string {
  const fn = around(found, isFunction);
  if (!fn) return codeOf(found.inclusion);
  const callers = found.parent?.node.type === "ReturnStatement" ? search.plainCallers(fn) : [];
  const blockAround = (caller: Place): string => {
    const block = around(caller, ({ type }) => type === "BlockStatement");
    return block ? textOf(block) : codeOf(caller.inclusion);
  };
  return [textOf(fn), ...callers.map(blockAround)].join("\n");
}

/**
 * How code that has listed the page's script tags picks one: the `last`, which is its own while the page is parsed, or
 * by its `address`. Nothing means that no tag of a classic script is wanted.
 */
export function howTagIsPicked(found: Place, search: CallerSearch): "last" | "address" | undefined {
  // Loaders ask for the first script only to have a place where they can put another.
  const item = memberOn(found);
  const asked = item && lastName((memberOn(item) ?? item).node);
  if (item && lastName(item.node) === "0" && !/^(?:src|getAttribute|dataset)$/.test(asked ?? "")) return undefined;
  const code = codeUsing(found, search);
  if (TAKES_THE_LAST.test(code)) return "last";
  return READS_ADDRESS.test(code) && !WANTS_ANOTHER_TYPE.test(code) ? "address" : undefined;
}
