import { READ_ONLY_GLOBALS } from "@gtkds/lower";
import globals from "globals";
import { wordSet } from "../lists.ts";
import type { Subject } from "../migration.ts";

const EVERYWHERE = new Set(Object.keys({ ...globals.builtin, ...globals["shared-node-browser"] }));
const IN_BROWSERS = new Set(Object.keys(globals.browser));
const IN_NODE = new Set(Object.keys(globals.nodeBuiltin));

/** These are read-only on every platform. */
const CONSTANTS = wordSet("undefined NaN Infinity");
/** The window does something with what is written to one of these, or turns it into text. */
const ACTIVE = /^(?:on[a-z]+|name|status|location|opener)$/;

/** The globals that are there before the program runs. */
export class Platform {
  readonly isBrowser: boolean;
  readonly #elementNames: Map<string, number> | undefined;

  constructor({ page, analysis }: Subject) {
    this.#elementNames = page?.elementNames;
    const showsBrowser = (name: string): boolean =>
      IN_BROWSERS.has(name) && /^(?:window|document|location|alert|on[a-z]{4,})$/.test(name);
    this.isBrowser = page !== undefined || analysis.undeclared.some(({ node }) => showsBrowser(node.name));
  }

  /** It can be assigned to without being declared. */
  has(name: string): boolean {
    return EVERYWHERE.has(name) || (this.isBrowser ? IN_BROWSERS : IN_NODE).has(name);
  }

  /** Some platform has it, so that reading it is no mistake. */
  mayHave(name: string): boolean {
    return this.has(name) || IN_BROWSERS.has(name) || IN_NODE.has(name) || this.hasElement(name);
  }

  hasElement(name: string): boolean {
    return this.#elementNames?.has(name) ?? false;
  }

  isReadOnly(name: string): boolean {
    return CONSTANTS.has(name) || (this.isBrowser && READ_ONLY_GLOBALS.has(name));
  }

  /** A `var` of this name is not a variable like any other. */
  isSpecial(name: string): boolean {
    return this.isReadOnly(name) || (this.isBrowser && IN_BROWSERS.has(name) && ACTIVE.test(name));
  }
}
