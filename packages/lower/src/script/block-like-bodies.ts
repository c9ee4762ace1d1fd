import type { FunctionInfo } from "../analysis/model.ts";
import { lowerFrames } from "../debug/frames.ts";
import { lowerTypeofGuards } from "../dialect/typeof-guard.ts";
import type { Lowering } from "../lowering.ts";
import { lowerCallers } from "./callers.ts";

/**
 * Tells whether a function's statements end up in a block. A bracket puts them in a `try`, and a module's top level has
 * a block's rules too. There, it is an error for a function to share its name with a `var` or with another function.
 */
export function blockLikeBodies(lowering: Lowering): (info: FunctionInfo) => boolean {
  lowering.need(lowerCallers);
  lowering.need(lowerFrames);
  lowering.need(lowerTypeofGuards);
  return (info) => info === lowering.analysis.top || lowering.hasBrackets(info);
}
