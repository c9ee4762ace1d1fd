import type { ast } from "@gtkds/core-parser";
import type { Analysis, Binding, MemberSite, Reflection } from "./model.ts";
import { STANDARD_GLOBALS } from "./names.ts";
import { type Origin, originsOf, referencesTo } from "./origins.ts";
import { assignmentIn, staticKey } from "./queries.ts";

/** Why a write or a `delete` may be refused, which a script ignores and a module throws for. */
export type RefusalReason =
  /** The program freezes, seals or closes the object in this variable. */
  | "locked"
  /** It does that to an object that the compiler cannot follow, or makes a property read-only by a computed name. */
  | "locked-somewhere"
  /** The program makes a property of this name read-only, or gives it a getter and no setter. */
  | "read-only"
  /** The object may be a string or a number, or the name is `length`. */
  | "primitive"
  /** The platform makes it read-only, as it does a function's `name`, `Math.PI` or an event's `target`. */
  | "built-in"
  /** The program makes a proxy with a `set` trap. */
  | "proxy";

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Globals that some platform has made read-only, and that an old script may have taken for a name of its own. */
export const READ_ONLY_GLOBALS = wordSet(
  `undefined NaN Infinity window document top navigator history closed crypto localStorage sessionStorage indexedDB caches
  cookieStore credentialless crossOriginIsolated customElements documentPictureInPicture fence frameElement
  isSecureContext launchQueue originAgentCluster sharedStorage speechSynthesis styleMedia trustedTypes`,
);
export const FUNCTION_KEYS = wordSet("name length caller arguments");
const GLOBAL_OBJECT_NAMES = wordSet("window self globalThis");
const EVENT_NAMES = wordSet("e ev evt event");
const PRIMITIVE_KEY = "length";

function valueIn(literal: ast.Node | undefined, name: string): ast.Node | undefined {
  for (const property of (literal as ast.ObjectExpression | undefined)?.properties ?? []) {
    if (property.type === "Property" && staticKey(property.key, property.computed) === name) return property.value;
  }
  return undefined;
}

/** A descriptor that the compiler cannot read counts as one that locks. */
function isWritable(descriptor: ast.Node | undefined): boolean {
  const writable = valueIn(descriptor, "writable") as ast.Literal | undefined;
  return writable?.value === true || valueIn(descriptor, "set") !== undefined;
}

function isConfigurable(descriptor: ast.Node | undefined): boolean {
  return (valueIn(descriptor, "configurable") as ast.Literal | undefined)?.value === true;
}

/** The variable that holds what a call locks, if nothing but that variable can ever reach it. */
function soleHolder({ call, holder, context }: Reflection): Binding | undefined {
  const subject = call?.arguments[0];
  const isLiteral = subject?.type === "ObjectExpression" || subject?.type === "ArrayExpression";
  const name = isLiteral ? assignmentIn(holder)?.target : holder.type === "ExpressionStatement" ? subject : undefined;
  const binding = name?.type === "Identifier" ? context.scope.lookUp(name.name) : null;
  if (!binding || binding.writes > 1 || (isLiteral && holder.type !== "VariableDeclarator")) return undefined;
  if (!isLiteral && originsOf(binding).has("unknown")) return undefined;
  const staysThere = referencesTo(binding).every(
    ({ node, use, outerUse }) =>
      node === name ||
      use === "typeof" ||
      use === "declare" ||
      (use === "object" && outerUse !== "callee") ||
      use === "assign" ||
      use === "initialize",
  );
  return staysThere ? binding : undefined;
}

/**
 * The evidence in a program that a write may be refused. It is no proof either way: other code may lock an object too.
 * But code that has worked for years and shows no such reason is very unlikely to have one.
 */
export class RefusableWrites {
  /** Any object may be a proxy whose trap answers false. */
  readonly hasProxyTraps: boolean;
  #locksAnything = false;
  readonly #lockedVariables = new Set<Binding>();
  readonly #readOnlyKeys = new Set<string>();
  readonly #permanentKeys = new Set(["length", "prototype"]);
  readonly #origins = new Map<Binding, Set<Origin>>();
  readonly #analysis: Analysis;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    for (const reflection of analysis.reflections) this.#noteReflection(reflection);
    this.#noteLoneGetters();
    this.hasProxyTraps = analysis.undeclared.some(({ node, use, parent }) => {
      if (node.name !== "Proxy" || (use !== "new" && use !== "object")) return false;
      const handler = parent.type === "NewExpression" ? parent.arguments[1] : undefined;
      return handler?.type !== "ObjectExpression" || valueIn(handler, "set") !== undefined;
    });
  }

  /** For a write or a `delete` among `analysis.members`. */
  reasonFor(site: MemberSite): RefusalReason | null {
    const { node, use, object } = site;
    const key = staticKey(node.property, node.computed);
    const keys = use === "delete" ? this.#permanentKeys : this.#readOnlyKeys;
    if (key !== undefined && keys.has(key)) return key === PRIMITIVE_KEY ? "primitive" : "read-only";
    if (object?.binding && this.#lockedVariables.has(object.binding)) return "locked";
    const origins = object?.binding ? this.originsOf(object.binding) : undefined;
    const isOwnArray = origins?.size === 1 && origins.has("array");
    if (
      origins?.has("primitive") ||
      (origins?.size === 1 && origins.has("number")) ||
      (key === PRIMITIVE_KEY && !isOwnArray)
    )
      return "primitive";
    if (origins?.has("function") && (key === undefined || FUNCTION_KEYS.has(key))) return "built-in";
    if (key !== undefined && this.#isBuiltIn(site, key)) return "built-in";
    // A computed key may be any name, but most often it is an index into an array of the program's own.
    if (key === undefined && this.#readOnlyKeys.size > 0 && !isOwnArray && this.#mayBeName(site)) return "read-only";
    return this.#locksAnything ? "locked-somewhere" : this.hasProxyTraps ? "proxy" : null;
  }

  /** For an assignment to a global by its name alone. */
  reasonForGlobal(name: string): RefusalReason | null {
    if (READ_ONLY_GLOBALS.has(name)) return "built-in";
    return this.#readOnlyKeys.has(name) ? "read-only" : this.#locksAnything ? "locked-somewhere" : null;
  }

  originsOf(binding: Binding): Set<Origin> {
    const origins = this.#origins.get(binding) ?? originsOf(binding);
    this.#origins.set(binding, origins);
    return origins;
  }

  /** False for a key such as `i + 1` or `n++`, and for a variable that is counted with. */
  #mayBeName({ node: { property }, context }: MemberSite): boolean {
    if (property.type === "UpdateExpression") return false;
    if (property.type === "BinaryExpression") return property.operator === "+" && property.right.type !== "Literal";
    const binding = property.type === "Identifier" ? context.scope.lookUp(property.name) : null;
    return !binding || !this.originsOf(binding).has("number");
  }

  #isBuiltIn({ node, use, object, context }: MemberSite, key: string): boolean {
    const { top } = this.#analysis;
    const name = object?.node.name ?? "";
    if (GLOBAL_OBJECT_NAMES.has(name) || (node.object.type === "ThisExpression" && context.owner.thisOwner === top))
      return use === "delete" ? top.body.bindings?.get(key)?.kind === "var" : READ_ONLY_GLOBALS.has(key);
    if (object?.binding)
      return EVENT_NAMES.has(name) && object.binding.kind !== "catch" && this.#isGiven(object.binding);
    return STANDARD_GLOBALS.has(name) && (key === "prototype" || key === key.toUpperCase() || FUNCTION_KEYS.has(key));
  }

  /** An event comes from outside. A minified `e` that holds a literal is none. */
  #isGiven(binding: Binding): boolean {
    return this.originsOf(binding).has("unknown");
  }

  #noteReflection(reflection: Reflection): void {
    const { method, call } = reflection;
    const [first, second, third] = call?.arguments ?? [];
    if (!call) this.#locksAnything = true;
    else if (method === "__defineGetter__") this.#noteProperty(first, undefined);
    else if (method === "defineProperty") this.#noteProperty(second, third);
    else if (method === "defineProperties" || method === "create") this.#noteProperties(second);
    else {
      const holder = soleHolder(reflection);
      if (holder) this.#lockedVariables.add(holder);
      else this.#locksAnything = true;
      if (!holder && method === "freeze" && first?.type === "ObjectExpression") this.#noteProperties(first);
    }
  }

  #noteProperties(descriptors: ast.Expression | ast.SpreadElement | undefined): void {
    if (descriptors?.type !== "ObjectExpression") this.#locksAnything ||= descriptors !== undefined;
    else {
      for (const property of descriptors.properties) {
        if (property.type === "SpreadElement") this.#locksAnything = true;
        else this.#noteKey(staticKey(property.key, property.computed), property.value);
      }
    }
  }

  #noteProperty(key: ast.Expression | ast.SpreadElement | undefined, descriptor: ast.Node | undefined): void {
    this.#noteKey(key?.type === "Literal" ? String(key.value) : undefined, descriptor);
  }

  #noteKey(key: string | undefined, descriptor: ast.Node | undefined): void {
    if (key === undefined) this.#locksAnything ||= !isWritable(descriptor) || !isConfigurable(descriptor);
    else {
      if (!isWritable(descriptor)) this.#readOnlyKeys.add(key);
      if (!isConfigurable(descriptor)) this.#permanentKeys.add(key);
    }
  }

  /** Accessors in literals and classes. Each setter makes up for one getter of its name. */
  #noteLoneGetters(): void {
    const lone = new Map<string | undefined, number>();
    for (const { holder } of this.#analysis.functions) {
      if (holder?.type !== "Property" && holder?.type !== "MethodDefinition" && holder?.type !== "DialectMethod")
        continue;
      if (holder.kind !== "get" && holder.kind !== "set") continue;
      const key = staticKey(holder.key, "computed" in holder && holder.computed);
      lone.set(key, (lone.get(key) ?? 0) + (holder.kind === "get" ? 1 : -1));
    }
    for (const [key, count] of lone) {
      if (count <= 0) continue;
      if (key === undefined) this.#locksAnything = true;
      else this.#readOnlyKeys.add(key);
    }
  }
}
