import type { ast } from "@gtkds/core-parser";
import { namesSetOnGlobalObject } from "./global-writes.ts";
import { type Analysis, type Binding, isTarget, type MemberSite, type Reference } from "./model.ts";
import { type Origin, originOf, referencesTo } from "./origins.ts";
import { assignmentIn, staticKey } from "./queries.ts";
import { FUNCTION_KEYS, type RefusableWrites } from "./refusable-writes.ts";

function keyAfter({ parent }: Reference): string | undefined {
  const { property, computed } = parent as ast.MemberExpression;
  return staticKey(property, computed);
}

/** The places where a variable's object may come into the hands of other code. */
interface Escapes {
  references: Reference[];
  isReturned: boolean;
}

/**
 * Finds the writes that cannot be refused, because the program has made the object itself and has not yet shown it to
 * code that could lock it:
 *
 *     var seen = {};           function Point() {}
 *     seen[name] = true;       Point.prototype.move = function () {};
 *
 * It assumes that nobody has made a property of `Object.prototype` or `Array.prototype` read-only.
 */
export class OwnObjects {
  readonly #evidence: RefusableWrites;
  readonly #discarded: ReadonlySet<ast.Node>;
  readonly #escapes = new Map<Binding, Escapes>();
  /** The value in each `F.prototype = value`, by the reference to `F`. */
  readonly #prototypes = new Map<Reference, ast.Expression | undefined>();
  readonly #setOnGlobalObject: ReadonlySet<string>;

  constructor(analysis: Analysis, evidence: RefusableWrites) {
    const { members, discarded } = analysis;
    this.#setOnGlobalObject = namesSetOnGlobalObject(analysis);
    this.#discarded = discarded;
    this.#evidence = evidence;
    for (const { node, object, parent } of members) {
      if (object && discarded.has(parent) && staticKey(node.property, node.computed) === "prototype")
        this.#prototypes.set(object, assignmentIn(parent)?.value);
    }
  }

  accepts(site: MemberSite): boolean {
    const { node, head, object, context } = site;
    const binding = head?.binding;
    if (!binding || head.use !== "object" || head.detours || binding.inclusion?.script !== context.inclusion.script)
      return false;
    if (binding.isGlobal && this.#setOnGlobalObject.has(binding.name)) return false;
    const origins = this.#evidence.originsOf(binding);
    if (origins.size !== 1 || origins.has("unknown") || origins.has("primitive") || origins.has("number")) return false;
    const [origin] = origins;
    const key = staticKey(node.property, node.computed);
    if (object) {
      if (origin === "function" && (key === undefined || FUNCTION_KEYS.has(key))) return false;
    } else if (origin !== "function" || node.object !== head.parent || keyAfter(head) !== "prototype") return false;
    return key !== "__proto__" && !this.#mayHaveEscaped(site, binding, this.#escapesOf(binding, origin));
  }

  #mayHaveEscaped({ context, parent }: MemberSite, { scope }: Binding, { references, isReturned }: Escapes): boolean {
    // An inner function may run at any later time, and by then a top-level name is within reach of everyone.
    if (context.owner !== scope.owner) return references.length > 0 || isReturned || !scope.parent;
    let loop = context.loop;
    while (loop?.outer) loop = loop.outer;
    const end = loop?.node.end ?? parent.end;
    return references.some(
      (other) =>
        other.context.owner !== context.owner ||
        other.context.inclusion !== context.inclusion ||
        other.node.start < end,
    );
  }

  #escapesOf(binding: Binding, origin: Origin): Escapes {
    const known = this.#escapes.get(binding);
    if (known) return known;
    const escapes: Escapes = { references: [], isReturned: false };
    for (const reference of referencesTo(binding)) {
      if (reference.parent.type === "ReturnStatement" && reference.context.owner === binding.scope.owner)
        escapes.isReturned = true;
      // The first escape decides for all that come after it, unless one of them is in another function or file.
      else if (this.#isEscape(reference, origin)) {
        const [first] = escapes.references;
        const { owner, inclusion } = reference.context;
        if (!first) escapes.references.push(reference);
        else if (owner !== first.context.owner || inclusion !== first.context.inclusion)
          escapes.references[1] = reference;
      }
    }
    this.#escapes.set(binding, escapes);
    return escapes;
  }

  #isEscape(reference: Reference, origin: Origin): boolean {
    const { use, outerUse, parent, node } = reference;
    // In `a = b = {}` the object has a second holder from the start.
    if (isTarget(use)) return parent.type === "AssignmentExpression" && !this.#discarded.has(parent);
    if (use === "typeof" || use === "new" || use === "callee") return false;
    if (use !== "object") {
      const isOnlyLookedAt = parent.type === "BinaryExpression" || parent.type === "UnaryExpression";
      return !isOnlyLookedAt && !(parent.type === "ForInStatement" && parent.right === node);
    }
    const key = keyAfter(reference);
    if (key === "__proto__") return true;
    if (origin !== "function") return outerUse === "callee" && origin !== "array";
    if (key !== "prototype") return outerUse === "callee" && key !== "call" && key !== "apply";
    const replacement = this.#prototypes.get(reference);
    return outerUse !== "object" && !(replacement && originOf(replacement, reference) === "object");
  }
}
