import { NAME_MARK } from "./analysis/names.ts";

/** The one source of new names. Each holds a mark that no name of the program does. */
export class GeneratedNames {
  readonly mark: string;
  /** Temporaries. No other code of their function runs between setting one and reading it, so one of each will do. */
  readonly value: string;
  readonly key: string;
  readonly previous: string;
  readonly #owners: string[] = [];
  readonly #counts = new Map<string, number>();

  constructor(clashingNames: Set<string>) {
    let mark = NAME_MARK;
    for (const name of clashingNames) while (name.includes(mark)) mark += "$";
    this.mark = mark;
    this.value = this.fixed("v");
    this.key = this.fixed("k");
    this.previous = this.fixed("p");
  }

  /** `_$global` */
  fixed(role: string): string {
    return this.mark + role;
  }

  /** `Cart_$class`, or `yield_$` with no role. */
  derived(name: string, role = ""): string {
    return name + this.mark + role;
  }

  /** `_$with1`, then `_$with2`. */
  fresh(role: string, name = ""): string {
    const stem = this.derived(name, role);
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return stem + count;
  }

  /**
   * The temporary for an object. It is held while a computed key runs, so each depth of keys has its own. The links of a
   * chain take turns with a second one, as a link's check needs both its object and its value.
   */
  owner(keyDepth: number, isSecond = false): string {
    const index = 2 * keyDepth + (isSecond ? 1 : 0);
    this.#owners[index] ??= this.fixed(`${isSecond ? "q" : "o"}${keyDepth || ""}`);
    return this.#owners[index];
  }
}

/** A name as the script has it: `Cart_$new` → `Cart`. One that is generated whole gives `""`. */
export function sourceName(output: string): string {
  return output.replace(/_\$+(?:new|global|self\d+|script\d+|unused\d+)?(?![\w$])/g, "");
}
