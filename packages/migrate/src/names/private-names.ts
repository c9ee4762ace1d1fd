import type { ast } from "@gtkds/core-parser";
import type { FunctionInfo, Reference } from "@gtkds/lower";
import type { Call } from "../facts/value-flow.ts";
import { firstWhere, groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "./top-names.ts";

/** Tells whether each read of a name gets a value that the same run of the same function has written. */
export class Dominance {
  readonly #numbers = new Map<Reference, number>();

  constructor({ analysis }: Migration) {
    for (const [index, reference] of analysis.references.entries())
      if (!reference.binding?.scope.parent) this.#numbers.set(reference, index);
  }

  /** The reads among one function's references that may come before every write. */
  exposedReads(references: Reference[]): Reference[] {
    let coveredUntil = -1;
    return references.filter((reference) => {
      const { use, detours, context } = reference;
      if (use === "declare") return false;
      // Strict code cannot make a name by assigning to it.
      if ((use !== "assign" && use !== "pattern") || (context.strict && !reference.binding))
        return (this.#numbers.get(reference) as number) >= coveredUntil;
      if (!detours?.some(({ kind }) => kind === "with")) coveredUntil = Math.max(coveredUntil, context.region.end);
      return false;
    });
  }
}

/** A name's references, by the function or the module's top level that each is in. */
export function usersOf(migration: Migration, { references }: TopName): Reference[][] {
  const userOf = (one: Reference): unknown => (one.context.owner.outside ? one.context.owner : migration.unitOf(one));
  return [...groupBy(references, userOf).values()];
}

/** The calls that may be made between the first of one function's references and the last. */
function callsAmong(migration: Migration, references: Reference[]): Call[] {
  const { timeline } = migration;
  const [first, last] = [references[0], references[references.length - 1]];
  const { owner, inclusion } = first.context;
  if (!owner.node) {
    const [from, to] = [timeline.momentOf(first), timeline.momentOf(last)];
    return Array.from({ length: to - from + 1 }, (_, step) => timeline.callsAt(from + step)).flat();
  }
  const calls = timeline.callsIn(owner);
  if (
    [first, last, ...calls.map(({ site }) => site)].some(
      ({ context }) => context.inclusion !== owner.outside?.inclusion,
    )
  )
    return calls;
  const { body } = owner.node.body as ast.BlockStatement;
  const statementOf = ({ node }: Reference): ast.Node => body[firstWhere(body, ({ end }) => end > node.start)];
  const [start, end] = [statementOf(first).start, statementOf(last).end];
  return calls.filter(
    ({ site }) => site.context.inclusion === inclusion && site.node.start >= start && site.node.end <= end,
  );
}

/** A top-level name that lives for longer than this many statements is not a scratch variable, and is not searched. */
const LONGEST_LIFE = 200;

/**
 * Whether each function and file can have the name to itself, as with the `i` of `for (i = 0; …)`. Each must write it
 * before reading it, and no call in between may lead to another write, as then that value would have been seen.
 */
export function canBePrivate(migration: Migration, name: TopName, dominance: Dominance): boolean {
  const { timeline } = migration;
  if (name.binding?.isLexical || name.functions.length > 0 || name.blockFunctions.length > 0) return false;
  // A variable that is declared and only set is no scratch variable, and a local of its name would mislead the reader.
  if (name.binding && name.references.every(({ use }) => /^(?:assign|declare|initialize)$/.test(use))) return false;
  const users = usersOf(migration, name);
  const writers = new Set<FunctionInfo>(name.writes.map(({ context }) => context.owner).filter(({ node }) => node));
  const mayReachWriter = timeline.mayReach(writers);
  return users.every((references) => {
    const { node, kind } = references[0].context.owner;
    if (kind === "initializer" || references.some(({ context, detours }) => !context.inBody || detours)) return false;
    if (node && (node.async || node.generator || node.body.type !== "BlockStatement")) return false;
    if (dominance.exposedReads(references).length > 0) return false;
    if (writers.size === 0 || references.every(({ use }) => use === "assign" || use === "declare")) return true;
    if (!node && timeline.momentOf(references[references.length - 1]) - timeline.momentOf(references[0]) > LONGEST_LIFE)
      return false;
    return !mayReachWriter(callsAmong(migration, references));
  });
}
