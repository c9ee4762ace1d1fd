import * as t from "@babel/types";
import type { Slot } from "@gtkds/lower";
import { type ClassShape, type ClassShapes, type MemberShape, memberKey } from "./class-shapes.ts";
import { NO_DOC } from "./jsdoc.ts";
import { annotation, any, anyOtherKey, documented, keyNamed, qualified, restOf } from "./nodes.ts";
import { print } from "./print.ts";
import type { TypeNames } from "./type-names.ts";

/** A class with all that it inherits. */
interface Lineage {
  members: Map<string, MemberShape>;
  construct: ClassShape["construct"];
  /** The name of the first base that is not the program's own. */
  foreignBase?: string;
}

function isMethod({ type }: MemberShape): boolean {
  return !t.isNode(type);
}

function memberNode({ name, isStatic, access, isReadonly, type }: MemberShape): t.TSDeclareMethod | t.ClassProperty {
  const modifiers = { static: isStatic, accessibility: access };
  if ("parameters" in type && !t.isNode(type)) {
    return {
      ...t.tsDeclareMethod(null, keyNamed(name), null, type.parameters, annotation(type.result)),
      ...modifiers,
      kind: "method",
    };
  }
  return { ...t.classProperty(keyNamed(name), null, annotation(type as t.TSType)), ...modifiers, readonly: isReadonly };
}

/** Whether the name is on a built-in class's prototype, or on each of its instances. */
function isBuiltInMember(base: string, name: string): boolean {
  const { prototype = {} } = (globalThis as unknown as Record<string, { prototype?: object }>)[base] ?? {};
  return name in prototype || ["stack", "cause", "lastIndex"].includes(name);
}

export class ClassDeclarations {
  readonly #shapes: ClassShapes;
  readonly #names: TypeNames;
  readonly #lineages = new Map<Slot, Lineage>();

  constructor(shapes: ClassShapes, names: TypeNames) {
    this.#shapes = shapes;
    this.#names = names;
  }

  /** `statics` are the properties that the program assigns to the class. */
  declare(slot: Slot, local: string, statics: MemberShape[]): t.ClassDeclaration {
    const shape = this.#shapes.of(slot) as ClassShape;
    const whole = this.#lineage(slot);
    const {
      construct = whole.foreignBase === undefined ? undefined : { parameters: [restOf("args", any())], doc: NO_DOC },
    } = whole;
    const basePath = typeof shape.base === "object" ? this.#extensible(shape.base, shape) : undefined;
    const builtIn = basePath || !whole.foreignBase ? undefined : this.#names.builtIn(whole.foreignBase);
    const inherited = basePath ? this.#lineage(shape.base as Slot).members : new Map<string, MemberShape>();
    const members = [...whole.members.values()].filter((member) => inherited.get(memberKey(member)) !== member);
    members.push(...statics.filter((member) => !whole.members.has(memberKey(member))));

    const body: t.ClassBody["body"] = members.flatMap((member) => {
      const other = inherited.get(memberKey(member));
      const differs = other !== undefined && print(memberNode(other)) !== print(memberNode(member));
      // TypeScript wants an override to fit what it overrides. An overload does, and so does `any`.
      if (differs && isMethod(member) && isMethod(other))
        return [documented(memberNode(member), member.doc), memberNode(other)];
      const clashes = differs || (whole.foreignBase && isBuiltInMember(whole.foreignBase, member.name));
      return documented(memberNode(clashes ? { ...member, type: any(), access: other?.access } : member), member.doc);
    });
    if (construct) {
      const node = t.tsDeclareMethod(null, t.identifier("constructor"), null, construct.parameters);
      body.unshift(documented({ ...node, kind: "constructor" }, construct.doc === shape.doc ? NO_DOC : construct.doc));
    }
    if (!basePath && !builtIn && whole.foreignBase !== undefined && whole.foreignBase !== "Object")
      body.push(anyOtherKey());
    // Babel prints a qualified name as it does a member expression.
    const superClass = (basePath ? qualified(basePath) : builtIn?.typeName) as t.Expression | undefined;
    const node = { ...t.classDeclaration(t.identifier(local), null, t.classBody(body)), superClass };
    return { ...node, superTypeParameters: builtIn?.typeParameters };
  }

  #lineage(slot: Slot): Lineage {
    const known = this.#lineages.get(slot);
    if (known) return known;
    const { base, members, construct } = this.#shapes.of(slot) as ClassShape;
    const lineage: Lineage = {
      members: new Map(),
      construct,
      foreignBase: typeof base === "string" ? base : undefined,
    };
    // It is stored first, as a class may be replaced by one that extends it.
    this.#lineages.set(slot, lineage);
    if (typeof base === "object") {
      const inherited = this.#lineage(base);
      lineage.construct ??= inherited.construct;
      lineage.foreignBase = inherited.foreignBase;
      for (const [key, member] of inherited.members) if (!member.isStatic) lineage.members.set(key, member);
    }
    for (const [key, member] of members)
      if (!member.isAssigned || !lineage.members.has(key)) lineage.members.set(key, member);
    return lineage;
  }

  /** The path to write after `extends`. Without one, the class lists all that it inherits. */
  #extensible(base: Slot, { members }: ClassShape): string[] | undefined {
    const inherited = [...this.#lineage(base).members];
    const conflicts = inherited.some(([key, other]) => {
      const member = members.get(key);
      if (!member || member.isAssigned) return false;
      return other.access === "private" || member.access !== other.access || (isMethod(member) && !isMethod(other));
    });
    const assigned = [...base.children].some(([name, child]) => name !== "prototype" && child.definitions.length > 0);
    const hasStatics = assigned || inherited.some(([, { isStatic }]) => isStatic);
    // `extends` would hand down statics, but only with it can a class that has private members stand for its base.
    const isMisleading = hasStatics && !inherited.some(([, { access }]) => access);
    return conflicts || isMisleading || base.definitions.length > 1 ? undefined : this.#names.own.get(base.path);
  }
}
