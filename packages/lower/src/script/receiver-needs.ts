import type { ast } from "@gtkds/core-parser";
import { namesSetOnGlobalObject } from "../analysis/global-writes.ts";
import { type Binding, type FunctionInfo, isCall, isTarget, type Reference, type ThisSite } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import { referencesTo } from "../analysis/origins.ts";
import { assignmentIn, dottedPath, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { implicitGlobals } from "./globals.ts";

/**
 * What a function does to `this` on entry. `nullish` takes the global object if there is no receiver, `full` also boxes a
 * primitive, and `unless-new` is `full` for what may be a constructor.
 */
export type Boxing = "none" | "nullish" | "full" | "unless-new";

/** How the program uses a function. A `prototype-method` is on the prototype of a constructor that is not built in. */
type Role = "class-member" | "prototype-method" | "method" | "constructor" | "plain";

/** What is done with `this`. To `forward` is to give it to `call` or `apply`, which leaves the matter to their function. */
type Action = "read" | "call" | "write" | "forward" | "other";

/** What the global object of a page or of Node has, and an object of the program's may well have too. */
const PLATFORM_GLOBALS: ReadonlySet<string> = new Set(
  `addEventListener alert blur clearInterval clearTimeout close confirm dispatchEvent document event fetch find focus frames
  history localStorage location moveBy moveTo name navigator open opener origin parent performance postMessage print prompt
  removeEventListener requestAnimationFrame screen scroll scrollBy scrollTo self setInterval setTimeout status stop top
  window Buffer crypto global process setImmediate`.split(/\s+/),
);

function actionOf({ node, parent, use, outerUse }: ThisSite): Action {
  if (use === "object" && outerUse)
    return isCall(outerUse) ? "call" : isTarget(outerUse) || outerUse === "delete" ? "write" : "read";
  if (parent.type !== "CallExpression" || parent.arguments[0] !== node || parent.callee.type !== "MemberExpression")
    return "other";
  const method = staticKey(parent.callee.property, parent.callee.computed);
  return method === "call" || method === "apply" ? "forward" : "other";
}

/** It runs in each call of its function that gets that far. */
function isUnconditional({ context: { region, owner } }: ThisSite): boolean {
  return region.isBody && owner === owner.thisOwner;
}

/** The role of a function that is assigned to `target`. */
function roleByTarget(target: ast.MemberExpression): Role {
  const path = (dottedPath(target.object) ?? "").split(".");
  // `window.name = function …` makes a global, which is called with no receiver.
  if (path.length === 1 && (path[0] === "window" || path[0] === "globalThis")) return "plain";
  if (path.at(-1) !== "prototype") return "method";
  return STANDARD_GLOBALS.has(path[0]) || path[0] === "Window" ? "method" : "prototype-method";
}

function roleOfValue(value: ast.Node, holder: ast.SyntaxNode | null): Role {
  if (holder?.type === "Property") return "method";
  const isAssigned = holder?.type === "AssignmentExpression" && holder.right === value;
  return isAssigned && holder.left.type === "MemberExpression" ? roleByTarget(holder.left) : "plain";
}

/**
 * Decides how much of a script's treatment of `this` each function needs. Each test on entry makes a small method slower
 * by a fifth or so, and changes each of its lines that has a `this`. So a function gets only what its uses can tell apart.
 */
export class ReceiverNeeds {
  readonly #lowering: Lowering;
  /** The program gives `call`, `apply` or `bind` a literal, so any function may get a primitive for `this`. */
  readonly #passesPrimitives: boolean;
  /** The expressions before a `.call`, `.apply` or `.bind` that is given anything but `this`. */
  readonly #borrowed = new Set<ast.Node>();
  /** The members of each literal in `Name.prototype = { … }`. */
  readonly #prototypeMembers = new Set<ast.Node | null>();
  #possibleGlobals: Set<string> | undefined;

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
    const { givenReceivers, members } = lowering.analysis;
    for (const { callee } of givenReceivers) this.#borrowed.add((callee as ast.MemberExpression).object);
    this.#passesPrimitives = givenReceivers.some(({ arguments: [first] }) =>
      first?.type === "Literal" ? first.raw !== "null" && !("regex" in first) : first?.type === "TemplateLiteral",
    );
    for (const { node, use, parent } of members) {
      const value = use === "assign" ? (parent as ast.AssignmentExpression).right : undefined;
      if (value?.type !== "ObjectExpression" || staticKey(node.property, node.computed) !== "prototype") continue;
      for (const property of value.properties) this.#prototypeMembers.add(property);
    }
  }

  /** `sites` are all its uses of `this`, in order. */
  of(info: FunctionInfo, sites: ThisSite[]): Boxing {
    const role = this.#roleOf(info);
    const isConstructor =
      role === "constructor" || (info.member !== null && info.member === info.member.owner.constructorMember);
    const full = isConstructor || role === "plain" ? "unless-new" : "full";
    const actions = new Set(sites.map(actionOf));
    const isOwnMethod = (role === "class-member" || role === "prototype-method") && !this.#passesPrimitives;
    if (isOwnMethod && !isConstructor && this.#throwsOnGlobalObject(sites[0])) return "none";

    if (!this.#lowering.settings.exact) {
      if (role === "plain")
        return actions.has("other") || actions.has("forward") || actions.has("write") ? full : "nullish";
      const isOwn = (role === "class-member" || isConstructor) && !this.#passesPrimitives;
      if (actions.has("other")) return isOwn && this.#throwsWithoutReceiver(sites) ? "none" : full;
      return actions.has("forward") && !isOwn ? this.#forPrimitives(info, role, full) : "none";
    }
    if (actions.has("other")) return full;
    if (actions.size === 1 && actions.has("read")) return "nullish";
    // Only a box keeps what is written to a primitive, for a later use to find.
    if (isConstructor || (actions.has("write") && actions.size > 1 && !isOwnMethod)) return full;
    return this.#forPrimitives(info, role, full);
  }

  /** `shop.Cart = function …` may be a constructor as well as a method. */
  mayConstruct(info: FunctionInfo): boolean {
    return this.#roleOf(info) !== "prototype-method";
  }

  /** For uses that a primitive serves as well as its box does, unless it reaches a strict function. */
  #forPrimitives({ holder }: FunctionInfo, role: Role, full: Boxing): Boxing {
    const target = assignmentIn(holder)?.target;
    const isOnBuiltIn = target !== undefined && STANDARD_GLOBALS.has(dottedPath(target)?.split(".", 1)[0] ?? "");
    return role === "plain" || isOnBuiltIn || this.#passesPrimitives ? full : "nullish";
  }

  /** `this.items.length` and `this.show()` throw in a script as well, unless there is a global of that name. */
  #throwsOnGlobalObject(site: ThisSite): boolean {
    const { use, outerUse, parent } = site;
    if (use !== "object" || (outerUse !== "object" && outerUse !== "callee") || !isUnconditional(site)) return false;
    const { property, computed } = parent as ast.MemberExpression;
    const key = staticKey(property, computed);
    if (key === undefined || STANDARD_GLOBALS.has(key) || PLATFORM_GLOBALS.has(key)) return false;
    // A primitive gets past `this.charAt(0)`, and the rest of the method may see that it has no box.
    if (key in String.prototype || key in Number.prototype) return false;
    this.#possibleGlobals ??= this.#findPossibleGlobals();
    return !this.#possibleGlobals.has(key);
  }

  /** The globals that the program may make. A function that it calls with no receiver makes one with each `this.name = …`. */
  #findPossibleGlobals(): Set<string> {
    const { analysis } = this.#lowering;
    const names = namesSetOnGlobalObject(analysis);
    for (const name of analysis.top.body.bindings?.keys() ?? []) names.add(name);
    for (const name of this.#lowering.need(implicitGlobals)) names.add(name);
    const roles = new Map<FunctionInfo, Role>();
    for (const { parent, use, outerUse, context } of analysis.thisSites) {
      if (use !== "object" || outerUse !== "assign") continue;
      const { thisOwner } = context.owner;
      if (!roles.has(thisOwner)) roles.set(thisOwner, this.#roleOf(thisOwner));
      const { property, computed } = parent as ast.MemberExpression;
      if (roles.get(thisOwner) === "plain") names.add(staticKey(property, computed) ?? "");
    }
    return names;
  }

  /** It reaches a `this.name` before it could notice that `this` is not the global object. */
  #throwsWithoutReceiver(sites: ThisSite[]): boolean {
    const first = sites.find(({ use, parent }) => {
      const isTypeTest = parent.type === "BinaryExpression" && parent.operator === "instanceof";
      return use === "object" || !(isTypeTest || parent.type === "CallExpression" || parent.type === "NewExpression");
    });
    return first?.use === "object" && isUnconditional(first);
  }

  #roleOf(info: FunctionInfo): Role {
    const { node, holder, member, binding, outside } = info;
    if (member) return "class-member";
    if (!node || !outside) return "plain";
    if (this.#prototypeMembers.has(holder)) return "prototype-method";
    const written = roleOfValue(node, holder);
    if (written !== "plain") return written;
    const target = assignmentIn(holder)?.target;
    const variable = target?.type === "Identifier" ? outside.scope.lookUp(target.name) : binding;
    return variable && variable.kind !== "own-name" ? this.#roleByUses(variable) : "plain";
  }

  /** For a function in a variable: the program must never call it without a receiver of its own. */
  #roleByUses(variable: Binding): Role {
    const uses = referencesTo(variable).filter(({ use }) => !isTarget(use));
    const isBorrowed = ({ node, use }: Reference): boolean => isCall(use) || this.#borrowed.has(node);
    if (uses.length === 0 || variable.writtenElsewhere || uses.some(isBorrowed)) return "plain";
    const constructs = ({ use, parent }: Reference): boolean =>
      use === "new" ||
      (parent.type === "MemberExpression" && staticKey(parent.property, parent.computed) === "prototype");
    if (uses.some(constructs)) return "constructor";
    const roles = new Set(uses.map(({ node, parent }) => roleOfValue(node, parent)));
    return roles.has("plain") ? "plain" : roles.has("method") ? "method" : "prototype-method";
  }
}
