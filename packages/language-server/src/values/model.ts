import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Outside } from "./built-ins.ts";

export type Value = Thing | Outside;

/** A place in the program, for the reason of a refusal. */
export interface Spot {
  inclusion: Inclusion;
  start: number;
}

/**
 * An object is `lost` if it went where too many others go to follow it further, and `remote` if it is in a global that
 * a script from another host may read. What a `library` makes is outside the program from the start.
 */
export type Escape = Spot | "lost" | "remote" | "library";

/** The values that an expression, a variable or a property can ever have. */
export class Cell {
  readonly values: Value[] = [];
  /** The same values, once there are too many to search a list. */
  index: Set<Value> | undefined;
  /** How many of the values the followers have been given. */
  delivered = 0;
  followers: (Cell | ((value: Value) => void))[] | undefined;
  /** A class can have any number of descendants, and `this` must hold them all. */
  isUnbounded = false;
  /** A JSDoc comment names its class, so values of unknown origin are taken to be of that class. */
  isTyped = false;
}

/** The inside of a function, which all its calls share. */
export interface Callable {
  parameters: Cell[];
  /** Gets the arguments past `parameters`. */
  rest?: Cell;
  /** Gets every argument, if the function uses `arguments`. */
  all?: Cell;
  self?: Cell;
  result: Cell;
  isStrict: boolean;
  isCalled?: boolean;
  /** It is a library's, and calls are not followed into it. */
  isOpaque?: boolean;
}

export interface Call {
  values: Cell[];
  /** Any number of further arguments, as after `...`. */
  spread?: Cell;
  result: Cell;
  spot: Spot;
  /** The arguments as written, unless they came through `apply`, `bind` or a callback. */
  nodes?: ast.SyntaxNode[];
  /** The array or the function that a built-in makes here. */
  made?: Thing;
}

/** All the objects that one place of the program makes: a literal, a function, a class, or a class's instances. */
export class Thing {
  readonly kind: "object" | "function" | "class" | "prototype" | "instance" | "collection" | "global";
  /** `shop.Cart` for that class, its prototype and its instances, and `Map` for a map. */
  readonly name: string;
  /** What is read or written of it, by name. */
  fields: Map<string, Cell> | undefined;
  /** The names that the program gives it. */
  ownNames: Set<string> | undefined;
  /** Its prototypes, and the objects that it is a copy of. */
  bases: Cell | undefined;
  /** The part of `bases` that it is a copy of. */
  originals: Cell | undefined;
  /** Itself and all that inherit from it, which is what `this` is in its methods. */
  selves: Cell | undefined;
  /** The values of all its fields. */
  everything: Cell | undefined;
  /** A cell that holds just this. */
  alone: Cell | undefined;
  callable: Callable | undefined;
  /** The text of a function or a class. */
  source: (Spot & ast.Range) | undefined;
  /** For a class: its own constructor, or else its base's. */
  constructors: Cell | undefined;
  instance: Thing | undefined;
  /** Where code outside the program gets it. */
  escapesAt: Escape | undefined;
  /** Where the names of its properties become data, as in `for…in` or `JSON.stringify`. */
  listedAt: Spot | undefined;
  isSerialized = false;
  /** It is given properties whose names the text does not show. */
  hasComputedNames = false;

  constructor(kind: Thing["kind"], name: string) {
    this.kind = kind;
    this.name = name;
  }

  has(name: string): boolean {
    return this.ownNames?.has(name) ?? false;
  }

  /** Itself, then all that it inherits from, nearest first. */
  lineage(): Value[] {
    const found = new Set<Value>([this]);
    for (const value of found)
      if (value instanceof Thing) for (const base of value.bases?.values ?? []) found.add(base);
    return [...found];
  }
}

/** `object[key]`, `key in object` or `object.hasOwnProperty(key)`, where the key is not a plain string. */
export interface ComputedUse {
  receivers: Cell;
  key: Cell;
  node: ast.SyntaxNode | undefined;
  spot: Spot;
}
