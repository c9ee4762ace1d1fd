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

function sharedConstants(plan: ModulePlan, scope: ModuleScope, files: string[], table: string): string[] {
  const statements: string[] = [];
  if (scope.used.global) statements.push(`const ${scope.global} = globalThis;`);
  if (scope.used.places)
    statements.push(
      `const ${scope.places} = ${scope.helper("placeTable")}([${files.map(quote).join(", ")}], ${table});`,
    );
  if (scope.used.warn)
    statements.push(`const ${scope.warn} = ${scope.helper("warner")}(${scope.places}, ${quote(plan.warnings)});`);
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
  const { files, literal } = placeTable(scope.used.places ? plan.places : []);
  const hole = scope.names.fixed("table");
  const constants = sharedConstants(plan, scope, files, hole);
  const helpers =
    scope.helpers.size === 0 ? "" : runtime === "inline" ? inlineRuntime(scope) : runtimeImport(scope, staysCommonJs);
  // The rewrites are made for strict code, and only some bundlers make CommonJS strict.
  const directive = staysCommonJs ? '"use strict";' : "";
  const outline = asLines([directive, helpers, ...constants, ...scope.functions.values(), ...opening]);
  // The table can be megabytes, so it goes in last, and is never copied.
  const at = outline.lastIndexOf(`], ${hole})`) + "], ".length;
  const prologue = scope.used.places ? outline.slice(0, at) + literal + outline.slice(at + hole.length) : outline;
  return { prologue, prologueLines: outline.split("\n").length - 1, epilogue };
}
