import type { ast } from "@gtkds/core-parser";
import type { Binding, WrittenFunction } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import type { GlobalFunction } from "../plan.ts";
import { accessToBinding, keepsOwnName } from "./access.ts";

/** The name of a function declaration in the output. A global's must differ, or the module's binding would hide it. */
export function declaredName({ names }: Lowering, binding: Binding): string {
  return binding.isGlobal ? names.derived(binding.name, "global") : binding.output;
}

/** The output's names for plain parameters. Of two with one name, only the last can be reached. */
export function parameterNames({ names }: Lowering, { node, parameters }: WrittenFunction): string[] {
  const written = node.params.map((parameter) => (parameter as ast.Identifier).name);
  return written.map((name, index) =>
    written.includes(name, index + 1)
      ? names.derived(name, `hidden${index}`)
      : (parameters.lookUp(name) as Binding).output,
  );
}

function renameRepeatedParameters(lowering: Lowering, info: WrittenFunction): void {
  const { params } = info.node;
  if (info.body !== info.parameters || params.length < 2) return;
  if (params.every((node) => info.body.bindings?.get((node as ast.Identifier).name)?.node === node)) return;
  for (const [index, spelled] of parameterNames(lowering, info).entries()) {
    const node = params[index] as ast.Identifier;
    lowering.add(info.outside, { kind: "rename", node, spelled });
    lowering.renamedParameters.add(node);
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

/** Functions that are declared twice, in a block, as a branch, under a label, as globals, or with a new name. */
export function lowerFunctions(lowering: Lowering): void {
  const { analysis, names, plan } = lowering;
  const hoisters = new Map<Binding, string>();
  const globals: GlobalFunction[] = [];
  for (const info of analysis.functions) {
    const { node, binding, outside } = info;
    renameRepeatedParameters(lowering, info);
    if (!binding || !node.id) continue;
    const { name, scope } = binding;
    const isOverridden = binding.functions !== null && binding.functions.at(-1) !== info;
    if (!isOverridden && keepsOwnName(lowering, binding)) {
      const maker = declaredName(lowering, binding);
      lowering.add(outside, { kind: "global-function", node, maker });
      globals.push({ name, spelled: maker, isMaker: true });
      continue;
    }
    const isUnused = isOverridden && (scope.kind !== "body" || lowering.hasBlockLikeBody(scope.owner));
    const spelled = isUnused ? names.fresh("unused", name) : declaredName(lowering, binding);
    const needsName = spelled !== name && !isOverridden;
    if (spelled !== name) lowering.add(outside, { kind: "rename", node: node.id, spelled });

    if (binding.kind === "block-function") {
      const alias = lowering.blockAliases.get(info) ?? null;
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
    else if (binding.kind === "own-name") lowering.add(outside, { kind: "named-expression", node, added: null, name });
    else if (binding.isGlobal) globals.push({ name, spelled, isMaker: false });
    else if (scope.owner.kind !== "initializer")
      lowering.bodyOf(scope.owner).setups.push({ kind: "name-function", spelled, name });
  }
  if (globals.length > 0) plan.top.setups.unshift({ kind: "global-functions", functions: globals });
  for (const { node, context } of analysis.labelledFunctions) {
    lowering.add(context, { kind: "remove", range: { start: node.start, end: node.body.start } });
  }
}
