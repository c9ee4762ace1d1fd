import type { Script } from "@gtkds/core-parser";
import { lowerExports } from "../dialect/exports.ts";
import type { Lowering } from "../lowering.ts";
import { settleNames } from "../script/settle-names.ts";
import { exposedNames } from "./exposed-names.ts";
import { type RowName, separateScripts } from "./separate-scripts.ts";

/** `exported` is the variable of the module that gets each value too. */
interface SharedVariable {
  name: string;
  spelled: string;
  isConstant: boolean;
  exported: string | null;
}

declare module "../plan.ts" {
  interface Setups {
    share: { table: string; variables: SharedVariable[] };
    /** Those in `insisted` take the place of a property that the global object has already. */
    expose: { table: string; names: string[]; insisted: string[] };
    "replace-function": { target: string; spelled: string };
  }
}

/** What an engine does before a script's first statement: it makes the names that the script declares. */
export function lowerScriptStarts(lowering: Lowering): void {
  const separation = lowering.need(separateScripts);
  const { row } = lowering.plan;
  if (!row || !separation) return;
  lowering.need(settleNames);
  lowering.need(lowerExports);
  const { table, starts } = row;
  const exportedLocals = new Set(lowering.plan.exports.flatMap((entry) => ("local" in entry ? entry.local : [])));
  const exposed = row.isInPage ? exposedNames(lowering, [...separation.names.values()]) : new Set();
  const declared = new Map<Script, RowName[]>([...row.emitted].map((script) => [script, []]));
  for (const name of separation.names.values()) for (const script of name.declarers) declared.get(script)?.push(name);

  for (const [script, names] of declared) {
    const setups = starts[script.index];
    const globals = names.filter(({ binding, home }) => binding.isGlobal && !(binding.functions && home === script));
    if (globals.length > 0)
      setups.push({ kind: "global-variables", names: globals.map(({ binding }) => binding.name) });

    const shared = names.filter(({ isShared, home }) => isShared && home === script);
    const variables = shared.map(({ binding: { name, output, kind }, isLiveExport }) => {
      row.shared.set(output, name);
      const exported = isLiveExport && exportedLocals.has(output) ? lowering.names.derived(name, "export") : null;
      return { name, spelled: output, isConstant: kind === "const", exported };
    });
    if (variables.length > 0) setups.push({ kind: "share", table, variables });

    const reachable = shared.filter((name) => exposed.has(name));
    if (reachable.length === 0) continue;
    const namesIf = (isUsed: boolean): string[] =>
      reachable.filter(({ isUsedOutside }) => isUsedOutside === isUsed).map(({ binding }) => binding.name);
    setups.push({ kind: "expose", table, names: namesIf(false), insisted: namesIf(true) });
  }
  for (const { script, variable, copy } of separation.replacements) {
    starts[script.index].push({ kind: "replace-function", target: variable.output, spelled: copy.output });
  }
}
