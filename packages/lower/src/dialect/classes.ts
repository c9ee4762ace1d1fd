import type { ast } from "@gtkds/core-parser";
import { type ClassSite, isCall, type Member, type MemberSite, type Reference, type Site } from "../analysis/model.ts";
import { STANDARD_GLOBALS } from "../analysis/names.ts";
import { dottedPath, isAnonymousDefinition, staticKey } from "../analysis/queries.ts";
import { FUNCTION_KEYS } from "../analysis/refusable-writes.ts";
import type { Lowering } from "../lowering.ts";
import { type Receiver, receiverAt } from "../script/receivers.ts";
import { selves } from "../script/self.ts";
import { settleNames } from "../script/settle-names.ts";
import { checkClasses } from "./class-checks.ts";
import { type ClassNames, classNames, methodCanBear } from "./class-names.ts";
import { type Ancestry, type ClassKnowledge, knownClasses } from "./known-classes.ts";

declare module "../plan.ts" {
  interface Rewrites {
    class: {
      node: ast.DialectClass;
      names: ClassNames;
      hasConstructor: boolean;
      /** The constructor's declaration does not have the class's name, or a minifier may change it. */
      needsName: boolean;
      callsSuper: boolean;
      usesBase: boolean;
      chain: boolean;
      hasOrdinaryBase: boolean;
      /** The names that it assigns to its prototype, where the base may have an accessor or a constant of that name. */
      assigned: string[];
      /** The first place of a path that must be checked. */
      namespacePlace: number | null;
      basePlace: number | null;
    };
    "class-constructor": { node: ast.DialectMethod; spelled: string };
    member: { node: ast.DialectMethod | ast.DialectFields; names: ClassNames; holder: string; items: MemberItem[] };
    "super-call": {
      node: ast.CallExpression;
      names: ClassNames;
      receiver: Receiver;
      hasOrdinaryBase: boolean;
      isStatement: boolean;
    };
    "super-method": { node: ast.CallExpression; callee: ast.MemberExpression; base: string; receiver: Receiver };
    "super-property": {
      node: ast.MemberExpression;
      base: string | null;
      created: string;
      isStatic: boolean;
      receiver: Receiver;
      call: "none" | "plain" | "optional";
    };
  }
}

/** A method, or one name of a `var`. */
export interface MemberItem {
  /** A plain assignment adds it. If not, it is defined by the runtime. */
  isAssigned: boolean;
  /** A function there can be given the member's name. */
  bearsName: boolean;
  /** The place of the check for `override`. */
  overridePlace: number | null;
}

/** Functions and their prototypes have these already, so to assign to one would not add a plain member. */
const TAKEN_KEYS: ReadonlySet<string> = new Set(["__proto__", "constructor"]);
const TAKEN_STATIC_KEYS: ReadonlySet<string> = new Set(["__proto__", "prototype", ...FUNCTION_KEYS]);

const itemsOf = ({ node }: Member): (ast.DialectMethod | ast.DialectField)[] =>
  node.type === "DialectMethod" ? [node] : node.fields;

/** The member of that name that a class inherits, if the compiler can see it. */
function inherited(ancestors: Ancestry | null, name: string): Member | undefined {
  for (let step = ancestors; step?.site; step = step.next) {
    const found = step.site.members.findLast(
      (member) => !member.node.static && !isConstructor(member) && itemsOf(member).some(({ key }) => key.name === name),
    );
    if (found) return found;
  }
  return undefined;
}

/** Beside the constructor itself, an earlier one of its name is dropped, and so is a method named `constructor`. */
export function isConstructor({ node, owner }: Member): boolean {
  if (node.type !== "DialectMethod" || node.kind !== "method" || node.static) return false;
  const { name } = node.key;
  return name === "constructor" || name === (owner.constructorMember?.node as ast.DialectMethod | undefined)?.key.name;
}

/** Adds a place for each step of a path, and returns the first. */
function pathPlaces(
  lowering: Lowering,
  path: ast.Identifier[],
  { binding, context }: Reference,
  traits: "namespace" | "base",
): number {
  const first = lowering.plan.places.length;
  let text = "";
  for (const { name, start } of path) {
    const hint = text || binding ? undefined : lowering.suggestions.for(name, context);
    text += text ? `.${name}` : name;
    lowering.place(context, start, text, traits, hint);
  }
  return first;
}

type KnownClass = ClassKnowledge & { names: ClassNames };

class ClassLowering {
  readonly #lowering: Lowering;
  readonly #classes: Map<ClassSite, KnownClass>;
  readonly #callingSuper = new Set<ClassSite>();
  readonly #usingBase = new Set<ClassSite>();
  /** Names that some class gives an accessor or a constant, which an assignment would run or fail on. */
  readonly #specialKeys = new Set<string>();
  readonly #altersObjectPrototype: boolean;

  constructor(lowering: Lowering) {
    const { analysis } = lowering;
    this.#lowering = lowering;
    const known = lowering.need(knownClasses);
    const about = (site: ClassSite): KnownClass => ({
      ...(known.get(site) as ClassKnowledge),
      names: classNames(lowering, site),
    });
    this.#classes = new Map(analysis.classes.map((site) => [site, about(site)]));
    for (const member of analysis.classes.flatMap(({ members }) => members)) {
      if (member.node.kind !== "method" && member.node.kind !== "var")
        for (const { key } of itemsOf(member)) this.#specialKeys.add(key.name);
    }
    this.#altersObjectPrototype = analysis.reflections.some(({ call }) =>
      [call?.arguments[0], call?.callee].some((node) => node && dottedPath(node)?.startsWith("Object.prototype")),
    );
  }

  run(): void {
    const { superCalls, members, classes } = this.#lowering.analysis;
    for (const site of superCalls) this.#superCall(site);
    for (const site of members) if (site.node.object.type === "Super") this.#superProperty(site);
    for (const site of classes) this.#class(site);
  }

  #about(site: ClassSite): KnownClass {
    return this.#classes.get(site) as KnownClass;
  }

  #superCall({ node, context }: Site<ast.CallExpression>): void {
    const { member } = context.owner.thisOwner;
    if (!member) return;
    const { names, hasOrdinaryBase } = this.#about(member.owner);
    this.#usingBase.add(member.owner);
    if (member === member.owner.constructorMember) this.#callingSuper.add(member.owner);
    const receiver = receiverAt(this.#lowering, context);
    const { body } = (member.node as ast.DialectMethod).value.body;
    const isStatement = body.some((one) => one.type === "ExpressionStatement" && one.expression === node);
    this.#lowering.add(context, { kind: "super-call", node, names, receiver, hasOrdinaryBase, isStatement });
  }

  #superProperty({ node, context, use, parent }: MemberSite): void {
    const { member } = context.owner.thisOwner;
    if (!member) return;
    const lowering = this.#lowering;
    const { names, ancestors } = this.#about(member.owner);
    const { base, created } = names;
    const isStatic = member.node.static;
    const receiver = receiverAt(lowering, context);
    this.#usingBase.add(member.owner);
    const key = isStatic ? undefined : staticKey(node.property, node.computed);
    const isMethod = key !== undefined && inherited(ancestors, key)?.node.kind === "method";
    if (isMethod && use === "callee" && parent.type === "CallExpression" && parent.start === node.start) {
      lowering.add(context, { kind: "super-method", node: parent, callee: node, base, receiver });
      return;
    }
    const call = !isCall(use) ? "none" : use === "optional-callee" ? "optional" : "plain";
    const hasBase = member.owner.node.base !== null;
    lowering.add(context, {
      kind: "super-property",
      node,
      base: hasBase ? base : null,
      created,
      isStatic,
      receiver,
      call,
    });
  }

  #class(site: ClassSite): void {
    const lowering = this.#lowering;
    const { node, context, root, baseRoot, members, constructorMember } = site;
    const { names, hasNamespace, hasOrdinaryBase, ancestors } = this.#about(site);
    const variable = node.path.length === 1 && context.owner.body.lookUp(site.name);
    if (variable) lowering.declare(variable);
    const assigned = new Set<string>();
    for (const member of members) this.#member(member, assigned);
    const seesAll = ancestors !== null && lowering.analysis.reflections.length === 0;
    const checksBase = node.base && baseRoot && !hasOrdinaryBase && !isBuiltInClass(baseRoot, node.base);
    lowering.add(context, {
      kind: "class",
      node,
      names,
      hasConstructor: constructorMember !== null,
      needsName: names.created !== node.path[node.path.length - 1].name || lowering.settings.bundleFormat !== undefined,
      callsSuper: this.#callingSuper.has(site),
      usesBase: this.#usingBase.has(site) || constructorMember === null,
      chain: lowering.settings.inherit === "chain",
      hasOrdinaryBase,
      assigned: seesAll ? [] : [...assigned],
      namespacePlace: hasNamespace ? null : pathPlaces(lowering, node.path.slice(0, -1), root, "namespace"),
      basePlace: checksBase ? pathPlaces(lowering, node.base as ast.Identifier[], baseRoot, "base") : null,
    });
  }

  #member(member: Member, assigned: Set<string>): void {
    const lowering = this.#lowering;
    const { node, context, owner } = member;
    const { names, hasOrdinaryBase, ancestors } = this.#about(owner);
    if (node.type === "DialectMethod" && isConstructor(member)) {
      const isUsed = member === owner.constructorMember;
      const spelled = isUsed ? names.created : lowering.names.fresh("unused", node.key.name);
      lowering.add(context, { kind: "class-constructor", node, spelled });
      return;
    }
    // A class inherits the static side of a native base, accessors and all.
    const mayAssign = !this.#altersObjectPrototype && (!node.static || hasOrdinaryBase);
    const items = itemsOf(member).map(({ type, key: { name, start }, value }): MemberItem => {
      const isAssigned =
        mayAssign && !this.#specialKeys.has(name) && !(node.static ? TAKEN_STATIC_KEYS : TAKEN_KEYS).has(name);
      if (isAssigned && !node.static) assigned.add(name);
      if (isAssigned && type === "DialectField" && isAnonymousDefinition(value))
        lowering.add(context, { kind: "keep-name", node: value, name });
      const isChecked = node.override && (node.static || !inherited(ancestors, name));
      if (isChecked) this.#usingBase.add(owner);
      const baseName = owner.node.base?.map((step) => step.name).join(".");
      // A minifier drops the name of a function expression, but not a key.
      const bearsName =
        lowering.settings.bundleFormat === undefined &&
        methodCanBear(lowering.analysis, member, name) &&
        !lowering.need(selves).isKnown(member.method);
      return {
        isAssigned,
        bearsName,
        overridePlace: isChecked ? lowering.place(context, start, name, undefined, baseName) : null,
      };
    });
    lowering.add(context, { kind: "member", node, names, holder: this.#holderOf(member), items });
  }

  /** What members are added to. A class with a plain name reads best by that name, if nothing can have changed it. */
  #holderOf({ owner }: Member): string {
    const { node, root, context } = owner;
    const { binding, detours } = root;
    const isSteady = node.path.length === 1 && binding?.writes === 1 && !binding.isGlobal && !detours && !context.loop;
    return isSteady ? binding.output : this.#about(owner).names.created;
  }
}

function isBuiltInClass({ node: { name }, binding, detours }: Reference, path: ast.Identifier[]): boolean {
  const isStandard = path.length === 1 && !binding && !detours && STANDARD_GLOBALS.has(name);
  return isStandard && /^(?:\w*Error|\w*Array|Date|Map|Object|Promise|Set)$/.test(name);
}

/** A gtkDS class becomes a block that declares the constructor, copies the base's prototype, and adds the members in order. */
export function lowerClasses(lowering: Lowering): void {
  if (lowering.analysis.classes.length === 0) return;
  lowering.need(settleNames);
  lowering.need(checkClasses);
  new ClassLowering(lowering).run();
}
