import type { ast } from "@gtkds/core-parser";
import { assignmentIn, isTarget, type Reference } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { groupBy } from "../lists.ts";
import { type Migration, placeOf } from "../migration.ts";
import type { Unit } from "../units.ts";
import { findReopenings, isUnconditional, statementOf } from "./namespaces.ts";
import { destructuringOf } from "./patterns.ts";
import { canBePrivate, type Dominance } from "./private-names.ts";
import type { Reach, Reaches } from "./reach.ts";
import { type Home, siteOf, type TopName } from "./top-names.ts";

/** A target of destructuring. One in the head of a `for…in` can be given to a setter, but this cannot. */
function isInPattern({ use, parent }: Reference): boolean {
  return use === "pattern" && !/^(?:For(?:In|Of)Statement|DialectClass)$/.test(parent.type);
}

function chooseOwner(migration: Migration, name: TopName): Unit {
  const [firstFunction] = name.functions;
  const { origin, writes } = name;
  // Within one script, a function is there before any `var` of its name.
  if (firstFunction?.outside.inclusion.script === origin.context.inclusion.script)
    return migration.unitOf(siteOf(firstFunction));
  if (name.binding) return migration.unitOf(origin);
  const byUnit = [...groupBy(writes, (write) => migration.unitOf(write)).values()].sort((a, b) => b.length - a.length);
  return migration.unitOf(
    writes.find(isInPattern) ?? writes.find(({ context }) => !context.owner.outside) ?? byUnit[0][0],
  );
}

/** Whether a name may be read before the program gives it a value, and so has the one that the platform gave it. */
function isReadFirst(migration: Migration, name: TopName): boolean {
  const { timeline, units } = migration;
  const [firstFunction] = name.functions;
  const first = name.references.find((one) => one.use === "initialize" || isUnconditional(migration, one));
  const isLexical = name.binding?.isLexical;
  const definedFrom =
    firstFunction || isLexical
      ? units.startOf((firstFunction?.outside ?? name.origin.context).inclusion.script)
      : first
        ? timeline.momentOf(first) + 1
        : Number.POSITIVE_INFINITY;
  const isRead = ({ use }: Reference): boolean => !isTarget(use) || use === "update" || use === "logical";
  return name.references.some(
    (one) => isRead(one) && (definedFrom === Number.POSITIVE_INFINITY || timeline.earliest(one) < definedFrom),
  );
}

function platformReach(migration: Migration, name: TopName): Reach | undefined {
  const { platform, subject } = migration;
  const place = placeOf(name.origin);
  const isVariable = name.binding?.kind === "var" && name.functions.length === 0;
  if (
    subject.wasGlobal(name.name) &&
    name.binding?.kind === "var" &&
    platform.isSpecial(name.name) &&
    (isVariable || /^on/.test(name.name))
  ) {
    const advice = "rename it if a variable was meant";
    return {
      place,
      why: "the global object has a property of that name, which is no plain variable",
      advice,
      mayWrite: true,
    };
  }
  // A declaration hides an element from the start of its script, though a `var` leaves the window's own values alone.
  const { index } = name.origin.context.inclusion.script;
  const isHidden = name.binding && name.references.every(({ context }) => context.inclusion.script.index >= index);
  const isElement = platform.hasElement(name.name) && !isHidden;
  if (!(platform.has(name.name) || isElement) || !isReadFirst(migration, name)) return undefined;
  if (!subject.wasGlobal(name.name) && !name.binding?.isLexical) return undefined;
  const why = `${isElement ? "an element" : "the platform"} has that name, and it may be read before it is assigned to`;
  return { place, why, advice: "rename it if a variable was meant", mayWrite: true };
}

/** A script from another host may read settings that the page leaves in globals, or take over a queue. */
function unseenReach(migration: Migration, name: TopName): Reach | undefined {
  if (!migration.subject.page?.unseenScripts.length || name.binding?.isLexical) return undefined;
  const atTop = name.writes.filter(({ context }) => !context.owner.outside);
  const isSetting = atTop.length > 0 && name.references.every(({ use }) => use === "assign" || use === "declare");
  const isQueue = atTop.some(({ parent }) => {
    const value = assignmentIn(parent)?.value;
    return value?.type === "LogicalExpression" && value.right.type === "ArrayExpression";
  });
  if (!isSetting && !isQueue) return undefined;
  const why = `it looks like a ${isQueue ? "queue" : "setting"} for a script from another host`;
  return { place: placeOf(name.origin), why, advice: "remove it if none uses it", mayWrite: true };
}

/** What a module's variable cannot do. */
function ownReach(migration: Migration, name: TopName, owner: Unit): Reach | undefined {
  const because = (
    reference: Reference | undefined,
    why: string,
    advice: string,
    mayWrite: boolean,
  ): Reach | undefined => reference && { place: placeOf(reference), why, advice, mayWrite };
  const { references, binding } = name;
  const deleted = binding ? undefined : references.find(({ use }) => use === "delete");
  const destructured = references.find(
    (one) =>
      isInPattern(one) &&
      binding?.kind !== "const" &&
      !destructuringOf(migration, one) &&
      migration.unitOf(one) !== owner,
  );
  const ahead = references.find((one) => migration.unitOf(one).run < owner.run);
  return (
    because(deleted, "it is deleted here, which a variable cannot be", "assign undefined instead", true) ??
    because(
      destructured,
      "this pattern assigns to it from another file",
      "make the pattern a statement of its own",
      true,
    ) ??
    because(
      ahead,
      "it is used here, and a classic script stands between this file and its own",
      "move that script's tag, then import it",
      false,
    )
  );
}

/** Whether the name keeps its first value, so that a copy on the global object stays true. */
function isConstant(migration: Migration, name: TopName, writes: Reference[]): boolean {
  const { binding, functions, blockFunctions, declarations } = name;
  if (binding?.isLexical) return writes.length === 0 || (binding.kind !== "let" && binding.kind !== "class");
  if (!binding || blockFunctions.length > 0 || functions.length + writes.length !== 1) return false;
  if (functions.length === 1) return declarations.length === 1 && !name.isTestedEarly;
  const [write] = writes;
  const statement = statementOf(migration, write) as ast.VariableDeclaration | undefined;
  return (
    write.node === declarations[0].node &&
    isUnconditional(migration, write) &&
    statement?.declarations.at(-1) === write.parent
  );
}

/** Decides where each name lives. It returns the writes that only reopen a namespace, which are to be removed. */
export function placeNames(
  migration: Migration,
  names: TopName[],
  reaches: Reaches,
  dominance: Dominance,
): Set<Reference> {
  const removed = new Set<Reference>();
  const exported = new Set(migration.subject.settings.exports);
  for (const { node } of migration.analysis.exports)
    if (node.type === "ExportNamedDeclaration")
      for (const { local } of node.specifiers) exported.add((local as ast.Identifier).name);

  const homeOf = (name: TopName): Home => {
    const owner = chooseOwner(migration, name);
    const outer = [reaches.of(name.name), platformReach(migration, name), unseenReach(migration, name)].filter(
      (one) => one !== undefined,
    );
    const isShared = !name.binding || name.references.some((one) => migration.unitOf(one) !== owner);
    const mayBePrivate =
      isShared &&
      outer.length === 0 &&
      !exported.has(name.name) &&
      !name.references.some(({ use }) => use === "delete");
    if (mayBePrivate && canBePrivate(migration, name, dominance)) return { kind: "private" };

    const all = [...outer, ownReach(migration, name, owner) ?? []].flat();
    const reopenings = findReopenings(migration, name);
    const isReopening = new Set(reopenings);
    const isFixed =
      name.binding?.isLexical &&
      name.binding.kind !== "let" &&
      (name.binding.kind !== "class" || name.writes.length === 0);
    const mayChange = all.some(({ mayWrite }) => mayWrite) && !isFixed;
    // A `var` was a property from the start of its script, and its copy is made only after it.
    const { file, offset } = placeOf(name.origin);
    const isSoughtEarly =
      name.functions.length === 0 && all.some(({ place }) => place?.file === file && place.offset < offset);
    const writes = name.writes.filter((write) => !isReopening.has(write));
    if (all.length > 0 && (mayChange || isSoughtEarly || !isConstant(migration, name, writes)))
      return { kind: "global", reach: all[0] };
    for (const write of reopenings) removed.add(write);
    const parts = groupBy(reopenings, ({ context }) => context.inclusion);
    name.references = name.references.filter(
      (one) => !parts.get(one.context.inclusion)?.some(({ parent }) => contains(parent, one.node)),
    );
    return { kind: "module", owner, reach: all[0] };
  };
  for (const name of names) name.home = homeOf(name);
  return removed;
}
