import type { ast } from "@gtkds/core-parser";
import type { Analysis, Binding, Reference } from "../analysis/model.ts";

/** The variable in `var args = arguments`, if nothing else is ever assigned to it. */
function aliasOf({ node, parent, context, detours }: Reference): Binding | undefined {
  if (parent.type !== "VariableDeclarator" || parent.init !== node || parent.id.type !== "Identifier" || detours)
    return undefined;
  const binding = context.scope.lookUp(parent.id.name);
  return binding?.kind === "var" && binding.writes === 1 && !binding.functions ? binding : undefined;
}

/**
 * Finds the variable that a use of `arguments` is kept in, or the write that it is part of. Each table is made only if
 * it is asked for.
 */
export class ArgumentsIndex {
  readonly #analysis: Analysis;
  #aliasUses: Map<Binding | null | undefined, Reference[]> | undefined;
  #writes: Map<Reference | null, ast.Node> | undefined;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  /** The other uses of the variable that this use initialises. */
  aliasUses(use: Reference): Reference[] | undefined {
    const alias = aliasOf(use);
    if (!alias) return undefined;
    if (!this.#aliasUses) {
      const { argumentUses, references } = this.#analysis;
      this.#aliasUses = new Map(argumentUses.flatMap((other) => aliasOf(other) ?? []).map((binding) => [binding, []]));
      for (const reference of references) {
        if (reference.use !== "assign" && reference.use !== "declare")
          this.#aliasUses.get(reference.binding)?.push(reference);
      }
    }
    return this.#aliasUses.get(alias);
  }

  /** The whole of `arguments[i] = value`. */
  writeThrough(use: Reference): ast.Node | undefined {
    if (use.outerUse !== "assign" && use.outerUse !== "update") return undefined;
    const { members } = this.#analysis;
    this.#writes ??= new Map(
      members
        .filter(({ object }) => object?.binding?.kind === "arguments")
        .map(({ object, parent }) => [object, parent]),
    );
    return this.#writes.get(use);
  }
}
