import * as t from "@babel/types";
import type { Analysis, ObjectGraph, Slot } from "@gtkds/lower";
import { ClassShapes, type MemberShape } from "./class-shapes.ts";
import { ClassDeclarations } from "./classes.ts";
import { commonType, Inference, isFunction } from "./inference.ts";
import { type Doc, type Docs, NO_DOC } from "./jsdoc.ts";
import { annotation, any, anyOtherKey, documented, keyNamed, property, typed } from "./nodes.ts";
import { canDeclare, TypeNames } from "./type-names.ts";

export interface Exported {
  name: string;
  /** Missing if nothing is known of the value. */
  slot?: Slot;
  isConstant?: boolean;
}

type Declaration =
  t.ClassDeclaration | t.TSDeclareFunction | t.VariableDeclaration | t.TSModuleDeclaration | t.TSTypeAliasDeclaration;

/** Declares variables, with the namespaces, classes and properties below them. */
export class SlotDeclarations {
  readonly #docs: Docs;
  readonly #names = new TypeNames();
  readonly #inference: Inference;
  readonly #shapes: ClassShapes;
  readonly #classes: ClassDeclarations;
  readonly #holders = new Map<Slot, boolean>();

  constructor(analysis: Analysis, graph: ObjectGraph, docs: Docs) {
    this.#docs = docs;
    this.#inference = new Inference(this.#names, analysis);
    this.#shapes = new ClassShapes(analysis, graph, docs, this.#inference);
    this.#classes = new ClassDeclarations(this.#shapes, this.#names);
  }

  /** Returns the statements, and the name under which each export is declared in them. */
  declareAll(exported: Exported[]): { statements: Declaration[]; locals: { name: string; local: string }[] } {
    const names = this.#names;
    for (const { slot } of exported) if (slot) this.#reserveMembers(slot);
    // Types are named by their whole path, so no member of a namespace may hide a top-level name.
    const nested = new Set(names.taken);
    for (const { name } of exported) names.taken.add(name);
    const localFor = (name: string): string => (canDeclare(name) && !nested.has(name) ? name : names.fresh(name));
    const bySlot = new Map<Slot | string, Exported & { local: string }>();
    const locals = exported.map((entry) => {
      const { name, slot } = entry;
      const declared = bySlot.get(slot ?? name) ?? { ...entry, local: localFor(name) };
      bySlot.set(slot ?? name, declared);
      if (slot) this.#nameClasses(slot, [declared.local]);
      return { name, local: declared.local };
    });
    const aliases = this.#docs.all.flatMap((doc) => {
      const name = doc.tags("typedef")[0]?.name ?? "";
      if (!canDeclare(name) || names.taken.has(name)) return [];
      names.taken.add(name);
      names.own.set(name, [name]);
      locals.push({ name, local: name });
      return { name, doc };
    });
    const statements = [
      ...aliases.map(({ name, doc }) => this.#alias(name, doc)),
      ...[...bySlot.values()].flatMap(({ slot, local, isConstant }) => this.#declare(slot, local, isConstant)),
    ];
    return { statements: statements.map((statement) => ({ ...statement, declare: true })), locals };
  }

  #alias(name: string, doc: Doc): Declaration {
    const type = this.#inference.fields(doc, ["property", "prop"], "");
    // An alias cannot stand for itself, nor for one that does.
    const written = this.#inference.declared(doc, "typedef");
    const isAlias =
      t.isTSTypeReference(written) ||
      (t.isTSUnionType(written) &&
        written.types.some((one) => t.isTSTypeReference(one) && t.isIdentifier(one.typeName, { name })));
    return documented(
      t.tsTypeAliasDeclaration(t.identifier(name), null, type ?? (isAlias ? any() : (written ?? any()))),
      doc,
    );
  }

  /** The properties that the program defines. */
  #children(slot: Slot): [string, Slot][] {
    const isShown = ([name, child]: [string, Slot]): boolean =>
      name !== "prototype" && (child.definitions.length > 0 || this.#holdsClass(child));
    return [...slot.children].filter(isShown);
  }

  /** It is a class, or has one somewhere below. */
  #holdsClass(slot: Slot): boolean {
    let holds = this.#holders.get(slot);
    holds ??= this.#shapes.definitionOf(slot) !== undefined || this.#classMembers(slot).length > 0;
    this.#holders.set(slot, holds);
    return holds;
  }

  #classMembers(slot: Slot): [string, Slot][] {
    return [...slot.children].filter(
      ([name, child]) => name !== "prototype" && t.isValidIdentifier(name, false) && this.#holdsClass(child),
    );
  }

  /** What goes into the slot's namespace. A class keeps its other properties as statics. */
  #namespaceMembers(slot: Slot): [string, Slot][] {
    const classes = this.#classMembers(slot);
    if (this.#shapes.definitionOf(slot) || (classes.length === 0 && !this.#functionIn(slot))) return classes;
    return this.#children(slot).filter(([name]) => t.isValidIdentifier(name, false));
  }

  #reserveMembers(slot: Slot): void {
    for (const [name, child] of this.#namespaceMembers(slot)) {
      this.#names.taken.add(name);
      this.#reserveMembers(child);
    }
  }

  #nameClasses(slot: Slot, path: string[]): void {
    if (this.#shapes.definitionOf(slot)) this.#names.own.set(slot.path, path);
    for (const [name, child] of this.#classMembers(slot)) this.#nameClasses(child, [...path, name]);
  }

  #docOf({ definitions, declaredAt }: Slot): Doc {
    const docs = [...(declaredAt ? [declaredAt] : []), ...definitions].map(({ context, node }) =>
      this.#docs.at(context, node.start),
    );
    return docs.find((doc) => doc !== NO_DOC) ?? NO_DOC;
  }

  #functionIn(slot: Slot): ReturnType<Inference["signature"]> | undefined {
    const { definitions } = slot;
    const last = definitions.at(-1)?.value;
    // One that has a prototype and returns a value can be called with `new` or without, which only `any` allows.
    const isPlain = isFunction(last) && !slot.children.has("prototype") && !this.#docOf(slot).typeText("type");
    return isPlain && definitions.every(({ value }) => isFunction(value))
      ? this.#inference.signature(last, this.#docOf(slot))
      : undefined;
  }

  #typeOf(slot: Slot): t.TSType {
    const doc = this.#docOf(slot);
    const declared = this.#inference.declared(doc, "type");
    if (declared) return declared;
    const values = slot.definitions.map(({ value }) => value);
    if (slot.children.has("prototype")) return any();
    if (values.length !== 1 || values[0]?.type !== "ObjectExpression")
      return commonType(values.map((value) => this.#inference.typeOf(value, doc)));
    const members = this.#children(slot).map(([name, child]) =>
      documented(property(name, this.#typeOf(child)), this.#docOf(child)),
    );
    return t.tsTypeLiteral(slot.isOpen || members.length === 0 ? [...members, anyOtherKey()] : members);
  }

  #statics(slot: Slot): MemberShape[] {
    const nested = new Map(this.#classMembers(slot));
    const children = this.#children(slot).filter(([name]) => !nested.has(name));
    return children.map(([name, child]) => {
      const type = this.#functionIn(child) ?? this.#typeOf(child);
      return { name, isStatic: true, access: undefined, isReadonly: false, type, doc: this.#docOf(child) };
    });
  }

  #declare(slot: Slot | undefined, local: string, isConstant = false): Declaration[] {
    const variable = (type: t.TSType): Declaration =>
      t.variableDeclaration(isConstant ? "const" : "let", [t.variableDeclarator(typed(local, type))]);
    if (!slot) return [variable(any())];
    const statements: Declaration[] = [];
    const members = this.#namespaceMembers(slot);
    const signature = this.#functionIn(slot);
    if (this.#shapes.definitionOf(slot)) statements.push(this.#classes.declare(slot, local, this.#statics(slot)));
    else if (signature)
      statements.push(
        t.tsDeclareFunction(t.identifier(local), null, signature.parameters, annotation(signature.result)),
      );
    else if (members.length === 0) statements.push(variable(this.#typeOf(slot)));
    if (members.length > 0) statements.push(this.#namespace(local, members));
    documented(statements[0], this.#docOf(slot));
    return statements;
  }

  #namespace(local: string, members: [string, Slot][]): Declaration {
    const body = members.flatMap(([name, slot]): t.Statement[] => {
      if (canDeclare(name)) {
        return this.#declare(slot, name).map(({ leadingComments, ...statement }) => ({
          ...t.exportNamedDeclaration(statement as Declaration),
          leadingComments,
        }));
      }
      const renamed = this.#names.fresh(name);
      return [
        ...this.#declare(slot, renamed),
        t.exportNamedDeclaration(null, [t.exportSpecifier(t.identifier(renamed), keyNamed(name))]),
      ];
    });
    return { ...t.tsModuleDeclaration(t.identifier(local), t.tsModuleBlock(body)), kind: "namespace" };
  }
}
