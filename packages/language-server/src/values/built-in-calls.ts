// What the common built-in functions do with the objects that they are given. Any other one is taken to do anything.

import { BOOLEAN, FOREIGN, GLOBALS, HOST, NUMBER, type Outside, outsideOfType, STRING } from "./built-ins.ts";
import { allArguments, argument, callBack, callUnknown, invokeAll, iterate, settled } from "./calls.ts";
import { ELEMENTS, type Heap } from "./heap.ts";
import { type Call, type Callable, Cell, type Spot, Thing } from "./model.ts";

type Model = (heap: Heap, call: Call, self: Cell) => void;

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** They at most turn an object into a string or a number. */
const HARMLESS_OWNERS = words(`Math Number Date RegExp ${HOST} ${HOST}.File`);
const HARMLESS = words(`String Number Boolean Date RegExp parseInt parseFloat isNaN isFinite alert clearTimeout
  clearInterval Array.isArray Object.is Object.isFrozen toString valueOf isPrototypeOf`);
const RUNS_TEXT = words("eval Function setTimeout setInterval");

const STORES = words("push unshift splice fill add set with");
const GIVES_ELEMENT = words("pop shift at get find findLast");
const GIVES_SAME = words("slice splice filter sort toSorted reverse toReversed fill add set with values finally");
const CALLS_BACK = words("forEach filter find findLast findIndex findLastIndex some every map");
const ONLY_LOOKS = words("join indexOf lastIndexOf includes has delete clear toString");
const COLLECTIONS = words("Array Map Set WeakMap WeakSet");

/** How many arguments of a bound function are told apart. */
const BOUND_PARAMETERS = 4;

function giveCollection(heap: Heap, call: Call, type: string, contents: Cell[]): void {
  call.made ??= heap.collection(type);
  for (const cell of contents) heap.follow(cell, heap.field(call.made, ELEMENTS));
  heap.add(call.result, call.made);
}

function functionWith(callable: Callable): Thing {
  return Object.assign(new Thing("function", ""), { callable });
}

/** `JSON.stringify` and `console.log` show the names of an object's own properties, at any depth. */
function serialize(heap: Heap, values: Cell, spot: Spot): void {
  heap.followThings(heap.union(values), (thing) => {
    if (thing.isSerialized || thing.callable) return;
    thing.isSerialized = true;
    heap.list(heap.only(thing), spot);
    serialize(heap, heap.everythingIn(thing), spot);
    serialize(heap, callBack(heap, heap.field(thing, "toJSON"), [], spot, heap.only(thing)), spot);
  });
}

/** `name in object`, or `object.hasOwnProperty(name)`. */
export function askForKey(heap: Heap, receivers: Cell, call: Pick<Call, "nodes" | "spot">, key: Cell): void {
  const { spot } = call;
  const node = call.nodes?.[0];
  if (node?.type !== "Literal" || typeof node.value !== "string")
    heap.computedUses.push({ receivers, key, node, spot });
  else {
    const range = { start: node.start + 1, end: node.end - 1 };
    heap.mention({ inclusion: spot.inclusion, ...range, name: node.value, role: "read", receivers });
  }
}

const shifted = (call: Call): Call => ({ ...call, values: call.values.slice(1), nodes: call.nodes?.slice(1) });
const givesFirst: Model = (heap, call) => heap.follow(argument(call, 0), call.result);
const hasOwn: Model = (heap, call, self) => {
  askForKey(heap, self, call, argument(call, 0));
  heap.add(call.result, BOOLEAN);
};
const listsKeys: Model = (heap, call) => {
  heap.list(argument(call, 0), call.spot);
  giveCollection(heap, call, "Array", [heap.only(STRING)]);
};
const takesFromRest =
  (how: "copyInto" | "inherit"): Model =>
  (heap, call, self) => {
    heap.follow(argument(call, 0), (target) => {
      for (const source of allArguments(call, 1)) {
        if (target instanceof Thing && target.kind !== "global") heap[how](target, source, call.spot);
        else heap.escape(source, call.spot);
      }
    });
    givesFirst(heap, call, self);
  };

const MODELS: Record<string, Model> = {
  call: (heap, call, self) => invokeAll(heap, self, argument(call, 0), shifted(call)),
  apply(heap, call, self) {
    const spread = heap.read(argument(call, 1), ELEMENTS);
    invokeAll(heap, self, argument(call, 0), { ...call, values: [], spread, nodes: undefined });
  },
  bind(heap, call, self) {
    const parameters = Array.from({ length: BOUND_PARAMETERS }, () => new Cell());
    call.made ??= functionWith({ parameters, rest: new Cell(), result: new Cell(), isStrict: true });
    const { parameters: later, rest, result } = call.made.callable as Callable;
    const values = [...call.values.slice(1), ...later];
    invokeAll(heap, self, argument(call, 0), { values, spread: rest, result, spot: call.spot });
    heap.add(call.result, call.made);
  },
  hasOwnProperty: hasOwn,
  propertyIsEnumerable: hasOwn,
  "Object.hasOwn": (heap, call) => hasOwn(heap, shifted(call), argument(call, 0)),
  "Object.freeze": givesFirst,
  "Object.seal": givesFirst,
  "Object.preventExtensions": givesFirst,
  "Object.keys": listsKeys,
  "Object.getOwnPropertyNames": listsKeys,
  "Object.values": (heap, call) =>
    giveCollection(heap, call, "Array", [heap.readComputed(argument(call, 0), heap.only(STRING))]),
  "Object.assign": takesFromRest("copyInto"),
  "Object.setPrototypeOf": takesFromRest("inherit"),
  "Object.getPrototypeOf": (heap, call) => heap.follow(heap.read(argument(call, 0), "__proto__"), call.result),
  "Object.create"(heap, call) {
    call.made ??= new Thing("object", "");
    heap.inherit(call.made, argument(call, 0), call.spot);
    heap.add(call.result, call.made);
    if (call.values.length > 1) callUnknown(heap, heap.only(call.made), shifted(call), undefined);
  },
  "JSON.stringify"(heap, call) {
    serialize(heap, argument(call, 0), call.spot);
    // A replacer is handed every value.
    heap.followThings(argument(call, 1), () => callUnknown(heap, undefined, call, undefined));
    heap.add(call.result, STRING);
  },
  Array: (heap, call) => giveCollection(heap, call, "Array", allArguments(call)),
  "Array.of": (heap, call) => giveCollection(heap, call, "Array", allArguments(call)),
  "Array.from"(heap, call) {
    const items = iterate(heap, argument(call, 0), call.spot);
    const mapped = call.values[1] && callBack(heap, call.values[1], [items, heap.only(NUMBER)], call.spot);
    giveCollection(heap, call, "Array", [mapped ?? items]);
  },
  Promise(heap, call) {
    const settler = (value: Cell): Cell =>
      heap.only(functionWith({ parameters: [value], result: new Cell(), isStrict: true }));
    const value = new Cell();
    callBack(heap, argument(call, 0), [settler(value), settler(heap.thrown)], call.spot);
    giveCollection(heap, call, "Promise", [value]);
  },
  "Promise.resolve": (heap, call) => giveCollection(heap, call, "Promise", [argument(call, 0)]),
};

/** Returns false for a method that it knows nothing of. */
function callOnCollection(heap: Heap, thing: Thing, name: string, call: Call): boolean {
  const elements = heap.field(thing, ELEMENTS);
  const self = heap.only(thing);
  const { spot, result } = call;
  const first = argument(call, 0);
  if (STORES.has(name)) for (const given of allArguments(call)) heap.follow(given, elements);
  if (GIVES_ELEMENT.has(name)) heap.follow(elements, result);
  if (GIVES_SAME.has(name)) heap.add(result, thing);
  if (CALLS_BACK.has(name)) {
    const key = thing.name === "Array" ? heap.only(NUMBER) : elements;
    const mapped = callBack(heap, first, [elements, key, self], spot, call.values[1]);
    if (name === "map") giveCollection(heap, call, "Array", [mapped]);
  } else if (name === "sort" || name === "toSorted" || name === "finally")
    callBack(heap, first, [elements, elements], spot);
  else if (name === "reduce" || name === "reduceRight") {
    const total = heap.union(call.values[1] ?? elements);
    heap.follow(callBack(heap, first, [total, elements, heap.only(NUMBER), self], spot), total);
    heap.follow(total, result);
  } else if (name === "concat") {
    const parts = heap.union(...allArguments(call));
    const added = new Cell();
    heap.follow(parts, (part) => {
      const isArray = part instanceof Thing ? part.kind === "collection" : part.type === "Array";
      heap.follow(isArray ? heap.lookUp(part, ELEMENTS) : heap.only(part), added);
    });
    giveCollection(heap, call, "Array", [elements, added]);
  } else if (name === "then" || name === "catch") {
    const value = settled(heap, elements);
    const onError = callBack(heap, argument(call, name === "then" ? 1 : 0), [heap.thrown], spot);
    giveCollection(heap, call, "Promise", [name === "then" ? callBack(heap, first, [value], spot) : value, onError]);
  } else return STORES.has(name) || GIVES_ELEMENT.has(name) || GIVES_SAME.has(name) || ONLY_LOOKS.has(name);
  return true;
}

/** `parseInt` and `Array`, `Object.keys` and `JSON.parse`, or just `call` for what every function or object has. */
function titleOf({ method, constructs = "" }: Outside): string {
  if (!method) return constructs;
  const { owner, name } = method;
  if (owner === GLOBALS || owner === "Object" || owner === "Function") return name;
  return `${owner.replace(/Constructor$/, "")}.${name}`;
}

export function callBuiltIn(heap: Heap, callee: Outside, self: Cell | undefined, call: Call): void {
  const title = titleOf(callee);
  const { name = "", owner = "", type = title } = callee.method ?? {};
  const result = type === "void" ? undefined : outsideOfType(type);
  if (RUNS_TEXT.has(title)) {
    const index = title === "Function" ? Math.max(call.values.length - 1, 0) : 0;
    heap.codeArguments.push({ node: call.nodes?.[index], value: argument(call, index), spot: call.spot });
  }
  const key = call.nodes?.[1];
  if (/^Reflect\.|^Object\.(?:defineProperty|getOwnPropertyDescriptor)$/.test(title) && key && key.type !== "Literal")
    heap.computedUses.push({ receivers: argument(call, 0), key: argument(call, 1), node: key, spot: call.spot });
  if (title === "Object.defineProperty" && key?.type === "Literal") heap.extensions.add(String(key.value));
  if (Object.hasOwn(MODELS, title)) MODELS[title](heap, call, self ?? new Cell());
  else if (COLLECTIONS.has(title)) {
    const items = iterate(heap, argument(call, 0), call.spot);
    giveCollection(heap, call, title, [title.endsWith("Map") ? heap.read(items, ELEMENTS) : items]);
  } else if (owner === "Console") for (const given of allArguments(call)) serialize(heap, given, call.spot);
  else if (self && (COLLECTIONS.has(owner) || owner === "Promise")) {
    heap.follow(self, (receiver) => {
      const isKnown = receiver instanceof Thing && callOnCollection(heap, receiver, name, call);
      if (!isKnown) callUnknown(heap, heap.only(receiver), call, result);
      else if (result?.isPrimitive) heap.add(call.result, result);
    });
  } else if (HARMLESS.has(title) || HARMLESS_OWNERS.has(owner)) {
    if (result) heap.add(call.result, result);
  }
  // What is called on an object of the program here is a base's constructor, such as `Error`, or a base's method.
  else callUnknown(heap, callee.method ? self : undefined, call, title === "Object" ? FOREIGN : result);
}
