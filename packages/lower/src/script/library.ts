import { globalsMadeOnLoad } from "../analysis/load-time.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";
import type { Export } from "../plan.ts";
import { implicitGlobals, placeGlobals } from "./globals.ts";

/** A classic script's default export: the one of `members` if there is just one, or else an object of them all. */
export interface Library {
  members: Export[];
  /** Some members are made in one branch only, perhaps, so they are counted as the module runs. */
  isCounted: boolean;
}

declare module "../plan.ts" {
  interface ModulePlan {
    library?: Library;
    /** Every global that the program is seen to make. It is listed only for a bundler. */
    globals?: string[];
  }
}

/** What a library sets or fills in on a window, beside the global that it is. */
const WINDOWS_OWN =
  /^(?:on(?:load|unload|beforeunload|error|resize|scroll|message|hashchange|popstate|click|focus|blur|(?:key|mouse)[a-z]+)|(?:request|cancel)AnimationFrame|location|name|status|performance|window|self|global|exports)$/;

/** The globals that the program may make as it loads, other than by declaring them. */
export function madeOnLoad({ analysis, plan }: Lowering): string[] {
  return globalsMadeOnLoad(analysis, plan.program);
}

export function listGlobals(lowering: Lowering): void {
  const { analysis, settings, plan } = lowering;
  if (!settings.bundleFormat) return;
  lowering.need(placeGlobals);
  const declared = [...(analysis.top.body.bindings?.values() ?? [])].filter(({ isGlobal }) => isGlobal);
  plan.globals = [...declared.map(({ name }) => name), ...lowering.need(implicitGlobals), ...lowering.need(madeOnLoad)];
}

/** The default export of a classic script with these exports. `inferred` are those that it does not declare. */
export function libraryOf(exports: Export[], inferred: ReadonlySet<string>): Library {
  const isPlatforms = (name: string): boolean => STANDARD_GLOBALS.has(name) || WINDOWS_OWN.test(name);
  const own = exports.filter(({ name }) => !(inferred.has(name) && isPlatforms(name)));
  const members = own.length === 1 ? own : exports;
  return { members, isCounted: members.length > 1 && members.some(({ name }) => inferred.has(name)) };
}
