import { type ast, type Diagnostics, isStackOverflow, type Program } from "@gtkds/core-parser";
import type { Settings } from "../settings.ts";
import type { Analysis } from "./model.ts";
import { resolve } from "./resolve.ts";
import { walkFile } from "./walk-dialect.ts";
import { walkStatements } from "./walk-statements.ts";
import { Walker } from "./walker.ts";

/** The one walk over the program, with includes expanded. Every rewrite works from what it returns. */
export function analyse({ roots, inclusions }: Program, settings: Settings, diagnostics: Diagnostics): Analysis {
  const mayAskForStack = settings.dialect && inclusions.some(({ file }) => file.text.includes("stackTrace"));
  const interest = {
    lookups: settings.listsLookups,
    flow: settings.traces !== undefined || mayAskForStack,
    unitTests: settings.purpose === "test",
  };
  const walker = new Walker(roots[0], interest, diagnostics);
  try {
    for (const root of roots) walkFile(walker, root, (body) => walkStatements(walker, body as ast.AnyStatement[]));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    diagnostics.report(walker.context.inclusion, walker.statement ?? { start: 0, end: 0 }, {
      code: "nesting-too-deep",
    });
  }
  resolve(walker.analysis, settings);
  return walker.analysis;
}
