import { nearest } from "@gtkds/runtime";
import type { Analysis, ClassSite, Context, Member, Scope } from "./model.ts";
import { HOST_NAMES } from "./names.ts";
import { memberAround } from "./queries.ts";

/**
 * After this many comparisons no more names are suggested, so that a program with thousands of undeclared names still
 * compiles in linear time.
 */
const MOST_COMPARISONS = 1_000_000;

function memberNames({ node }: Member): string[] {
  return node.type === "DialectMethod" ? [node.key.name] : node.fields.map(({ key }) => key.name);
}

/** Finds what an undeclared name was meant to be. */
export class Suggestions {
  readonly #classes: Map<string, ClassSite>;
  readonly #hostNames: readonly string[];
  readonly #byScope = new Map<Scope, Map<string, string | undefined>>();
  #comparisons = 0;

  constructor(analysis: Analysis, dialect: boolean) {
    this.#classes = new Map(analysis.classes.map((site) => [site.name, site]));
    this.#hostNames = dialect ? HOST_NAMES : [];
  }

  for(name: string, context: Context): string | undefined {
    let found = this.member(name, context);
    for (let scope: Scope | null = context.scope; scope && !found; scope = scope.parent)
      found = this.#inScope(name, scope);
    return found ?? nearest(name, this.#hostNames);
  }

  /** `this.name`, if the class around has such a member, or inherits one from a class of this program. */
  member(name: string, context: Context): string | undefined {
    const visited = new Set<ClassSite>();
    for (let site = memberAround(context)?.owner; site && !visited.has(site); site = this.#baseOf(site)) {
      visited.add(site);
      this.#comparisons += site.members.length;
      if (this.#comparisons > MOST_COMPARISONS) break;
      const found = site.members.find(
        (member) => member !== site.constructorMember && memberNames(member).includes(name),
      );
      if (found) return `${found.node.static ? site.name : "this"}.${name}`;
    }
    return undefined;
  }

  #baseOf({ node }: ClassSite): ClassSite | undefined {
    return node.base ? this.#classes.get(node.base.map(({ name }) => name).join(".")) : undefined;
  }

  #inScope(name: string, scope: Scope): string | undefined {
    if (!scope.bindings) return undefined;
    const known = this.#byScope.get(scope) ?? new Map<string, string | undefined>();
    this.#byScope.set(scope, known);
    if (!known.has(name) && this.#comparisons < MOST_COMPARISONS) {
      this.#comparisons += scope.bindings.size;
      const similar = [...scope.bindings.keys()].filter((other) => Math.abs(other.length - name.length) <= 2);
      known.set(name, nearest(name, similar));
    }
    return known.get(name);
  }
}
