import type { ast } from "@gtkds/core-parser";
import { type Binding, isWrite, type Reference, type WrittenFunction } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import { referencesTo } from "../analysis/origins.ts";
import { runsOnce, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { type Access, accessToBinding } from "./access.ts";
import { blockLikeBodies } from "./block-like-bodies.ts";
import { selves } from "./self.ts";
import { settleNames } from "./settle-names.ts";
import { hiddenFromTools } from "./tool-names.ts";

/** `spelled` is the function, or with `isMaker` a function that returns it. */
interface GlobalFunction {
  name: string;
  spelled: string;
  isMaker: boolean;
}

/** What a function in a block needs before that block runs: its own name back, or a variable that keeps it. */
export interface FunctionStart {
  spelled: string;
  name: string | null;
  alias: string | null;
}

declare module "../plan.ts" {
  interface Rewrites {
    "block-function": {
      node: ast.FunctionNode;
      spelled: string;
      braces: boolean;
      start: FunctionStart | null;
      hoister: string | null;
    };
    "block-start": { block: ast.BlockStatement | ast.SwitchStatement; start: FunctionStart };
    "global-function": { node: ast.FunctionNode; maker: string };
  }
  interface Setups {
    "global-functions": { functions: GlobalFunction[] };
    "name-function": { spelled: string; name: string };
    hoister: { name: string; target: Access };
  }
}

/** The function that assigns to the `var` of a function in a block. In the block, the function's own name hides it. */
function hoisterFor(lowering: Lowering, info: WrittenFunction, hoisters: Map<Binding, string>): string | null {
  const variable = lowering.analysis.hoistedFunctions.get(info);
  if (!variable || (!variable.isUsed && variable.scope.parent)) return null;
  if (!hoisters.has(variable)) {
    const name = lowering.names.derived(variable.name, "hoist");
    hoisters.set(variable, name);
    lowering
      .bodyOf(variable.scope.owner)
      .setups.push({ kind: "hoister", name, target: accessToBinding(lowering, variable, false) });
    lowering.declare(variable);
  }
  return hoisters.get(variable) as string;
}

/** The keys that the program writes on what may be the global object. `undefined` stands for a computed one. */
function keysWrittenToGlobals({ analysis }: Lowering): ReadonlySet<string | undefined> {
  const keys = new Set<string | undefined>();
  for (const { node, use, object, context } of analysis.members) {
    const isGiven = object ? object.binding?.kind !== "var" : node.object.type === "ThisExpression";
    if (isWrite(use) && (node.computed ? isGiven && runsOnce(analysis, context) : object || isGiven))
      keys.add(staticKey(node.property, node.computed));
  }
  return keys;
}

/**
 * A module's own declaration hides the global of its name, which another script may replace. That does no harm if the
 * program never names the function, or does so only to store it as a method while it loads.
 */
function canStayDeclared(lowering: Lowering, binding: Binding): boolean {
  const { analysis, plan, settings } = lowering;
  const { name, writes, functions } = binding;
  // A row's scripts are blocks, and a bundler would take the name for the module's own in the code that it adds.
  if (plan.row || settings.bundleFormat || writes > 0 || functions?.length !== 1 || analysis.evals.length > 0)
    return false;
  if (STANDARD_GLOBALS.has(name) || lowering.need(hiddenFromTools)(name)) return false;
  const uses = referencesTo(binding);
  const isStored = ({ node, parent, context }: Reference): boolean =>
    context.owner === analysis.top &&
    parent.type === "AssignmentExpression" &&
    parent.right === node &&
    parent.left.type === "MemberExpression";
  if (uses.length === 0 || !uses.every(isStored)) return uses.length === 0;
  const keys = lowering.need(keysWrittenToGlobals);
  return !keys.has(name) && !keys.has(undefined);
}

/** Functions that are declared twice, in a block, as a branch, under a label, as globals, or with a new name. */
export function lowerFunctions(lowering: Lowering): void {
  lowering.need(settleNames);
  const hasBlockLikeBody = lowering.need(blockLikeBodies);
  const functionNames = lowering.need(selves);
  const { analysis, names } = lowering;
  const hoisters = new Map<Binding, string>();
  const declareGlobal = ({ outside }: WrittenFunction, global: GlobalFunction): void => {
    const setups = lowering.setupsOf(analysis.top, outside.inclusion);
    if (setups[0]?.kind === "global-functions") setups[0].functions.push(global);
    else setups.unshift({ kind: "global-functions", functions: [global] });
  };
  for (const info of analysis.functions) {
    const { node, binding, outside } = info;
    if (!binding || !node.id) continue;
    const { name, scope } = binding;
    const isOverridden = binding.functions !== null && binding.functions.at(-1) !== info;
    if (!isOverridden && functionNames.keepsOwnName(binding)) {
      if (canStayDeclared(lowering, binding)) {
        declareGlobal(info, { name, spelled: name, isMaker: false });
        continue;
      }
      const maker = functionNames.declaredName(binding);
      lowering.add(outside, { kind: "global-function", node, maker });
      declareGlobal(info, { name, spelled: maker, isMaker: true });
      continue;
    }
    const isUnused = isOverridden && (scope.kind !== "body" || hasBlockLikeBody(scope.owner));
    const spelled = isUnused ? names.fresh("unused", name) : functionNames.declaredName(binding);
    const needsName = spelled !== name && !isOverridden;
    if (spelled !== name) lowering.add(outside, { kind: "rename", node: node.id, spelled });

    if (binding.kind === "block-function") {
      const alias = functionNames.blockAliasOf(info);
      const start = needsName || alias ? { spelled, name: needsName ? name : null, alias } : null;
      const { block } = scope;
      if (start && block) lowering.add(block.context, { kind: "block-start", block: block.node, start });
      lowering.add(outside, {
        kind: "block-function",
        node,
        spelled: binding.output,
        braces: info.holder !== null,
        start: block ? null : start,
        hoister: hoisterFor(lowering, info, hoisters),
      });
    } else if (!needsName) continue;
    else if (binding.kind === "own-name")
      lowering.add(outside, { kind: "named-expression", node, added: null, name: { text: name } });
    else if (binding.isGlobal) declareGlobal(info, { name, spelled, isMaker: false });
    else if (scope.owner.kind !== "initializer")
      lowering.setupsOf(scope.owner, outside.inclusion).push({ kind: "name-function", spelled, name });
  }
  for (const { node, context } of analysis.labelledFunctions) {
    lowering.add(context, { kind: "remove", range: { start: node.start, end: node.body.start } });
  }
}
