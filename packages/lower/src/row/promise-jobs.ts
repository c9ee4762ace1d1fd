import type { ast, Script } from "@gtkds/core-parser";
import type { Analysis, Context, FunctionInfo, Site } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface RowPlan {
    /** The scripts that let pending promise jobs run before they start. */
    awaitsJobs?: Set<Script>;
  }
}

const REACTION = /\.\s*(?:then|catch|finally)\s*\(/;

/** Top-level code, or that of a function which is called where it is written. */
function runsAtOnce({ owner }: Context): boolean {
  for (let info = owner; info.outside; info = info.outside.owner) {
    const { holder, node } = info;
    if (holder?.type !== "CallExpression" || holder.callee !== node || node?.generator) return false;
  }
  return true;
}

/** The places where a script plainly leaves a promise job that needs no event to become ready. */
function jobsLeft({ undeclared, references, suspensions }: Analysis): Site<ast.Node>[] {
  const queued = undeclared.filter(({ node, use, context }) => {
    if (node.name === "queueMicrotask") return use === "callee" && runsAtOnce(context);
    if (node.name !== "Promise" || (use !== "new" && use !== "object") || !runsAtOnce(context)) return false;
    return REACTION.test(context.inclusion.file.text.slice(node.end, context.inclusion.tree.end));
  });
  const awaits = suspensions.filter(({ node }) => node.type === "AwaitExpression");
  const awaiting = new Set<FunctionInfo>(awaits.map(({ context }) => context.owner));
  const calls = (awaiting.size > 0 ? references : []).filter(
    ({ use, binding, context }) =>
      use === "callee" && binding?.functions?.some((info) => awaiting.has(info)) && runsAtOnce(context),
  );
  return [...queued, ...awaits.filter(({ context }) => runsAtOnce(context)), ...calls];
}

/**
 * A browser runs promise jobs between two tags. A module can let them run only by a top-level `await`, which some
 * formats and tools do not have, so it does so only after a script that is seen to leave one. A page needs none of this,
 * as it starts a new module there.
 */
export function lowerPromiseJobs(lowering: Lowering): void {
  const { row, program } = lowering.plan;
  if (!row || row.isInPage) return;
  const listed = program.scripts.filter((script) => !script.importedBy);
  const seen = new Set<Script>();
  for (const { node, context } of jobsLeft(lowering.analysis)) {
    const { script } = context.inclusion;
    const next = listed.find(({ index }) => index > script.index);
    if (!next || seen.has(next) || row.refused.has(script)) continue;
    seen.add(next);
    if (lowering.settings.isSynchronous) lowering.report(context, node, { code: "jobs-delayed" });
  }
  if (!lowering.settings.isSynchronous) row.awaitsJobs = seen;
}
