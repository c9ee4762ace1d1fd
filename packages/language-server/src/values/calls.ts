import { callBuiltIn } from "./built-in-calls.ts";
import { FOREIGN, Outside, STRING, UNTRACED } from "./built-ins.ts";
import { ELEMENTS, type Heap } from "./heap.ts";
import { type Call, type Callable, Cell, type Spot, Thing, type Value } from "./model.ts";

/** The argument at an index, which a spread may supply. */
export function argument({ values, spread }: Call, index: number): Cell {
  return values[index] ?? spread ?? new Cell();
}

export function allArguments({ values, spread }: Call, from = 0): Cell[] {
  return [...values.slice(from), ...(spread ? [spread] : [])];
}

function enter(heap: Heap, callable: Callable, self: Cell | undefined, call: Call): void {
  const { parameters, rest, all } = callable;
  callable.isCalled = true;
  for (const [index, parameter] of parameters.entries()) {
    const given = call.values[index] ?? call.spread;
    if (given) heap.follow(given, parameter);
  }
  if (rest) for (const given of allArguments(call, parameters.length)) heap.follow(given, rest);
  if (all) for (const given of allArguments(call)) heap.follow(given, all);
  if (callable.self && (self || !callable.isStrict)) heap.follow(self ?? heap.only(heap.global), callable.self);
  heap.follow(callable.result, call.result);
}

/** A call of a function whose text is not here. */
export function callUnknown(heap: Heap, self: Cell | undefined, call: Call, result: Outside | undefined): void {
  for (const given of [...allArguments(call), ...(self ? [self] : [])]) heap.escape(given, call.spot);
  if (result) heap.add(call.result, result);
  // The window is not lost by being handed out, but `defineProperty(window, "name")` and the like reach that global.
  const key = call.nodes?.[1];
  if (key?.type === "Literal" && typeof key.value === "string")
    heap.computedUses.push({ receivers: argument(call, 0), key: heap.only(STRING), node: key, spot: call.spot });
}

export function invoke(heap: Heap, callee: Value, self: Cell | undefined, call: Call): void {
  if (callee instanceof Outside) {
    if (callee.method || callee.constructs) callBuiltIn(heap, callee, self, call);
    else if (!callee.isPrimitive) callUnknown(heap, self, call, callee === UNTRACED ? UNTRACED : FOREIGN);
  } else if (callee.callable?.isOpaque) {
    callUnknown(heap, self, call, FOREIGN);
    if (callee.callable.result.isTyped) heap.follow(callee.callable.result, call.result);
  } else if (callee.callable) enter(heap, callee.callable, self, call);
  else if (callee.constructors) invokeAll(heap, callee.constructors, self, call);
}

export function invokeAll(heap: Heap, callees: Cell, self: Cell | undefined, call: Call): void {
  heap.follow(callees, (callee) => invoke(heap, callee, self, call));
}

/** Each receiver goes only to its own method, so that a call on either of two classes does not mix them up. */
export function invokeMethod(heap: Heap, receivers: Cell, name: string, call: Call): void {
  heap.follow(receivers, (receiver) => {
    const methods = heap.lookUp(receiver, name);
    // An untraced receiver may reach every method of the name, but each has its own kind of object for `this`.
    invokeAll(heap, methods, receiver === UNTRACED ? new Cell() : heap.only(receiver), call);
  });
}

export function construct(heap: Heap, callees: Cell, call: Call): void {
  heap.follow(callees, (callee) => {
    if (callee instanceof Outside || callee.kind === "object") return invoke(heap, callee, undefined, call);
    const instance = heap.instanceOf(callee);
    const returned = new Cell();
    heap.add(call.result, instance);
    invoke(heap, callee, heap.only(instance), { ...call, result: returned });
    // A class with a built-in base gives its own instance, and not one of that base.
    heap.follow(returned, (value) => {
      if (value instanceof Thing ? value.kind !== "collection" || callee.callable : !value.type)
        heap.add(call.result, value);
    });
  });
}

/** Calls a function that a built-in is given, and returns its results. */
export function callBack(heap: Heap, callees: Cell, values: Cell[], spot: Spot, self?: Cell): Cell {
  const result = new Cell();
  invokeAll(heap, callees, self, { values, result, spot });
  return result;
}

/** What `for…of` and `...` take from these values. */
export function iterate(heap: Heap, sources: Cell, spot: Spot): Cell {
  const items = new Cell();
  heap.follow(sources, (source) => {
    if (source instanceof Outside) heap.add(items, source === STRING || source === UNTRACED ? source : FOREIGN);
    // A map's entries have the same contents as the map.
    else if (source.kind === "collection")
      heap.follow(source.name === "Map" ? heap.only(source) : heap.field(source, ELEMENTS), items);
    else {
      const iterators = callBack(heap, heap.field(source, ELEMENTS), [], spot, heap.only(source));
      heap.follow(heap.field(source, ELEMENTS), (element) => {
        if (element instanceof Outside || !element.callable) heap.add(items, element);
      });
      heap.follow(iterators, (iterator) => {
        if (iterator instanceof Thing && iterator.kind === "collection")
          return heap.follow(heap.field(iterator, ELEMENTS), items);
        // The engine reads `next`, `done` and `value` of an iterator that is written by hand.
        heap.escape(heap.only(iterator), spot);
        heap.add(items, FOREIGN);
      });
    }
  });
  return items;
}

/** What `await` gives for these values. */
export function settled(heap: Heap, values: Cell): Cell {
  const pending = heap.union(values);
  const result = new Cell();
  heap.follow(pending, (value) => {
    if (value instanceof Outside) heap.add(result, value.type === "Promise" ? FOREIGN : value);
    else if (value.kind === "collection" && value.name === "Promise") heap.follow(heap.field(value, ELEMENTS), pending);
    else heap.add(result, value);
  });
  return result;
}
