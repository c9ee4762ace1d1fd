import { ensure } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import { capitalized } from "../names/words.ts";
import type { Unit } from "../units.ts";

type Action = "set" | "increment" | "decrement";

interface Setter {
  name: string;
  /** Some caller uses what it returns. */
  returns: boolean;
}

/** An import cannot be assigned to, so a variable's own module exports a function for each way that others change it. */
export class Setters {
  readonly #migration: Migration;
  readonly #byName = new Map<TopName, Map<Action, Setter>>();

  constructor(migration: Migration) {
    this.#migration = migration;
  }

  /** The function's name, which `user` now imports. */
  use(name: TopName, owner: Unit, user: Unit, action: Action, returns = false): string {
    const wish = action + capitalized(name.name);
    const setters = ensure(this.#byName, name, () => new Map<Action, Setter>());
    const setter = ensure(setters, action, () => ({ name: this.#migration.newName(wish, `${wish}Value`), returns }));
    setter.returns ||= returns;
    user.take(setter.name, owner);
    return setter.name;
  }

  /** Adds the functions to the ends of their modules. */
  write(spell: (name: TopName) => string): void {
    for (const [name, setters] of this.#byName) {
      const { owner } = name.home as { owner: Unit };
      const { indent, semicolon } = this.#migration.style(owner);
      const variable = spell(name);
      for (const [action, setter] of setters) {
        const parameter = action !== "set" ? "" : variable === "value" ? "newValue" : "value";
        const change = { set: `${variable} = ${parameter}`, increment: `${variable}++`, decrement: `${variable}--` }[
          action
        ];
        const body = !setter.returns ? [change] : parameter ? [change, `return ${parameter}`] : [`return ${change}`];
        const lines = body.map((line) => `${indent}${line}${semicolon}\n`).join("");
        owner.closing.push(`export function ${setter.name}(${parameter}) {\n${lines}}`);
      }
    }
  }
}
