import type { Program, Script } from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";

const MODULE_STATEMENT = /^(?:Import|Export\w+)Declaration$/;

/** The scripts that no browser could run as they are written, so that even a classic tag needs them compiled. */
export function dialectScripts({ scripts }: Program, analysis: Analysis): Set<Script> {
  const isDialect = ({ roots }: Script): boolean =>
    roots.length > 1 ||
    roots.some(
      ({ file, tree }) => file.path.endsWith(".ds") || tree.body.some(({ type }) => MODULE_STATEMENT.test(type)),
    );
  const hostNames = analysis.references.filter(({ binding }) => binding?.kind === "host");
  const sites = [...analysis.classes, ...analysis.includes, ...analysis.unitTests, ...hostNames];
  return new Set([...scripts.filter(isDialect), ...sites.map(({ context }) => context.inclusion.script)]);
}
