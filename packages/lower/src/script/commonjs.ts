import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Binding, Reference, WrittenFunction } from "../analysis/model.ts";
import { RESERVED } from "../analysis/names.ts";
import { COMMONJS_PARAMETERS } from "../analysis/walk-commonjs.ts";
import type { Lowering } from "../lowering.ts";
import type { Body } from "../plan.ts";
import { settleNames } from "./settle-names.ts";

/** A call of a CommonJS file's own `require`. */
export interface RequireSite {
  inclusion: Inclusion;
  /** Its argument. */
  node: ast.Range;
  /** Missing if it is computed. */
  specifier?: string;
  /** It stands in a `try`. */
  isOptional: boolean;
}

/** The function around a CommonJS file. */
export interface CommonJsWrapper {
  /** Empty unless `arguments.callee` needs a name for it. */
  name: string;
  parameters: string[];
  body: Body;
  requires: RequireSite[];
  /** The globals that it names, which no variable of a bundle may hide. */
  freeNames: string[];
  /** The exports that a module has beside the default one. */
  named: string[];
  /** A bundler takes the file and supplies what Node would. Any of the five names that is no parameter is its own. */
  staysCommonJs: boolean;
}

declare module "../plan.ts" {
  interface ModulePlan {
    commonJs?: CommonJsWrapper;
  }
}

function specifierOf(node: ast.Expression | ast.SpreadElement): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  return (node.type === "TemplateLiteral" && node.expressions.length === 0 && node.quasis[0].value.cooked) || undefined;
}

function requireSites({ analysis }: Lowering, uses: Reference[]): RequireSite[] {
  return uses.flatMap(({ use, parent, context: { inclusion } }) => {
    const node = use === "callee" && parent.type === "CallExpression" ? parent.arguments[0] : undefined;
    if (!node) return [];
    const isOptional = analysis.tries.some(
      ({ node: { block }, context }) =>
        context.inclusion === inclusion && block.start < node.start && node.end < block.end,
    );
    return { inclusion, node, specifier: specifierOf(node), isOptional };
  });
}

const MODULE_REQUIRE = /^\.require\(\s*(["'])([^"'\\]+)\1\s*\)/;

/** `module.require("x")` is often there to keep a bundler away, so it is never an error if there is no `x`. */
function moduleRequireSites(uses: Reference[]): RequireSite[] {
  return uses.flatMap(({ node, outerUse, context: { inclusion } }) => {
    const found = outerUse === "callee" && MODULE_REQUIRE.exec(inclusion.file.text.slice(node.end, node.end + 200));
    return found ? { inclusion, node, specifier: found[2], isOptional: true } : [];
  });
}

/**
 * A bundler follows `require`, `module` and `exports` only as free names, and only in the shapes that it knows. So each
 * stays free if the output spells it as the file does, and becomes a parameter if the file or a rewrite does more to it.
 */
function needsParameter(binding: Binding, uses: Reference[]): boolean {
  if (binding.writes > 0 || binding.inVarStatement || binding.functions) return true;
  // Rollup's plugin turns `typeof module.exports` into "object", whatever it holds.
  return uses.some(({ detours, outerUse }) => detours !== null || (binding.name === "module" && outerUse === "typeof"));
}

function parametersForBundler({ body }: WrittenFunction, usesOf: (name: string) => Reference[]): string[] {
  if (body.bindings?.has("arguments")) return COMMONJS_PARAMETERS;
  return COMMONJS_PARAMETERS.filter((name) => needsParameter(body.lookUp(name) as Binding, usesOf(name)));
}

/** Plans the function around a CommonJS file. The other features treat its body as they treat any function's. */
export function lowerCommonJs(lowering: Lowering): void {
  const { analysis, settings, plan } = lowering;
  const info = analysis.commonJs;
  if (!info) return;
  lowering.need(settleNames);
  const uses = analysis.references.filter(
    ({ binding }) => binding?.scope === info.body && binding.kind === "parameter",
  );
  const usesOf = (name: string): Reference[] => uses.filter(({ node }) => node.name === name);
  const staysCommonJs = settings.bundleFormat !== undefined;
  // A function that the file declares under that name is no longer Node's.
  const calls = info.body.lookUp("require")?.functions ? [] : usesOf("require");
  plan.commonJs = {
    name: (info.binding as Binding).output,
    parameters: staysCommonJs ? parametersForBundler(info, usesOf) : COMMONJS_PARAMETERS,
    body: lowering.bodyOf(info),
    requires: [...requireSites(lowering, calls), ...moduleRequireSites(usesOf("module"))],
    freeNames: [...new Set(analysis.undeclared.map(({ node }) => node.name))].filter((name) => !RESERVED.has(name)),
    named: [...new Set(settings.exports)].filter((name) => name !== "default"),
    staysCommonJs,
  };
}
