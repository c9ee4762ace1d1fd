import type { ast } from "@gtkds/core-parser";
import type { Mention } from "../mentions/mention.ts";
import { builtInMembers, FOREIGN, NUMBER, Outside, outsideOfType, UNTRACED, valueOfMember } from "./built-ins.ts";
import { type Callable, Cell, type ComputedUse, type Escape, type Spot, Thing, type Value } from "./model.ts";
import { Solver } from "./solver.ts";

/** The field for all that is kept under a number or a symbol, and for a collection's contents. */
export const ELEMENTS = "[]";
/** The field for what is written under a computed name. It flows into every other field. */
const ANY_NAME = "[*]";

/** The built-ins that values of the program inherit from. */
const EXTENSIBLE = /^(?:Object|Function|Array|String|Number|Boolean|Map|Set|Promise|Error)$/;

export function isName(key: Value): boolean {
  return key !== NUMBER && !(key instanceof Outside && key.type === "Symbol");
}

function cellIn(cells: Map<string, Cell>, key: string): Cell {
  if (!cells.has(key)) cells.set(key, new Cell());
  return cells.get(key) as Cell;
}

/** The objects of a program and their properties. */
export class Heap extends Solver {
  readonly global = new Thing("global", "the global object");
  /** Every place where a property is named, by that name. */
  readonly mentions = new Map<string, Mention[]>();
  readonly computedUses: ComputedUse[] = [];
  /** What is given to `eval`, `Function` or a timer. */
  readonly codeArguments: { node: ast.SyntaxNode | undefined; value: Cell; spot: Spot }[] = [];
  /** The functions that the program's text has. */
  readonly callables: Callable[] = [];
  /** All that is thrown, and so all that is caught. */
  readonly thrown = new Cell();
  /** The names of the methods that the program calls. */
  readonly calledNames = new Set<string>();
  /** The names that it adds to built-ins, as in `Array.prototype.last = …`. */
  readonly extensions = new Set<string>();
  readonly #definedNames = new Set<string>();
  readonly #fieldsByName = new Map<string, Cell[]>();
  readonly #untracedFields = new Map<string, { read: Cell; written: Cell }>();
  readonly #ofPrimitives = new Map<string, Cell>();
  readonly #writtenByName = new Map<string, Cell>();

  protected override loseTrack(thing: Thing): void {
    this.escapeThing(thing, "lost");
  }

  mention(mention: Mention): void {
    const others = this.mentions.get(mention.name);
    if (others) others.push(mention);
    else this.mentions.set(mention.name, [mention]);
  }

  /** `type` is a built-in one, such as `Array`. */
  collection(type: string, contents: Cell[] = []): Thing {
    const thing = new Thing("collection", type);
    this.add(this.basesOf(thing), outsideOfType(type));
    for (const cell of contents) this.follow(cell, this.field(thing, ELEMENTS));
    return thing;
  }

  basesOf(thing: Thing): Cell {
    if (thing.bases) return thing.bases;
    const bases = new Cell();
    thing.bases = bases;
    if (thing.kind === "function" || thing.kind === "class") this.add(bases, outsideOfType("Function"));
    this.followThings(bases, (base) => this.follow(this.selvesOf(thing), this.selvesOf(base)));
    return bases;
  }

  /** Makes `thing` inherit from each of `bases`. A base from elsewhere calls methods on it that nothing here shows. */
  inherit(thing: Thing, bases: Cell, spot: Spot): void {
    this.follow(bases, (base) => {
      if (base instanceof Outside && base.isPrimitive) return;
      this.add(this.basesOf(thing), base);
      if (base instanceof Thing || base.type) return;
      this.followThings(this.selvesOf(thing), (self) => this.escapeThing(self, spot));
      this.escapeThing(thing, spot);
    });
  }

  selvesOf(thing: Thing): Cell {
    if (!thing.selves) {
      thing.selves = new Cell();
      thing.selves.isUnbounded = true;
      if (thing.kind !== "prototype") this.add(thing.selves, thing);
    }
    return thing.selves;
  }

  instanceOf(maker: Thing): Thing {
    if (maker.instance) return maker.instance;
    const instance = new Thing("instance", maker.name);
    maker.instance = instance;
    this.follow(this.field(maker, "prototype"), this.basesOf(instance));
    if (maker.callable?.self) this.follow(this.selvesOf(instance), maker.callable.self);
    return instance;
  }

  /** The values of `thing.name`, with those that it inherits. */
  field(thing: Thing, name: string): Cell {
    thing.fields ??= new Map();
    const known = thing.fields.get(name);
    if (known) return known;
    const cell = new Cell();
    thing.fields.set(name, cell);
    this.#register(name, cell);
    if (name === "prototype" && (thing.kind === "function" || thing.kind === "class")) this.#makePrototype(thing, cell);
    else if (name === "__proto__") {
      this.follow(cell, this.basesOf(thing));
      this.follow(this.basesOf(thing), cell);
    } else if (thing.kind !== "global") this.#inheritField(thing, name, cell);
    if (thing.everything && name !== "constructor") this.follow(cell, thing.everything);
    if (thing.escapesAt) this.add(cell, FOREIGN);
    return cell;
  }

  #makePrototype(maker: Thing, cell: Cell): void {
    const prototype = new Thing("prototype", maker.name);
    this.add(cell, prototype);
    this.add(this.field(prototype, "constructor"), maker);
    this.instanceOf(maker);
  }

  #inheritField(thing: Thing, name: string, cell: Cell): void {
    if (name !== ANY_NAME && thing.kind !== "collection") this.follow(this.field(thing, ANY_NAME), cell);
    const ofObject = name === "constructor" ? undefined : builtInMembers("Object").get(name);
    if (ofObject) this.add(cell, valueOfMember(ofObject));
    this.follow(this.basesOf(thing), (base) => {
      if (base instanceof Thing) this.follow(this.field(base, name), cell);
      else if (base.member(name)) this.add(cell, this.#readOutside(base, name));
    });
  }

  /** A method that is called, though no object of the program has it, must come from a built-in that was extended. */
  supplyMissingMethods(): void {
    for (const name of this.calledNames) {
      if (this.#definedNames.has(name) && !this.extensions.has(name)) continue;
      for (const cell of [...(this.#fieldsByName.get(name) ?? []), cellIn(this.#ofPrimitives, name)])
        if (cell.values.length === 0) this.add(cell, FOREIGN);
    }
  }

  #register(name: string, cell: Cell): void {
    const others = this.#fieldsByName.get(name);
    if (others) others.push(cell);
    else this.#fieldsByName.set(name, [cell]);
    const untraced = this.#untracedFields.get(name);
    if (!untraced) return;
    this.follow(cell, untraced.read);
    this.follow(untraced.written, cell);
  }

  /** A property of an untraced value may be that property of any object. */
  #untracedField(name: string): { read: Cell; written: Cell } {
    const known = this.#untracedFields.get(name);
    if (known) return known;
    const untraced = { read: new Cell(), written: new Cell() };
    this.#untracedFields.set(name, untraced);
    this.add(untraced.read, UNTRACED);
    if (name === ELEMENTS || name === "prototype" || name === "constructor") return untraced;
    for (const cell of [...(this.#fieldsByName.get(name) ?? [])]) {
      this.follow(cell, untraced.read);
      this.follow(untraced.written, cell);
    }
    return untraced;
  }

  #readOutside(owner: Outside, name: string): Outside {
    const member = owner.member(name);
    return member ? valueOfMember(member) : FOREIGN;
  }

  /** The values of `owner.name`. Nothing may be added to the cell. */
  lookUp(owner: Value, name: string): Cell {
    if (owner instanceof Thing) return this.field(owner, name);
    if (owner === UNTRACED) return name === ELEMENTS ? this.only(UNTRACED) : this.#untracedField(name).read;
    if (owner.isPrimitive && !owner.member(name))
      return name === ELEMENTS ? this.only(owner) : cellIn(this.#ofPrimitives, name);
    return this.only(this.#readOutside(owner, name));
  }

  read(owners: Cell, name: string): Cell {
    const result = new Cell();
    this.follow(owners, (owner) => this.follow(this.lookUp(owner, name), result));
    return result;
  }

  /** All that is ever assigned to a property of this name, which is what a setter of that name can get. */
  writtenTo(name: string): Cell {
    return cellIn(this.#writtenByName, name);
  }

  define(thing: Thing, name: string, value: Cell): void {
    thing.ownNames ??= new Set();
    thing.ownNames.add(name);
    this.#definedNames.add(name);
    this.follow(value, this.field(thing, name));
  }

  write(owners: Cell, name: string, value: Cell, spot: Spot): void {
    this.follow(owners, (owner) => {
      if (owner instanceof Thing) return this.define(owner, name, value);
      if (owner.isPrimitive && name === ELEMENTS) return;
      this.escape(value, spot);
      if (name === ELEMENTS) return;
      if (owner === UNTRACED) this.follow(value, this.#untracedField(name).written);
      else if (EXTENSIBLE.test(owner.type)) this.extensions.add(name);
    });
  }

  /** Calls `byName` once, if the key can be a name. A number or a symbol reaches only `ELEMENTS`. */
  #ifNamed(key: Cell, byName: () => void): void {
    let isNamed = false;
    this.follow(key, (value) => {
      if (isNamed || !isName(value)) return;
      isNamed = true;
      byName();
    });
  }

  readComputed(owners: Cell, key: Cell): Cell {
    const result = this.read(owners, ELEMENTS);
    this.#ifNamed(key, () =>
      this.followThings(owners, (owner) => {
        if (owner.kind === "global") this.add(result, UNTRACED);
        else if (owner.kind !== "collection") this.follow(this.everythingIn(owner), result);
      }),
    );
    return result;
  }

  writeComputed(owners: Cell, key: Cell, value: Cell, spot: Spot): void {
    this.write(owners, ELEMENTS, value, spot);
    this.#ifNamed(key, () =>
      this.followThings(owners, (owner) => {
        owner.hasComputedNames = true;
        if (owner.kind === "global") this.escape(value, spot);
        else if (owner.kind !== "collection") this.follow(value, this.field(owner, ANY_NAME));
      }),
    );
  }

  everythingIn(thing: Thing): Cell {
    if (thing.everything) return thing.everything;
    const everything = new Cell();
    everything.isUnbounded = true;
    thing.everything = everything;
    for (const [name, cell] of [...(thing.fields ?? [])]) if (name !== "constructor") this.follow(cell, everything);
    this.followThings(this.basesOf(thing), (base) => this.follow(this.everythingIn(base), everything));
    return everything;
  }

  /** Notes that the names of these objects' properties are listed: their own ones, or all that `for…in` sees. */
  list(owners: Cell, spot: Spot, withInherited = false): void {
    const listed = this.union(owners);
    listed.isUnbounded = true;
    this.followThings(listed, (thing) => {
      thing.listedAt ??= spot;
      this.follow(withInherited ? this.basesOf(thing) : this.#originalsOf(thing), listed);
    });
  }

  #originalsOf(thing: Thing): Cell {
    thing.originals ??= new Cell();
    return thing.originals;
  }

  /** `{ ...original }` and `Object.assign`. A copy has the names of its original, just as if it inherited them. */
  copyInto(thing: Thing, originals: Cell, spot: Spot): void {
    this.follow(originals, this.#originalsOf(thing));
    this.inherit(thing, originals, spot);
  }

  /** Hands these values to code outside the program, which can do anything with them and with all that they lead to. */
  escape(values: Cell, spot: Escape): void {
    this.followThings(values, (thing) => this.escapeThing(thing, spot));
  }

  escapeThing(thing: Thing, spot: Escape): void {
    // Every library is given the window, and few look for the program's globals there.
    if (thing.escapesAt || thing.kind === "global") return;
    thing.escapesAt = spot;
    for (const cell of thing.fields?.values() ?? []) this.add(cell, FOREIGN);
    // What it leads to goes through a new cell, so that a long chain of objects does not use up the stack.
    const reached = new Cell();
    reached.isUnbounded = true;
    this.escape(reached, spot);
    const { callable, constructors } = thing;
    for (const cell of [this.everythingIn(thing), this.basesOf(thing), constructors, callable?.result])
      if (cell) this.follow(cell, reached);
    if (thing.kind === "class" || thing.instance) this.add(reached, this.instanceOf(thing));
    if (!callable) return;
    callable.isCalled = true;
    for (const cell of [...callable.parameters, callable.rest, callable.all, callable.self])
      if (cell) this.add(cell, FOREIGN);
  }
}
