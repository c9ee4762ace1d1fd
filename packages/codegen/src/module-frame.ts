import * as t from "@babel/types";
import type { ModulePlan } from "@gtkds/lower";
import { bracketText, openingStatements } from "./emit/body.ts";
import { inlineRuntime } from "./inline-runtime.ts";
import type { ModuleScope } from "./module-scope.ts";
import { placeTable } from "./place-table.ts";
import { call, constant, print, string } from "./print.ts";

export const RUNTIME_SPECIFIER = "gtkds/runtime";

export interface ModuleFrame {
  prologue: string;
  prologueLines: number;
  epilogue: string;
}

/** `const count_$export = _$global.count; export { count_$export as count, Cart };` */
function exportStatements({ exports, row }: ModulePlan, scope: ModuleScope): t.Statement[] {
  const statements: t.Statement[] = [];
  const copied = new Set<string>();
  const specifiers = exports.map((entry) => {
    const copiedName = "global" in entry ? entry.global : row?.shared.get(entry.local);
    const local = copiedName ? scope.names.derived(copiedName, "export") : (entry as { local: string }).local;
    if (copiedName && !copied.has(local)) {
      copied.add(local);
      const value =
        row && "local" in entry
          ? call(scope.helper("sharedValue"), t.identifier(row.table), string(copiedName))
          : t.memberExpression(t.identifier(scope.global), t.identifier(copiedName));
      statements.push(constant(local, value));
    }
    return t.exportSpecifier(
      t.identifier(local),
      t.isValidIdentifier(entry.name, false) ? t.identifier(entry.name) : string(entry.name),
    );
  });
  // Even an empty list tells a bundler that this is no CommonJS file.
  return [...statements, t.exportNamedDeclaration(null, specifiers)];
}

function sharedConstants(plan: ModulePlan, scope: ModuleScope, files: string[], table: t.Identifier): t.Statement[] {
  const statements: t.Statement[] = [];
  if (scope.used.global) statements.push(constant(scope.global, t.identifier("globalThis")));
  if (scope.used.places) {
    statements.push(
      constant(scope.places, call(scope.helper("placeTable"), t.arrayExpression(files.map(string)), table)),
    );
  }
  if (scope.used.warn) {
    statements.push(
      constant(scope.warn, call(scope.helper("warner"), t.identifier(scope.places), string(plan.warnings))),
    );
  }
  return statements;
}

function runtimeImport({ helpers }: ModuleScope): string {
  const specifiers = [...helpers].map(([name, local]) => t.importSpecifier(t.identifier(local), t.identifier(name)));
  return print(t.importDeclaration(specifiers, string(RUNTIME_SPECIFIER)));
}

const asLines = (parts: string[]): string => parts.map((part) => (part ? `${part}\n` : "")).join("");

/** What goes before and behind the script. Call it last: it declares only what the rewrites asked `scope` for. */
export function moduleFrame(plan: ModulePlan, scope: ModuleScope, runtime: "inline" | "import"): ModuleFrame {
  const brackets = plan.top.brackets.map((bracket) => bracketText(scope, bracket));
  const opening = [...brackets.map(({ enter }) => enter), ...openingStatements(scope, plan.top)];
  // Nothing imports a page's modules, and one without an `export` can be wrapped as a classic script too.
  const exports = plan.row?.isInPage ? "" : print(t.program(exportStatements(plan, scope)));
  const epilogue = asLines([...brackets.map(({ leave }) => leave), exports]);
  const { files, literal } = placeTable(scope.used.places ? plan.places : []);
  const hole = t.identifier(scope.names.fixed("table"));
  const constants = print(t.program(sharedConstants(plan, scope, files, hole)));
  const helpers = scope.helpers.size === 0 ? "" : runtime === "inline" ? inlineRuntime(scope) : runtimeImport(scope);
  const outline = asLines([helpers, constants, ...scope.functions.values(), ...opening]);
  // The table can be megabytes, so it goes in last, and is never copied.
  const at = outline.lastIndexOf(`], ${hole.name})`) + "], ".length;
  const prologue = scope.used.places ? outline.slice(0, at) + literal + outline.slice(at + hole.name.length) : outline;
  return { prologue, prologueLines: outline.split("\n").length - 1, epilogue };
}
