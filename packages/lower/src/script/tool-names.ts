import type { ast } from "@gtkds/core-parser";
import { isWrite, type Reference } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import { staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { implicitGlobals, placeGlobals } from "./globals.ts";
import { madeOnLoad } from "./library.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "typeof-exports": { node: ast.Node };
  }
}

const COMMONJS_NAMES: ReadonlySet<string> = new Set(["module", "exports", "require"]);

/** Free names whose meaning a bundler or a minifier takes for granted. No script can change the five that are left out. */
const KNOWN_TO_TOOLS: ReadonlySet<string> = new Set([
  ...[...STANDARD_GLOBALS].filter((name) => !["undefined", "NaN", "Infinity", "eval", "globalThis"].includes(name)),
  ..."AggregateError BigInt64Array BigUint64Array WeakRef Buffer process global define __dirname __filename".split(" "),
  ...COMMONJS_NAMES,
]);

/** Whether the script asks for what only a CommonJS file is given, as a UMD wrapper does. */
export function asksForCommonJs({ analysis }: Lowering): boolean {
  return analysis.undeclared.some(({ node }) => node.name === "module" || node.name === "exports");
}

/**
 * Where the format is not known yet, the three names stay free, in case it is `cjs`. But Rollup's `iife` has a parameter
 * called `exports`, which a UMD wrapper must not take for CommonJS. It has no `module`, and that tells the two apart.
 */
export function hideExportsOfIife(lowering: Lowering): void {
  const { analysis, settings } = lowering;
  if (settings.bundleFormat !== "any") return;
  for (const { node, parent, use, context, detours } of analysis.undeclared) {
    if (node.name === "exports" && use === "typeof" && !detours && !context.scope.lookUp("module"))
      lowering.add(context, { kind: "typeof-exports", node: parent });
  }
}

/** `Math.floor` */
function memberPath({ node, parent }: Reference): string | undefined {
  const isObject = parent.type === "MemberExpression" && parent.object === node;
  return isObject ? `${node.name}.${staticKey(parent.property, parent.computed)}` : undefined;
}

/**
 * Tells which uses of a global must be spelled as a property of the global object, where no tool knows what it is.
 * A minifier drops `new Map();` and folds `parseFloat("2")`, also if the script has its own. A bundler hands out its
 * own `module`, and follows a `require` in a branch that never runs.
 */
export function hiddenFromTools(lowering: Lowering): (name: string, reference?: Reference) => boolean {
  const { analysis, settings } = lowering;
  const { bundleFormat, commonJs } = settings;
  lowering.need(placeGlobals);
  const names = new Set<string>();
  for (const name of KNOWN_TO_TOOLS) if (analysis.top.body.bindings?.get(name)?.isGlobal) names.add(name);
  for (const name of [...lowering.need(implicitGlobals), ...lowering.need(madeOnLoad)]) {
    // `exports = module.exports = …` declares nothing, and a `cjs` bundle must go on giving those.
    if (KNOWN_TO_TOOLS.has(name) && !COMMONJS_NAMES.has(name)) names.add(name);
  }
  if (bundleFormat === "es" && !commonJs) for (const name of COMMONJS_NAMES) names.add(name);

  const replacedMembers = new Set<string | undefined>();
  for (const reference of bundleFormat ? analysis.undeclared : []) {
    const { node, outerUse } = reference;
    if (outerUse && isWrite(outerUse) && STANDARD_GLOBALS.has(node.name) && node.name !== "globalThis")
      replacedMembers.add(memberPath(reference));
  }
  return (name, reference) =>
    names.has(name) ||
    (replacedMembers.size > 0 && reference?.use === "object" && replacedMembers.has(memberPath(reference)));
}
