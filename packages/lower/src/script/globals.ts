import { type Analysis, type Binding, isTarget, isWrite } from "../analysis/model.ts";
import { staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Setups {
    "global-variables": { names: string[] };
  }
}

/** A script cannot shadow these at top level: `var undefined` declares nothing. */
const UNSHADOWABLE = ["undefined", "NaN", "Infinity"];

/** `var app = app || {}`: a top-level `var` that is read first expects to find a global. */
function readBeforeWritten({ atTopLevel, top }: Analysis): Binding[] {
  const firstUseReads = new Map<Binding, boolean>();
  for (const { binding, use } of atTopLevel) {
    if (binding?.scope !== top.body || use === "declare" || firstUseReads.has(binding)) continue;
    firstUseReads.set(binding, !isTarget(use) || use === "update" || use === "logical");
  }
  return [...firstUseReads]
    .filter(([binding, reads]) => reads && binding.inVarStatement && !binding.functions)
    .map(([binding]) => binding);
}

/** The names in `window.name`, `globalThis.name` and top-level `this.name`. */
function reachedOnGlobalObject({ references, undeclared, thisSites, top }: Analysis): string[] {
  const isDeclared = top.body.bindings?.has("window") || top.body.bindings?.has("globalThis");
  const sites = [
    ...thisSites.filter(({ context }) => context.owner.thisOwner === top),
    ...(isDeclared ? references : undeclared).filter(
      ({ node, binding }) => (node.name === "window" || node.name === "globalThis") && (!binding || binding.isGlobal),
    ),
  ];
  return sites.flatMap(({ node, parent }) =>
    parent.type === "MemberExpression" && parent.object === node
      ? (staticKey(parent.property, parent.computed) ?? [])
      : [],
  );
}

/** The undeclared names that non-strict code assigns to. */
export function implicitGlobals({ analysis }: Lowering): ReadonlySet<string> {
  const names = new Set<string>();
  for (const { use, context, node } of analysis.undeclared) if (!context.strict && isWrite(use)) names.add(node.name);
  return names;
}

/** Decides which top-level names are properties of the global object. */
export function placeGlobals({ analysis, settings, plan }: Lowering): void {
  const bindings = analysis.top.body.bindings ?? new Map<string, Binding>();
  const makeGlobal = (binding: Binding | undefined): void => {
    if (binding?.kind === "var") binding.isGlobal = true;
  };
  if (settings.scope === "global") for (const binding of bindings.values()) makeGlobal(binding);
  else {
    for (const binding of readBeforeWritten(analysis)) makeGlobal(binding);
    for (const name of [...UNSHADOWABLE, ...reachedOnGlobalObject(analysis)]) makeGlobal(bindings.get(name));
  }
  // In a row, each script declares its own as it starts.
  if (plan.row) return;
  const names = [...bindings.values()]
    .filter(({ isGlobal, functions }) => isGlobal && !functions)
    .map(({ name }) => name);
  if (names.length > 0) plan.top.setups.push({ kind: "global-variables", names });
}
