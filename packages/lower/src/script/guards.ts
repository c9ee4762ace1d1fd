import type { ast } from "@gtkds/core-parser";
import type { MemberSite } from "../analysis/model.ts";
import { OwnObjects } from "../analysis/own-objects.ts";
import { staticKey } from "../analysis/queries.ts";
import { READ_ONLY_GLOBALS, RefusableWrites } from "../analysis/refusable-writes.ts";
import type { Lowering } from "../lowering.ts";

/**
 * What keeps a refused write from throwing.
 *
 * - `unlikely`: a `try`, which costs next to nothing until it catches.
 * - `likely`: a `try` that gives way to `Reflect.set` once it has caught many times.
 * - `trap`: `Reflect.set` from the start. Nothing else tells for sure a trap that answers false from one that throws.
 */
export type Guard = "none" | "unlikely" | "likely" | "trap";

/**
 * `for (key in source) target[key] = …`. Old libraries mix in properties that way, and sooner or later meet one that is
 * read-only, such as a function's `name`.
 */
function copiesEveryKey({ node: { property, computed }, use, context: { loop } }: MemberSite): boolean {
  if (use !== "assign" || !computed || property.type !== "Identifier" || loop?.node.type !== "ForInStatement")
    return false;
  const { left } = loop.node as ast.ForInStatement;
  const variable = left.type === "VariableDeclaration" ? left.declarations[0].id : left;
  return variable.type === "Identifier" && variable.name === property.name;
}

/**
 * Decides which writes need a guard. With `exact` that is each one that is not proven safe. Where `exact` is not set, it
 * is each one that the program shows a reason for. Where it is turned off, it is none.
 */
class Guards {
  readonly #exact: boolean;
  readonly #evidence: RefusableWrites | null;
  readonly #ownObjects: OwnObjects | null;
  readonly #deletedNames = new Set<string | undefined>();

  constructor({ analysis, settings }: Lowering) {
    this.#exact = settings.exact;
    this.#evidence = settings.exact || settings.guardsOnEvidence ? new RefusableWrites(analysis) : null;
    this.#ownObjects = this.#evidence && new OwnObjects(analysis, this.#evidence);
    for (const { argument } of analysis.deletes.values()) {
      if (argument.type === "Identifier") this.#deletedNames.add(argument.name);
      else if (argument.type === "MemberExpression")
        this.#deletedNames.add(staticKey(argument.property, argument.computed));
    }
  }

  /** For a write or a `delete`. */
  ofProperty(site: MemberSite): Guard {
    const { node, use, context } = site;
    const evidence = this.#evidence;
    if (!evidence || context.strict || node.object.type === "Super" || node.property.type === "PrivateIdentifier")
      return "none";
    const reason = evidence.reasonFor(site);
    if (!reason && !this.#exact && !copiesEveryKey(site)) return "none";
    const isGeneral = !reason || reason === "locked-somewhere" || reason === "proxy";
    // What is locked somewhere may be `Object.prototype`, which `exact` must allow for.
    const trustsOwnObjects = isGeneral && use !== "delete" && !(this.#exact && reason === "locked-somewhere");
    if (trustsOwnObjects && this.#ownObjects?.accepts(site)) return "none";
    return evidence.hasProxyTraps ? "trap" : isGeneral ? "unlikely" : "likely";
  }

  /**
   * For an assignment to a global by its name. One that the program declares is there and is writable, unless it was
   * there already: the platform's may be read-only, and an earlier script's may be deleted.
   */
  guardsGlobal(name: string, isDeclared: boolean): boolean {
    if (this.#exact && (!isDeclared || this.#deletedNames.has(name))) return true;
    return this.#evidence ? this.#evidence.reasonForGlobal(name) !== null : READ_ONLY_GLOBALS.has(name);
  }
}

export function guards(lowering: Lowering): Guards {
  return new Guards(lowering);
}
