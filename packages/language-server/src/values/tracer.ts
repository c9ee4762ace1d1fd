import type { ast, Inclusion } from "@gtkds/core-parser";
import { type Analysis, type Binding, type ClassSite, isTarget, type Reference } from "@gtkds/lower";
import { type DocTag, pathsIn, type Word } from "../mentions/doc-comments.ts";
import type { Mention } from "../mentions/mention.ts";
import { builtInMembers, FOREIGN, GLOBALS, HOST, isBuiltInType, outsideOfType, valueOfMember } from "./built-ins.ts";
import { Heap } from "./heap.ts";
import { Cell, type Spot, type Thing } from "./model.ts";

type WrittenFunction = Analysis["functions"][number];
type Scope = Binding["scope"];

/** The function that the walk is in. */
export interface Frame {
  /** `this`, which is made when the function first uses it. */
  self(): Cell;
  result: Cell;
  /** What a generator yields. */
  yielded?: Cell;
  /** The objects in which `super.name` looks. */
  inherited?: Cell;
  /** The constructors that `super(…)` calls. */
  bases?: Cell;
}

const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["window", "globalThis", "self", "global"]);

/** What the analysis found at a node. A file that is included twice has each node in two inclusions. */
class NodeIndex<T> {
  readonly #byInclusion: Map<ast.Node, T>[] = [];

  set({ id }: Inclusion, node: ast.Node, found: T): void {
    this.#byInclusion[id] ??= new Map();
    this.#byInclusion[id].set(node, found);
  }

  get({ id }: Inclusion, node: ast.Node): T | undefined {
    return this.#byInclusion[id]?.get(node);
  }
}

/** The state of the walk that turns code into flows between cells. The `trace-*` files move it over the tree. */
export class Tracer {
  readonly heap = new Heap();
  readonly analysis: Analysis;
  readonly references = new NodeIndex<Reference>();
  readonly functions = new NodeIndex<WrittenFunction>();
  readonly classes = new NodeIndex<ClassSite>();
  /** The object of each `with`. */
  readonly withObjects = new Map<Scope, Cell>();
  /** Stands for `null`, `undefined` and any result that nothing uses. Nothing is added to it. */
  readonly nothing = new Cell();
  /** The cells whose class a comment names. */
  readonly typedCells: Cell[] = [];
  /** Each `arguments` that has an element assigned to. */
  readonly writtenArguments: ReadonlySet<Binding | null>;
  readonly madeByLibraries: Thing[] = [];
  inclusion!: Inclusion;
  frame: Frame;
  readonly #opaque: ReadonlySet<Inclusion>;
  readonly #withScopes = new NodeIndex<Scope>();
  readonly #variables = new Map<Binding, Cell>();

  constructor(analysis: Analysis, opaque: ReadonlySet<Inclusion>) {
    this.#opaque = opaque;
    this.analysis = analysis;
    this.writtenArguments = new Set(
      analysis.argumentUses.filter(({ outerUse }) => outerUse && isTarget(outerUse)).map(({ binding }) => binding),
    );
    for (const reference of analysis.references)
      this.references.set(reference.context.inclusion, reference.node, reference);
    for (const info of analysis.functions) this.functions.set(info.outside.inclusion, info.node, info);
    for (const site of analysis.classes) this.classes.set(site.context.inclusion, site.node, site);
    for (const { node, context, scope } of analysis.withs) {
      this.#withScopes.set(context.inclusion, node, scope);
      this.withObjects.set(scope, new Cell());
    }
    this.frame = { self: () => this.heap.only(analysis.commonJs ? FOREIGN : this.heap.global), result: new Cell() };
  }

  get isInLibrary(): boolean {
    return this.#opaque.has(this.inclusion);
  }

  /** Notes an object that the text here makes. A library can do anything with what is put on one of its own. */
  made(thing: Thing): Thing {
    if (this.isInLibrary) this.madeByLibraries.push(thing);
    return thing;
  }

  spot({ start }: ast.Range): Spot {
    return { inclusion: this.inclusion, start };
  }

  objectOfWith(node: ast.WithStatement): Cell {
    return this.withObjects.get(this.#withScopes.get(this.inclusion, node) as Scope) as Cell;
  }

  mentionMember(receivers: Cell, { name, start, end }: Word, role: Mention["role"], more?: Partial<Mention>): void {
    this.heap.mention({ inclusion: this.inclusion, start, end, name, role, receivers, ...more });
  }

  /** An undeclared name is given as a string. It shares a cell with that property of the window, as a top `var` does. */
  variable(key: Binding | string): Cell {
    const { heap } = this;
    if (typeof key === "string") return heap.field(heap.global, key);
    if (key.kind === "var" && !key.scope.parent) return heap.field(heap.global, key.name);
    const known = this.#variables.get(key);
    if (known) return known;
    const cell = new Cell();
    this.#variables.set(key, cell);
    const host = key.kind === "host" ? builtInMembers(HOST).get(key.name) : undefined;
    if (host) heap.add(cell, valueOfMember(host));
    else if (key.kind === "catch") heap.follow(heap.thrown, cell);
    else if (key.kind === "import") heap.add(cell, FOREIGN);
    else if (isSupplied(key)) heap.add(cell, key.name === "event" ? outsideOfType("Event") : FOREIGN);
    const twin = key.scope.kind === "body" ? key.scope.owner.parameters.bindings?.get(key.name) : undefined;
    if (twin && twin !== key) heap.follow(this.variable(twin), cell);
    return cell;
  }

  /** Gives values to the globals that the program does not make. Returns whether there were any new ones. */
  supplyGlobals(supplied: Set<string>): boolean {
    const { heap, analysis } = this;
    const before = supplied.size;
    for (const [name, cell] of heap.global.fields ?? []) {
      if (supplied.has(name)) continue;
      const member = builtInMembers(GLOBALS).get(name) ?? builtInMembers(HOST).get(name);
      const isDeclared = analysis.top.body.bindings?.get(name)?.kind === "var";
      supplied.add(name);
      if (GLOBAL_OBJECTS.has(name) && !isDeclared) heap.add(cell, heap.global);
      else if (member && !isDeclared) heap.add(cell, valueOfMember(member));
    }
    return supplied.size > before;
  }

  /** The values of a dotted name in a comment, which starts from the top level. */
  valuesOfPath([first, ...rest]: Word[]): Cell[] {
    const cells = [this.variable(this.analysis.top.body.bindings?.get(first.name) ?? first.name)];
    for (const { name } of rest) cells.push(this.heap.read(cells[cells.length - 1], name));
    return cells;
  }

  /** Lets a JSDoc type say what a variable or a result holds: `shop.Cart`, `?Cart`, `Cart[]`, `string`. */
  applyType(tag: DocTag | undefined, cell: Cell): void {
    if (!tag) return;
    const { heap } = this;
    const isList = /^[?!]?(?:[\w$.]+\[\]|Array\.?<[?!]?[\w$.]+>)=?$/.test(tag.type);
    if (!isList && /[<[{(*]/.test(tag.type)) return;
    const items = isList ? new Cell() : cell;
    if (isList) heap.add(cell, heap.collection("Array", [items]));
    for (const path of pathsIn(tag).slice(isList ? -1 : 0)) {
      const [{ name }] = path;
      const builtIn = name[0].toUpperCase() + name.slice(1);
      const isOwn = this.analysis.top.body.bindings?.has(name) || path.length > 1;
      // `Object` says nothing of which object it is.
      if (!isOwn && isBuiltInType(builtIn) && builtIn !== "Object") heap.add(items, outsideOfType(builtIn));
      else if (isOwn) {
        cell.isTyped = true;
        this.typedCells.push(cell, items);
        heap.followThings(this.valuesOfPath(path)[path.length - 1], (maker) => {
          if (maker.kind !== "object") heap.add(items, heap.instanceOf(maker));
        });
      }
    }
  }
}

/** A name that a handler's element or Node gives to the code, and that no text declares. */
export function isSupplied({ node }: Binding): boolean {
  return node !== null && node.start === node.end;
}
