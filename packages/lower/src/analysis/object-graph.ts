import type { ast } from "@gtkds/core-parser";
import {
  type Analysis,
  type Binding,
  type Context,
  isTarget,
  type Reference,
  type Site,
  type Use,
  type WrittenFunction,
} from "./model.ts";
import { assignmentIn, staticKey } from "./queries.ts";

export interface Definition {
  /** When it is evaluated, on the same scale as the numbers of references. */
  order: number;
  node: ast.Node;
  context: Context;
  /** What is assigned, if the text shows it. */
  value?: ast.SyntaxNode;
}

/** A variable, or a dotted path from one, and what the program's text says about it. */
export class Slot {
  readonly path: string;
  readonly children = new Map<string, Slot>();
  readonly definitions: Definition[] = [];
  /** A `var` with no value. */
  declaredAt: Site<ast.Node> | undefined;
  /** It may have a value that no statement here shows. */
  isGiven = false;
  /** It may get properties that no statement here shows. */
  isOpen = false;

  constructor(path: string) {
    this.path = path;
  }

  child(name: string): Slot {
    const child = this.children.get(name) ?? new Slot(`${this.path}.${name}`);
    this.children.set(name, child);
    return child;
  }
}

/** A read of a slot that throws if there is nothing in it. */
export interface Reliance {
  slot: Slot;
  node: ast.Node;
  root: Reference;
}

export function isClassDefinition({ value }: Definition): boolean {
  return value?.type === "DialectClass" || value?.type === "ClassDeclaration";
}

/** Follows the namespaces and classes that a program builds, as far as its text shows them. It needs `listsLookups`. */
export class ObjectGraph {
  readonly reliances: Reliance[] = [];
  /** Every name that the program gives to a property of anything. */
  readonly propertyNames = new Set<string>();
  readonly #outsideGlobals: ReadonlySet<string>;
  readonly #roots = new Map<Binding | string, Slot>();
  readonly #orders = new Map<Reference, number>();

  /** With `roots`, it follows only the variables of those names, which spares it most of a program. */
  constructor(
    { references, members, classes }: Analysis,
    outsideGlobals: ReadonlySet<string> = new Set(),
    roots?: ReadonlySet<string>,
  ) {
    this.#outsideGlobals = outsideGlobals;
    for (let order = 0; order < references.length; order++) {
      const reference = references[order];
      const { node, use, parent, detours } = reference;
      if (roots?.has(node.name) === false) continue;
      this.#orders.set(reference, order);
      const slot = this.rootOf(reference);
      if (detours) slot.isGiven = slot.isOpen = true;
      if (parent.type !== "DialectClass") this.#note(slot, node, use, parent, reference);
    }
    const reached = new Map<ast.Node, { slot: Slot; root: Reference }>();
    for (const { node, object, use, parent } of members) {
      const name = staticKey(node.property, node.computed);
      if (name !== undefined && isTarget(use)) this.propertyNames.add(name);
      if (object ? roots?.has(object.node.name) === false : node.object.type !== "MemberExpression") continue;
      const owner = object ? { slot: this.rootOf(object), root: object } : reached.get(node.object);
      if (!owner) continue;
      if (name === undefined) owner.slot.isOpen = true;
      else {
        reached.set(node, { slot: owner.slot.child(name), root: owner.root });
        this.#note(owner.slot.child(name), node, use, parent, owner.root);
      }
    }
    for (const { node, context, root, baseRoot, members: own } of classes) {
      const slot = this.follow(root, node.path);
      const order = Math.max(this.orderOf(root), baseRoot ? this.orderOf(baseRoot) : 0) + 0.5;
      slot.definitions.push({ order, node, context, value: node });
      slot.isOpen ||= own.some((member) => member.node.static);
    }
  }

  orderOf(reference: Reference): number {
    return this.#orders.get(reference) as number;
  }

  rootOf({ node, binding }: Reference): Slot {
    return this.variable(binding ?? node.name);
  }

  /** `root` refers to the first name of `path`. */
  follow(root: Reference, path: { name: string }[]): Slot {
    return path.slice(1).reduce((owner, { name }) => owner.child(name), this.rootOf(root));
  }

  /** An undeclared name is given as a string. */
  variable(key: Binding | string): Slot {
    const known = this.#roots.get(key);
    if (known) return known;
    const slot = new Slot(typeof key === "string" ? key : key.name);
    this.#roots.set(key, slot);
    if (typeof key === "string") slot.isGiven = this.#outsideGlobals.has(key);
    else {
      slot.isGiven =
        (key.isGlobal && this.#outsideGlobals.has(key.name)) ||
        key.kind === "import" ||
        (key.kind !== "var" && !key.isLexical);
      for (const { node, outside } of (key.functions ?? []) as WrittenFunction[]) {
        slot.definitions.push({ order: -1, node, context: outside, value: node });
      }
    }
    slot.isOpen = slot.isGiven || (typeof key === "object" && key.isGlobal);
    return slot;
  }

  #note(slot: Slot, node: ast.Node, use: Use, parent: ast.SyntaxNode, root: Reference): void {
    if (parent.type === "ClassDeclaration" && parent.id === node) this.#define(slot, parent, parent, root);
    else if (isTarget(use)) {
      const assignment = assignmentIn(parent);
      const isBare = parent.type === "VariableDeclarator" && !parent.init;
      const value =
        assignment?.target === node ? assignment.value : parent.type === "UpdateExpression" ? parent : undefined;
      if (isBare) slot.declaredAt ??= root;
      else if (use !== "update" || value) this.#define(slot, node, value, root);
    } else if (use === "new" || use === "callee" || use === "object") this.reliances.push({ slot, node, root });
    else if (use === "value") slot.isOpen = true;
  }

  #define(slot: Slot, node: ast.Node, given: ast.SyntaxNode | undefined, root: Reference): void {
    // `shop.admin = shop.admin || {}`
    const isFallback = given?.type === "LogicalExpression" && given.right.type === "ObjectExpression";
    const value = isFallback ? given.right : given;
    slot.definitions.push({ order: this.orderOf(root), node, context: root.context, value });
    slot.isOpen ||= isFallback || (value?.type !== "ObjectExpression" && value?.type !== "FunctionExpression");
    for (const property of value?.type === "ObjectExpression" ? value.properties : []) {
      const name = property.type === "Property" ? staticKey(property.key, property.computed) : undefined;
      if (name === undefined || name === "__proto__" || property.type !== "Property") slot.isOpen = true;
      else this.#define(slot.child(name), property, property.kind === "init" ? property.value : undefined, root);
    }
  }
}
