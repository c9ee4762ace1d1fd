import type { ast } from "@gtkds/core-parser";
import { type Analysis, type Binding, isWrite } from "../analysis/model.ts";
import { isDeclaration, moduleName } from "../analysis/walk-dialect.ts";
import type { Lowering } from "../lowering.ts";
import type { Export } from "../plan.ts";
import { implicitGlobals } from "../script/globals.ts";
import { libraryOf, madeOnLoad } from "../script/library.ts";
import { settleNames } from "../script/settle-names.ts";
import { asksForCommonJs } from "../script/tool-names.ts";

/** The first three would change what the module is taken for. The last is set only in a UMD wrapper's other branch. */
const MISLEADING = ["default", "then", "__esModule", "exports"];

function exportOf(name: string, binding: Binding): Export {
  return binding.isGlobal ? { name, global: binding.name } : { name, local: binding.output };
}

function nameDeclaredBy(node: ast.Node): ast.Identifier | null | undefined {
  const declaration = node as ast.DialectClass | ast.FunctionDeclaration;
  return declaration.type === "DialectClass" ? declaration.path[0] : isDeclaration(node) ? declaration.id : undefined;
}

/** Undeclared names that the top level assigns to. */
function assignedGlobals({ atTopLevel }: Analysis): string[] {
  const assigned = atTopLevel.filter(({ binding, use, context }) => !binding && !context.strict && isWrite(use));
  return assigned.map(({ node }) => node.name);
}

/**
 * Checks the script's own `export`s, and returns by name what each exports: a variable, or the name of a global. One
 * that stays in the text has neither.
 */
export function lowerExportStatements(lowering: Lowering): ReadonlyMap<string, Binding | string | undefined> {
  const exports = new Map<string, Binding | string | undefined>();
  for (const { node, context } of lowering.analysis.exports) {
    const add = (name: string, at: ast.Node, local?: ast.Identifier): void => {
      if (exports.has(name)) lowering.report(context, at, { code: "export-duplicate", details: [name] });
      const binding = local && context.scope.lookUp(local.name);
      if (local && !binding && !lowering.need(implicitGlobals).has(local.name)) {
        const suggestion = lowering.suggestions.for(local.name, context);
        lowering.report(context, local, { code: "export-undeclared", details: [local.name], suggestion });
      }
      exports.set(name, binding ?? local?.name);
    };
    const dropKeywords = ({ start }: ast.Node): void =>
      lowering.add(context, { kind: "remove", range: { start: node.start, end: start } });

    if (node.type === "ExportAllDeclaration") {
      if (node.exported) add(moduleName(node.exported), node.exported);
    } else if (node.type === "ExportDefaultDeclaration") {
      const id = nameDeclaredBy(node.declaration);
      add("default", node, id ?? undefined);
      if (id) dropKeywords(node.declaration);
    } else if (node.declaration) dropKeywords(node.declaration);
    else {
      for (const { exported, local } of node.specifiers)
        add(moduleName(exported), exported, node.source ? undefined : (local as ast.Identifier));
      if (!node.source) lowering.add(context, { kind: "remove-statement", range: node });
    }
  }
  return exports;
}

/** Every top-level name is exported, from one list at the end, and so is what the top level makes global. */
export function lowerExports(lowering: Lowering): void {
  lowering.need(settleNames);
  const { analysis, settings, plan } = lowering;
  if (settings.commonJs) return;
  const exports = new Map<string, Export | null>();
  for (const [name, local] of lowering.need(lowerExportStatements))
    exports.set(name, typeof local === "string" ? { name, global: local } : local ? exportOf(name, local) : null);
  for (const binding of analysis.top.body.bindings?.values() ?? []) {
    const { name, kind } = binding;
    if (kind !== "import" && kind !== "host" && !exports.has(name)) exports.set(name, exportOf(name, binding));
  }
  // A UMD wrapper fills the `exports` of a `cjs` bundle itself, and what we guess at must not overwrite that.
  const guesses = settings.bundleFormat !== "cjs-entry" || !asksForCommonJs(lowering);
  const made = guesses ? lowering.need(madeOnLoad).filter((name) => !MISLEADING.includes(name)) : [];
  const inferred = new Set<string>();
  for (const name of [...assignedGlobals(analysis), ...settings.exports, ...made]) {
    if (exports.has(name)) continue;
    const binding = analysis.top.body.bindings?.get(name);
    // A script that gives the global object an `assert` means that one, and not the host library's.
    const isOwn = binding && !(binding.kind === "host" && made.includes(name));
    exports.set(name, isOwn ? exportOf(name, binding) : { name, global: name });
    inferred.add(name);
  }
  // An export named `then` would make `import()` take the module for a promise.
  if (settings.purpose !== "build") exports.delete("then");
  plan.exports = [...exports.values()].filter((entry) => entry !== null);
  if (!settings.dialect && guesses && !exports.has("default")) plan.library = libraryOf(plan.exports, inferred);
}
