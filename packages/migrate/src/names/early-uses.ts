import type { ast } from "@gtkds/core-parser";
import { isTarget, isWrite, type Reference, type Site } from "@gtkds/lower";
import { runnerOf } from "../facts/timeline.ts";
import type { Cell } from "../facts/value-flow.ts";
import type { Migration } from "../migration.ts";
import { isUnconditional } from "./namespaces.ts";
import { type Dominance, usersOf } from "./private-names.ts";
import type { TopName } from "./top-names.ts";

/** When the first script that declares the name starts. */
function declaredAt({ units }: Migration, name: TopName): number {
  return units.startOf(name.origin.context.inclusion.script);
}

/**
 * A script's names came to be when it started, but a module's are there before any module runs. This marks the
 * functions and constants that an earlier script may test for or assign to.
 */
export function markEarlyTests(migration: Migration, name: TopName): void {
  if (!name.binding) return;
  const start = declaredAt(migration, name);
  const isTest = ({ use }: Reference): boolean =>
    use === "typeof" || isWrite(use) || migration.subject.settings.dialect;
  name.isTestedEarly = name.references.some((one) => isTest(one) && migration.timeline.earliest(one) < start);
}

/** Reports the reads that threw a `ReferenceError`, as the name was not there yet, and that will now go on. */
export function reportEarlyReads(migration: Migration, names: TopName[], dominance: Dominance): void {
  const { timeline, syntax, flow, subject } = migration;
  if (subject.settings.dialect) return;
  const isInTry = ({ context, node }: Site<ast.Node>): boolean => syntax.isCaught(context.inclusion, node);
  const calledInTry: Set<Cell> = timeline.reachedFrom(
    flow.calls.filter(({ site }) => migration.isOwn(site.context) && isInTry(site)),
  );
  const isCaught = (read: Reference): boolean => isInTry(read) || calledInTry.has(runnerOf(read.context));
  const first = (moments: number[]): number => moments.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);

  for (const name of names) {
    if (name.home.kind === "private") continue;
    const declared = name.binding ? declaredAt(migration, name) : Number.POSITIVE_INFINITY;
    const makers = name.writes.filter(({ use, context }) => (use === "assign" || use === "pattern") && !context.strict);
    const surelyFrom = Math.min(
      declared,
      first(makers.filter((one) => isUnconditional(migration, one)).map((one) => timeline.momentOf(one) + 1)),
    );
    const perhapsFrom = Math.min(declared, first(makers.map((one) => timeline.earliest(one))));
    const isTested = name.references.some(({ use }) => use === "typeof");
    const throwsIfMissing = ({ use, context }: Reference): boolean =>
      use !== "typeof" && (!isTarget(use) || (context.strict && isWrite(use)) || use === "update" || use === "logical");
    const early = usersOf(migration, name)
      .flatMap((references) => dominance.exposedReads(references))
      .find((read) => {
        if (!throwsIfMissing(read)) return false;
        return isCaught(read)
          ? timeline.earliestFollowed(read) < surelyFrom
          : !isTested && timeline.earliestByName(read) < perhapsFrom;
      });
    if (early && name.home.kind === "module") {
      const message = `this may read '${name.name}' before anything has made it, which threw a ReferenceError and no longer does`;
      migration.warn(early, message, "if the code counts on that, test for it with typeof");
    }
    const isMadeEarlier = name.binding && name.references.some((one) => timeline.momentOf(one) < declared);
    for (const reference of isMadeEarlier ? name.references.filter(({ use }) => use === "delete") : []) {
      const message = `'${name.name}' is used before its script declares it, so this may have deleted it, and now it does nothing`;
      migration.warn(reference, message, "assign undefined instead");
    }
    const earlyWrite =
      name.binding?.isLexical && name.writes.find((write) => timeline.earliestByName(write) < declared);
    if (earlyWrite) {
      const message = `this made a global '${name.name}', apart from the one that a later script declares, and now the two are one`;
      migration.warn(earlyWrite, message, "rename one of them");
    }
  }
}
