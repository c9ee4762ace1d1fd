import type { ast, Program } from "@gtkds/core-parser";
import { nearest } from "@gtkds/runtime";
import { type Analysis, isWrite, type MemberSite, type Reference } from "../analysis/model.ts";
import { PLACE_CONSTANTS } from "../analysis/names.ts";
import { memberAround, staticKey } from "../analysis/queries.ts";
import type { Settings } from "../settings.ts";

const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["window", "globalThis", "self", "global"]);

/** Properties of a browser's window whose names are everyday words. */
const CONFUSING: ReadonlySet<string> = new Set(
  "closed event external frames history length name opener origin parent screen status toolbar top".split(" "),
);

/** The names in comments such as `global jQuery, Ajax: writable`. */
export function namesInComments({ inclusions }: Program): string[] {
  return inclusions.flatMap(({ file, tree }) =>
    tree.docComments.flatMap(({ start, end }) => {
      const list = /^\/\*\s*globals?\s(.*?)(?:\s--\s.*)?\*\/$/s.exec(file.text.slice(start, end))?.[1] ?? "";
      return list.replace(/:\s*\w+/g, "").match(/[^\s,]+/g) ?? [];
    }),
  );
}

/** `window.name`, top-level `this.name`, or `root.name` in `(function (root) { … })(this)`. */
function isOnGlobalObject({ node, object, context }: MemberSite, { top }: Analysis): boolean {
  if (node.object.type === "ThisExpression") return context.owner.thisOwner === top;
  if (!object) return false;
  if (GLOBAL_OBJECTS.has(object.node.name)) return true;
  const owner = object.binding?.kind === "parameter" ? object.binding.scope.owner : undefined;
  if (owner?.holder?.type !== "CallExpression" || owner.holder.callee !== owner.node) return false;
  const given = owner.holder.arguments[owner.node.params.indexOf(object.binding?.node as ast.Identifier)];
  return given?.type === "ThisExpression" || (given?.type === "Identifier" && GLOBAL_OBJECTS.has(given.name));
}

/** The undeclared names that there is a reason to expect. */
export class KnownGlobals {
  /** Made outside the program, or perhaps so. */
  readonly outside: Set<string>;
  /** Made by an assignment of the program. */
  readonly #assigned = new Set<string>();
  /** Named in a comment, or assigned outside every class. */
  readonly #vouchedFor: Set<string>;

  constructor(program: Program, analysis: Analysis, { dialect, exports }: Settings, platformGlobals: string[]) {
    const constants = dialect ? PLACE_CONSTANTS : [];
    this.#vouchedFor = new Set([...exports, ...namesInComments(program)]);
    this.outside = new Set([...platformGlobals, ...constants, ...this.#vouchedFor]);
    for (const { node, use, context } of analysis.undeclared) {
      if (use === "typeof" || use === "delete") this.outside.add(node.name);
      else if (isWrite(use) && use !== "update" && !context.strict) {
        this.#assigned.add(node.name);
        if (!memberAround(context)) this.#vouchedFor.add(node.name);
      }
    }
    for (const site of analysis.members) {
      const name = isOnGlobalObject(site, analysis) ? staticKey(site.node.property, site.node.computed) : undefined;
      if (name !== undefined) this.outside.add(name);
    }
  }

  has(name: string): boolean {
    return this.outside.has(name) || this.#assigned.has(name);
  }

  /**
   * For a bare name that the class around has as a member. `total = 0` makes a global and `name` reads a browser's,
   * but in such a class neither is likely to be meant. A call, as of `setTimeout` in a method of that name, is.
   */
  isLikelyMember({ node: { name }, use }: Reference): boolean {
    if (this.#vouchedFor.has(name)) return false;
    return !this.outside.has(name) || (use !== "callee" && CONFUSING.has(name));
  }

  nearest(name: string): string | undefined {
    return nearest(name, [...this.#assigned, ...this.outside]);
  }
}
