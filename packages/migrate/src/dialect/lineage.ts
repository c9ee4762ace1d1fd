import type { ast } from "@gtkds/core-parser";
import { type ClassSite, type FunctionInfo, type Site, staticKey } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";

export const pathText = (path: ast.Identifier[]): string => path.map(({ name }) => name).join(".");

/** What the program shows of its gtkDS classes and their bases. */
export class Lineage {
  /** Members that a plain assignment can neither copy nor replace: accessors and constants. */
  readonly specialKeys = new Set<string | undefined>();
  /** Methods whose `name` the program reads. A function that is assigned to a property has none by itself. */
  readonly askedForName = new Set<string | undefined>();
  /** By the function that they are in. */
  readonly superCalls: Map<FunctionInfo | null, Site<ast.CallExpression>[]>;
  readonly thisSites: Map<FunctionInfo | null, Site<ast.Node>[]>;
  readonly #migration: Migration;
  readonly #names: Map<string, TopName>;
  readonly #byName: Map<string, ClassSite[]>;

  constructor(migration: Migration, names: Map<string, TopName>, sites: ClassSite[]) {
    const { functions, members, superCalls, thisSites } = migration.analysis;
    this.superCalls = groupBy(superCalls, ({ context }) => context.owner.thisOwner);
    this.thisSites = groupBy(thisSites, ({ context }) => context.owner.thisOwner);
    this.#migration = migration;
    this.#names = names;
    this.#byName = groupBy(sites, ({ name }) => name);
    for (const { node } of sites.flatMap((site) => site.members))
      if (node.kind === "const") for (const { key } of node.fields) this.specialKeys.add(key.name);
    for (const { holder } of functions) {
      const isAccessor = holder && "kind" in holder && (holder.kind === "get" || holder.kind === "set");
      if (isAccessor) this.specialKeys.add(staticKey(holder.key, "computed" in holder && holder.computed));
    }
    for (const { node } of members) if (keyOf(node) === "name") this.askedForName.add(keyOf(node.object));
  }

  /** A class's path or its base's, as the module spells it. */
  spelled({ context }: ClassSite, path: ast.Identifier[]): string {
    return [this.#migration.editor(context).render(path[0]), ...path.slice(1).map(({ name }) => name)].join(".");
  }

  baseOf({ node }: ClassSite): ClassSite | undefined {
    return node.base ? this.#byName.get(pathText(node.base))?.findLast((site) => site.node !== node) : undefined;
  }

  /** The class and its bases, as far as they are gtkDS classes of this program. */
  lineOf(site: ClassSite): ClassSite[] {
    const line = new Set([site]);
    for (const one of line) line.add(this.baseOf(one) ?? one);
    return [...line];
  }

  /** Whether the program makes the base itself, so that it is known to be no built-in in disguise. */
  hasOwnBase(site: ClassSite): boolean {
    const { baseRoot } = site;
    if (!baseRoot || this.baseOf(site)) return true;
    const { binding, node } = baseRoot;
    return binding ? binding.kind !== "import" && binding.kind !== "parameter" : this.#names.has(node.name);
  }

  /** Whether it descends from a built-in or an ES2015 class, which only `class` can extend. */
  isNative(site: ClassSite): boolean {
    const { baseRoot, node } = this.lineOf(site).at(-1) as ClassSite;
    if (!baseRoot || !node.base) return false;
    const { flow, platform } = this.#migration;
    const { name } = baseRoot.node;
    if (!baseRoot.binding && !this.#names.has(name) && platform.mayHave(name))
      return node.base.at(-1)?.name !== "Object";
    if (node.base.length > 1) return false;
    return (
      baseRoot.binding?.kind === "class" ||
      flow.assigned.get(flow.cellOf(baseRoot))?.[0].node.type === "ClassExpression"
    );
  }
}
