import { type ast, functionAround, type Script } from "@gtkds/core-parser";
import { type Analysis, type Declaration, NEVER } from "./model.ts";
import { hoistsOutOfBlock } from "./resolve.ts";
import { walkFile } from "./walk-dialect.ts";
import { walkStatements } from "./walk-statements.ts";
import type { Walker } from "./walker.ts";

/** Walks one script. All of a row's scripts declare their names in the one top scope. */
export function walkScript(walker: Walker, script: Script): void {
  const outer = walker.enter();
  // An imported script does not see the blocks around its `importScripts`.
  walker.context.scope = walker.analysis.top.body;
  walker.context.owner = walker.analysis.top;
  // A throw ends a script and the next one still runs, so a later script cannot rely on what this one has done.
  if (walker.isRow) walker.context.region = { end: NEVER, isBody: true };
  const isRefused = walker.analysis.refused.has(script);
  for (const root of script.roots) {
    walkFile(walker, root, (body) =>
      walkStatements(walker, isRefused ? [functionAround(body, root.tree)] : (body as ast.AnyStatement[])),
    );
  }
  walker.leave(outer);
}

/** Functions in blocks that are also `var`s of the top level. V8 lets them clash with an earlier script's `let`. */
function hoistedToTop({ functions, top }: Analysis): Declaration[] {
  return functions.flatMap((info) => {
    const { binding, outside, node } = info;
    if (outside.owner !== top || !binding || !hoistsOutOfBlock(info)) return [];
    return [{ node: node.id as ast.Identifier, context: outside, binding, kind: "block-function" as const }];
  });
}

/**
 * An engine refuses a script whole if it declares a name that an earlier one has, and either declaration is a `let`,
 * a `const` or a `class`. A refused script declares nothing, so it is no obstacle to those after it.
 */
export function findRefusedScripts(analysis: Analysis, scripts: Script[]): Analysis["refused"] {
  const byScript = scripts.map((): Declaration[] => []);
  for (const declaration of [...analysis.declarations, ...hoistedToTop(analysis)]) {
    if (declaration.kind !== "import") byScript[declaration.context.inclusion.script.index].push(declaration);
  }
  const refused: Analysis["refused"] = new Map();
  const declared = new Map<string, Declaration>();
  const isLexical = ({ kind }: Declaration): boolean => kind !== "var" && kind !== "block-function";
  for (const [index, declarations] of byScript.entries()) {
    const { importedBy } = scripts[index];
    const inherited = importedBy && refused.get(importedBy);
    const clash = declarations.find((declaration) => {
      const earlier = declared.get(declaration.node.name);
      return earlier && (isLexical(earlier) || isLexical(declaration));
    });
    if (inherited) refused.set(scripts[index], inherited);
    else if (clash) refused.set(scripts[index], { ...clash, earlier: declared.get(clash.node.name) as Declaration });
    else for (const one of declarations) if (!declared.has(one.node.name)) declared.set(one.node.name, one);
  }
  return refused;
}
