import type { ModulePlan } from "@gtkds/lower";
import { commonJsParts } from "./commonjs-frame.ts";
import { bracketText, openingStatements } from "./emit/body.ts";
import { quote } from "./emit/emitter.ts";
import { exportStatements } from "./export-frame.ts";
import type { GenerateSettings } from "./generate.ts";
import { inlineRuntime } from "./inline-runtime.ts";
import type { ModuleScope } from "./module-scope.ts";
import { placeTable } from "./place-table.ts";

export const RUNTIME_SPECIFIER = "gtkds/runtime";

export interface ModuleFrame {
  prologue: string;
  prologueLines: number;
  epilogue: string;
}

/** Each is one line. The tables in them can be megabytes, so they are never searched, nor copied by a `join`. */
function sharedConstants(plan: ModulePlan, scope: ModuleScope): string[] {
  const { used, checkTable } = scope;
  const statements: string[] = [];
  if (used.global) statements.push(`const ${scope.global} = globalThis;`);
  if (used.places)
    statements.push(`const ${scope.places} = ${scope.helper("placeTable")}(${placeTable(plan.places)});`);
  // Each use of a `const` from a function would test that it has been set, and make the function longer.
  if (used.warn)
    statements.push(`var ${scope.warn} = ${scope.helper("warnings")}(${quote(plan.warnings)}, ${checkTable.literal});`);
  return statements;
}

function runtimeImport({ helpers }: ModuleScope, staysCommonJs: boolean): string {
  const list = [...helpers].map(([name, local]) => `${name}${staysCommonJs ? ":" : " as"} ${local}`).join(", ");
  return staysCommonJs
    ? `const { ${list} } = require("${RUNTIME_SPECIFIER}");`
    : `import { ${list} } from "${RUNTIME_SPECIFIER}";`;
}

const asLines = (parts: string[]): string => parts.map((part) => (part ? `${part}\n` : "")).join("");

/** What goes before and behind the script. Call it last: it declares only what the rewrites asked `scope` for. */
export function moduleFrame(
  plan: ModulePlan,
  scope: ModuleScope,
  { runtime, sourceUrl }: GenerateSettings,
): ModuleFrame {
  const { top, commonJs } = plan;
  const staysCommonJs = commonJs?.staysCommonJs === true;
  const brackets = top.brackets.map((bracket) => bracketText(scope, bracket));
  const [head, tail] = commonJs ? commonJsParts(scope, commonJs, sourceUrl ?? "") : ["", ""];
  const opening = [...brackets.map(({ enter }) => enter), ...openingStatements(scope, top), head];
  const epilogue = asLines([tail, ...brackets.map(({ leave }) => leave), exportStatements(plan, scope)]);
  const constants = sharedConstants(plan, scope);
  const helpers =
    scope.helpers.size === 0 ? "" : runtime === "inline" ? inlineRuntime(scope) : runtimeImport(scope, staysCommonJs);
  // The rewrites are made for strict code, and only some bundlers make CommonJS strict.
  const directive = staysCommonJs ? '"use strict";' : "";
  const before = asLines([directive, helpers]);
  const behind = asLines([...scope.functions.values(), ...opening]);
  const prologue = constants.reduce((text, constant) => `${text}${constant}\n`, before) + behind;
  return { prologue, prologueLines: (before + behind).split("\n").length - 1 + constants.length, epilogue };
}
