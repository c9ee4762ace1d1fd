import type { ast, Inclusion } from "@gtkds/core-parser";
import { isAnonymousDefinition } from "../analysis/queries.ts";
import { lowerExports } from "../dialect/exports.ts";
import type { Lowering } from "../lowering.ts";

/** An `import` or an `export … from`, which goes before the scripts. `locals` are the output's names for its specifiers. */
export interface LiftedStatement {
  inclusion: Inclusion;
  node: (ast.ImportDeclaration | ast.ExportNamedDeclaration | ast.ExportAllDeclaration) & { source: ast.Literal };
  locals: string[];
}

declare module "../plan.ts" {
  interface Rewrites {
    "default-to-assignment": { node: ast.ExportDefaultDeclaration; variable: string };
  }
}

function lowerDefault(lowering: Lowering, inclusion: Inclusion, node: ast.ExportDefaultDeclaration): void {
  const { plan, names } = lowering;
  // One that declares a name is exported by that name.
  if (plan.exports.some(({ name }) => name === "default")) return;
  const variable = names.fixed("default");
  const value = node.declaration as ast.Expression;
  plan.top.variables.add(variable);
  plan.exports.push({ name: "default", local: variable });
  lowering.add({ inclusion }, { kind: "default-to-assignment", node, variable });
  if (value.type.endsWith("Declaration") || isAnonymousDefinition(value))
    lowering.add({ inclusion }, { kind: "keep-name", node: value, name: "default" });
}

/** A script of a row is a block, where no `import` or `export` can stand. */
export function liftModuleStatements(lowering: Lowering): void {
  const { plan, analysis, names, settings } = lowering;
  if (!plan.row || !settings.dialect) return;
  lowering.need(lowerExports);
  const repeated = new Map(analysis.repeatedImports.map(({ node, context }) => [node, context.inclusion]));
  const seen = new Set<ast.Node>();
  const localOf = (specifier: ast.ImportDeclaration["specifiers"][number]): string => {
    const { name } = specifier.local;
    const binding = analysis.top.body.bindings?.get(name);
    // A file that is in the row twice has one tree, so the first of its specifiers is the same node as the repeat.
    const isFirst = binding?.node === specifier.local && !seen.has(specifier);
    seen.add(specifier);
    return binding && (isFirst || !repeated.has(specifier)) ? binding.output : names.fresh("unused", name);
  };
  for (const inclusion of plan.program.inclusions) {
    if (inclusion.place.holds !== "top-level" || analysis.refused.has(inclusion.script)) continue;
    for (const node of inclusion.tree.body) {
      if (node.type === "ExportDefaultDeclaration") lowerDefault(lowering, inclusion, node);
      if (node.type === "IncludeStatement" || !("source" in node) || !node.source) continue;
      const locals = node.type === "ImportDeclaration" ? node.specifiers.map(localOf) : [];
      plan.row.lifted.push({ inclusion, node: node as LiftedStatement["node"], locals });
      lowering.add({ inclusion }, { kind: "remove-statement", range: node });
    }
  }
}
