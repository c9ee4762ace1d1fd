import type { GeneratedNames, Receiver } from "@gtkds/lower";
import type { helpers } from "@gtkds/runtime";
import type { CheckTable } from "./check-table.ts";
import { CheckTexts } from "./emit/check-texts.ts";

export type Helper = keyof typeof helpers;

/** The names that generated code shares across the module. Asking for one is what makes the prologue declare it. */
export class ModuleScope {
  readonly names: GeneratedNames;
  readonly helpers = new Map<Helper, string>();
  /** Small functions for the prologue, by name. */
  readonly functions = new Map<string, string>();
  readonly used = { global: false, places: false, warn: false };
  /** Each function that needs one of these declares its own. */
  readonly frame: string;
  readonly guard: string;
  readonly alias: string;
  readonly error: string;
  readonly checkTable: CheckTable;
  readonly checks: CheckTexts;
  readonly #global: string;
  readonly #places: string;
  readonly #warn: string;

  constructor(names: GeneratedNames, checkTable: CheckTable) {
    this.names = names;
    this.checkTable = checkTable;
    this.frame = names.fixed("frame");
    this.guard = names.fixed("guard");
    this.alias = names.fixed("this");
    this.error = names.fixed("error");
    this.#global = names.fixed("global");
    this.#places = names.fixed("places");
    this.#warn = names.fixed("warn");
    this.checks = new CheckTexts(this);
  }

  helper(name: Helper): string {
    let local = this.helpers.get(name);
    if (local === undefined) {
      local = this.names.fixed(name);
      this.helpers.set(name, local);
    }
    return local;
  }

  get global(): string {
    this.used.global = true;
    return this.#global;
  }

  get places(): string {
    this.used.places = true;
    return this.#places;
  }

  get warn(): string {
    this.used.warn = true;
    return this.#warn;
  }

  receiver(receiver: Receiver): string {
    if (receiver === "plain") return "this";
    if (receiver === "global") return this.global;
    return receiver === "alias" ? this.alias : `(${this.helper("boxThis")}(this))`;
  }
}
