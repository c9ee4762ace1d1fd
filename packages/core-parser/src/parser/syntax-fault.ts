import type { Range } from "../ast.ts";
import type { Problem } from "../diagnostic.ts";

/** Thrown to stop the parse of one file. */
export class SyntaxFault {
  readonly range: Range;
  readonly problem: Problem;

  constructor(range: Range, problem: Problem) {
    this.range = range;
    this.problem = problem;
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /stack.*(?:exceeded|overflow)|too much recursion/i.test(error.message);
}
