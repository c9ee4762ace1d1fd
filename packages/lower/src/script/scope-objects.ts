import type { Scope } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

/** Names the variable that holds a dynamic scope's object: that of a `with`, or the one that gets an `eval`'s `var`s. */
export function scopeObjects({ names }: Lowering): (scope: Scope, given?: string) => string {
  const known = new Map<Scope, string>();
  return (scope, given) => {
    const name = known.get(scope) ?? given ?? names.fresh(scope.kind === "with" ? "with" : "declared");
    known.set(scope, name);
    return name;
  };
}
