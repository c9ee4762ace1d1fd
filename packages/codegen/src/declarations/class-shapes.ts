import * as t from "@babel/types";
import type { ast } from "@gtkds/core-parser";
import {
  type Analysis,
  type ClassSite,
  type Context,
  type Definition,
  type ObjectGraph,
  type Slot,
  staticKey,
} from "@gtkds/lower";
import { commonType, type Inference, isFunction, returnedValues, type Signature } from "./inference.ts";
import type { Doc, Docs } from "./jsdoc.ts";
import { any } from "./nodes.ts";

export interface MemberShape {
  name: string;
  isStatic: boolean;
  access: "protected" | "private" | undefined;
  isReadonly: boolean;
  /** Only a `this.name = …` shows it, so an inherited member of that name comes first. */
  isAssigned?: boolean;
  /** A method has a signature. */
  type: t.TSType | Signature;
  doc: Doc;
}

/** A class as its own text shows it, with nothing inherited. */
export interface ClassShape {
  doc: Doc;
  /** Missing if the class hands its arguments to its base. */
  construct?: { parameters: Signature["parameters"]; doc: Doc };
  members: Map<string, MemberShape>;
  /** A base of the program's own, the name of any other, or `""` for one that has no name. */
  base?: Slot | string;
}

export const memberKey = ({ name, isStatic }: Pick<MemberShape, "name" | "isStatic">): string => `${isStatic} ${name}`;

type Written = Pick<MemberShape, "name" | "isStatic" | "doc"> & {
  kind: "method" | "get" | "set" | "var" | "const";
  value: ast.SyntaxNode | null | undefined;
  access?: string | null;
  isAssigned?: boolean;
};

/** Reads gtkDS classes, ES2015 classes and constructor functions alike. */
export class ClassShapes {
  readonly #graph: ObjectGraph;
  readonly #docs: Docs;
  readonly #inference: Inference;
  readonly #sites: Map<ast.Node, ClassSite>;
  /** Each `this.name = …`, by its function. */
  readonly #assignments = new Map<ast.Node | null, Written[]>();

  constructor(analysis: Analysis, graph: ObjectGraph, docs: Docs, inference: Inference) {
    this.#graph = graph;
    this.#docs = docs;
    this.#inference = inference;
    this.#sites = new Map(analysis.classes.map((site) => [site.node, site]));
    for (const { node, parent, use, context } of analysis.members) {
      const name = staticKey(node.property, node.computed);
      if (node.object.type !== "ThisExpression" || use !== "assign" || name === undefined) continue;
      const { node: owner } = context.owner.thisOwner;
      if (!this.#assignments.has(owner)) this.#assignments.set(owner, []);
      const value = (parent as ast.AssignmentExpression).right;
      this.#assignments
        .get(owner)
        ?.push({ name, isStatic: false, kind: "var", value, doc: docs.at(context, node.start) });
    }
  }

  /** The statement that makes the slot a class, if one does. */
  definitionOf(slot: Slot): Definition | undefined {
    return slot.definitions.findLast(({ node, value, context }) => {
      if (value?.type.includes("Class")) return true;
      if (!isFunction(value) || value.type === "ArrowFunctionExpression" || returnedValues(value).some(Boolean))
        return false;
      if (slot.children.has("prototype") || this.#docs.at(context, node.start).tags("constructor", "class").length > 0)
        return true;
      return /(?:^|\.)[A-Z][^.]*$/.test(slot.path) && this.#assignments.has(value);
    });
  }

  of(slot: Slot): ClassShape | undefined {
    const definition = this.definitionOf(slot);
    if (!definition?.value) return undefined;
    const { node, value, context } = definition;
    const shape: ClassShape = { doc: this.#docs.at(context, node.start), members: new Map() };
    const written: Written[] = [];
    const functions: ast.SyntaxNode[] = [];
    const construct = (body: ast.FunctionNode, doc: Doc): void => {
      shape.construct = { parameters: this.#inference.signature(body, doc).parameters, doc };
      functions.push(body);
    };
    if (value.type === "DialectClass")
      shape.base = this.#readDialect(this.#sites.get(value) as ClassSite, written, construct);
    else if (isFunction(value)) construct(value, shape.doc);
    else shape.base = this.#readNative(value as ast.Class, context, written, construct);

    const prototype = slot.children.get("prototype");
    if (prototype?.isOpen) shape.base ??= "";
    for (const [name, { definitions }] of prototype?.children ?? []) {
      const last = definitions.at(-1);
      if (!last) continue;
      const doc = this.#docs.at(last.context, last.node.start);
      written.push({ name, isStatic: false, kind: isFunction(last.value) ? "method" : "var", value: last.value, doc });
    }
    for (const member of written) if (!member.isStatic && isFunction(member.value)) functions.push(member.value);
    const assigned = functions.flatMap((body) => this.#assignments.get(body) ?? []);
    for (const member of written) this.#add(shape, member, assigned);
    for (const member of assigned)
      if (!shape.members.has(memberKey(member))) this.#add(shape, { ...member, isAssigned: true }, assigned);
    return shape;
  }

  #readDialect(
    site: ClassSite,
    written: Written[],
    construct: (body: ast.FunctionNode, doc: Doc) => void,
  ): ClassShape["base"] {
    for (const member of site.members) {
      const { node, context } = member;
      const common = { isStatic: node.static, access: node.access, kind: node.kind };
      if (node.type === "DialectFields") {
        for (const { key, value } of node.fields) {
          written.push({ ...common, name: key.name, value, doc: this.#docs.at(context, key.start, node.start) });
        }
      } else if (member === site.constructorMember) construct(node.value, this.#docs.at(context, node.start));
      else written.push({ ...common, name: node.key.name, value: node.value, doc: this.#docs.at(context, node.start) });
    }
    return site.baseRoot && site.node.base
      ? this.#asBase(this.#graph.follow(site.baseRoot, site.node.base))
      : undefined;
  }

  #readNative(
    node: ast.Class,
    context: Context,
    written: Written[],
    construct: (body: ast.FunctionNode, doc: Doc) => void,
  ): ClassShape["base"] {
    for (const element of node.body.body) {
      const name = element.type === "StaticBlock" ? undefined : staticKey(element.key, element.computed);
      if (element.type === "StaticBlock" || name === undefined) continue;
      const doc = this.#docs.at(context, element.start);
      const kind = element.type === "MethodDefinition" ? element.kind : "var";
      if (kind === "constructor") construct(element.value as ast.FunctionNode, doc);
      else written.push({ name, isStatic: element.static, kind, value: element.value, doc });
    }
    if (node.superClass?.type !== "Identifier") return node.superClass ? "" : undefined;
    const { name } = node.superClass;
    return this.#asBase(this.#graph.variable(context.scope.lookUp(name) ?? name));
  }

  #asBase(slot: Slot): ClassShape["base"] {
    if (this.definitionOf(slot)) return slot;
    return slot.isGiven || slot.definitions.length > 0 ? "" : slot.path;
  }

  #add({ members }: ClassShape, member: Written, assigned: Written[]): void {
    const { name, isStatic, kind, doc } = member;
    if (name.startsWith("#") || name === "constructor") return;
    const earlier = members.get(memberKey(member));
    if (kind === "set" && earlier) {
      earlier.isReadonly = false;
      return;
    }
    const said = member.access ?? doc.tags("private", "protected")[0]?.tag;
    members.set(memberKey(member), {
      name,
      isStatic,
      doc,
      isAssigned: member.isAssigned,
      access: said === "private" || said === "protected" ? said : undefined,
      isReadonly: kind === "const" || (kind === "get" && !earlier) || doc.tags("readonly", "const").length > 0,
      type: this.#typeOf(
        member,
        assigned.filter((other) => memberKey(other) === memberKey(member)),
      ),
    });
  }

  #typeOf({ kind, value, doc }: Written, assigned: Written[]): MemberShape["type"] {
    const inference = this.#inference;
    const declared = [doc, ...assigned.map((other) => other.doc)]
      .map((one) => inference.declared(one, "type"))
      .find(Boolean);
    if (kind === "var" || kind === "const") {
      // A field with no value starts as `false` only for want of anything else.
      const values = [value, ...assigned.map((other) => other.value)];
      const types = values.map((one) => inference.typeOf(one, doc));
      const isStated =
        value &&
        !t.isTSAnyKeyword(types[0]) &&
        value.type !== "ObjectExpression" &&
        !(value.type === "Literal" && value.value === false);
      return declared ?? commonType(isStated ? types.filter((type) => !t.isTSAnyKeyword(type)) : types);
    }
    const signature = inference.signature(value as ast.FunctionNode, doc);
    if (kind === "method") return signature;
    const [parameter] = signature.parameters;
    return (
      declared ??
      (kind === "get" ? signature.result : ((parameter?.typeAnnotation as t.TSTypeAnnotation)?.typeAnnotation ?? any()))
    );
  }
}
