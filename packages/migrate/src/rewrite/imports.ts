import type { Reference } from "@gtkds/lower";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import type { Variables } from "./access.ts";

/** Whether the name itself still stands at a place, once a write there goes through a setter. */
function readsValue({ syntax }: Migration, { use, parent, context, binding }: Reference): boolean {
  if (use === "declare" || use === "delete") return false;
  if (binding?.kind === "const" || parent.type === "DialectClass") return true;
  if (parent.type === "UpdateExpression") return parent.prefix && !syntax.isDiscarded(context.inclusion, parent);
  return use !== "assign" && use !== "pattern";
}

/** Imports each name into the modules that read it. */
export function importNames(migration: Migration, variables: Variables, names: TopName[]): void {
  const repeated = groupBy(migration.own(migration.analysis.repeatedImports), ({ node }) => node.local.name);
  for (const { name, home, references } of names) {
    if (home.kind !== "module") continue;
    // A file of the dialect may have an `import` of its own for the name.
    const haveIt = new Set(repeated.get(name)?.map((site) => migration.unitOf(site)));
    for (const reference of references) {
      const user = migration.unitOf(reference);
      if (readsValue(migration, reference) && user.run >= home.owner.run && !haveIt.has(user))
        user.take(variables.spell(name), home.owner);
    }
  }
}
