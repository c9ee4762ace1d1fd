import type { Analysis, ClassSite, Member, Reference, Span } from "../analysis/model.ts";
import { RESERVED } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";

/** They are local to the class's block, so two classes of one name do not clash. */
export interface ClassNames {
  /** The constructor's declaration. It has the class's own name, unless that would hide something. */
  created: string;
  base: string;
  callSuper: string;
}

/** A member may be named by any word, and a function may not. */
const KEYWORDS: ReadonlySet<string> = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  globalThis if import in instanceof new null return super switch this throw true try typeof undefined var void while with`.split(
    /\s+/,
  ),
);

/**
 * A member's name binds nothing, but a function's does. So a constructor or a method has its own name in the output only
 * if that hides nothing from the code inside, which an `eval` may name too. `isClash` is asked about each use of the name.
 */
function canBear(
  analysis: Analysis,
  { start, end }: Span,
  name: string,
  isClash: (use: Reference) => boolean,
): boolean {
  for (let order = start; order < end; order++) {
    const reference = analysis.references[order];
    if (reference.node.name === "eval" || (reference.node.name === name && isClash(reference))) return false;
  }
  return !RESERVED.has(name) && !KEYWORDS.has(name);
}

export function methodCanBear(analysis: Analysis, { context, span }: Member, name: string): boolean {
  const outer = context.scope.lookUp(name);
  return canBear(analysis, span, name, ({ binding }) => !binding?.scope.parent || binding === outer);
}

export function classNames({ analysis, names }: Lowering, { node, members, span }: ClassSite): ClassNames {
  const { name } = node.path[node.path.length - 1];
  // Generated code in the methods names the constructor too, so nothing there may hide it in turn.
  const isFree =
    canBear(analysis, span, name, () => true) && !members.some(({ method }) => method?.body.bindings?.has(name));
  const created = isFree ? name : names.derived(name, "new");
  return { created, base: names.derived(name, "base"), callSuper: names.derived(name, "super") };
}
