// The analysis ties each variable to its declaration. This adds which objects each expression can be, and so which
// `.count` is which. It errs on the side of too many, and says so where it cannot tell, which is what lets a rename be safe.

import { type Inclusion, isStackOverflow, type Program } from "@gtkds/core-parser";
import { type Analysis, type Binding, isTarget } from "@gtkds/lower";
import { pathsIn, tagsIn } from "../mentions/doc-comments.ts";
import type { Mention } from "../mentions/mention.ts";
import { FOREIGN, UNTRACED } from "./built-ins.ts";
import type { Heap } from "./heap.ts";
import { isLibrary } from "./libraries.ts";
import { type Cell, Thing } from "./model.ts";
import { traceStatements } from "./trace-statements.ts";
import { Tracer } from "./tracer.ts";

/** Where a program is too tangled to follow, a file this long is most likely a library under another name. */
const LONG_FILE = 20_000;

export interface Values {
  heap: Heap;
  /** The first name of each type in a JSDoc comment. The names after a dot are among the heap's mentions. */
  typeNames: Mention[];
  /** False if the program is too large or too deep to follow to the end. What was found still holds. */
  isComplete: boolean;
  /** The globals that seem to be meant for a script that is no part of the program. */
  forOthers: Set<string>;
  variable(key: Binding | string): Cell;
  withObjects: Tracer["withObjects"];
}

function mentionTypes(tracer: Tracer, { inclusions }: Program): Mention[] {
  const typeNames: Mention[] = [];
  for (const inclusion of inclusions) {
    tracer.inclusion = inclusion;
    for (const path of inclusion.tree.docComments.flatMap((comment) => tagsIn(inclusion, comment).flatMap(pathsIn))) {
      const binding = tracer.analysis.top.body.bindings?.get(path[0].name);
      if (!binding && path.length === 1) continue;
      const owners = tracer.valuesOfPath(path);
      typeNames.push({ inclusion, ...path[0], role: "comment", bindings: binding ? [binding] : [] });
      for (const [index, word] of path.slice(1).entries()) tracer.mentionMember(owners[index], word, "comment");
    }
  }
  return typeNames;
}

/** Solves, and each time fills in what has turned out to come from nowhere in the program. */
function solve(tracer: Tracer): boolean {
  const { heap, analysis } = tracer;
  const supplied = new Set<string>();
  const settle = (): boolean => {
    do if (!heap.settle()) return false;
    while (tracer.supplyGlobals(supplied));
    return true;
  };
  if (!settle()) return false;
  for (const [name, cell] of heap.global.fields ?? []) {
    const isMade = heap.global.ownNames?.has(name) || analysis.top.body.bindings?.get(name)?.kind === "var";
    if (!isMade && cell.values.length === 0) heap.add(cell, FOREIGN);
  }
  // A type such as `google.maps.Map` is no class of the program.
  for (const cell of tracer.typedCells) {
    if (cell.values.some((value) => value instanceof Thing)) continue;
    cell.isTyped = false;
    heap.add(cell, FOREIGN);
  }
  if (!settle()) return false;
  heap.supplyMissingMethods();
  if (!settle()) return false;
  for (const { isCalled, parameters, rest, all, self } of heap.callables) {
    if (isCalled) continue;
    for (const cell of [...parameters, rest, all, self]) if (cell?.values.length === 0) heap.add(cell, UNTRACED);
  }
  return settle();
}

/**
 * A page leaves some globals for a script from another host to find: settings and callbacks that it never reads itself,
 * and queues such as `dataLayer = dataLayer || []`.
 */
function handOverGlobals(tracer: Tracer, forOthers: Set<string>): void {
  const { heap, analysis } = tracer;
  const globals = analysis.references.filter(({ binding }) => !binding?.scope.parent);
  const read = new Set(globals.filter(({ use }) => !isTarget(use)).map(({ node }) => node.name));
  const tested = new Set(globals.filter(({ use }) => use === "test").map(({ node }) => node.name));
  for (const [name, cell] of [...(heap.global.fields ?? [])]) {
    const isReadOnWindow = heap.mentions
      .get(name)
      ?.some(({ role, receivers }) => role === "read" && receivers?.values.includes(heap.global));
    const isArray = cell.values.some((value) => value instanceof Thing && value.name === "Array");
    const isQueue = isArray && (tested.has(name) || isReadOnWindow);
    if ((read.has(name) || isReadOnWindow) && !isQueue) continue;
    forOthers.add(name);
    heap.escape(cell, "remote");
  }
}

function trace(program: Program, analysis: Analysis, hasRemoteScripts: boolean, opaque: Inclusion[]): Values {
  const forOthers = new Set<string>();
  const tracer = new Tracer(analysis, new Set(opaque));
  const { heap, withObjects } = tracer;
  const typeNames = mentionTypes(tracer, program);
  let isComplete = false;
  try {
    for (const root of program.roots) {
      tracer.inclusion = root;
      traceStatements(tracer, root.tree.body);
    }
    for (const thing of tracer.madeByLibraries) heap.escapeThing(thing, "library");
    for (const { node, context, names } of analysis.evals) {
      if (isLibrary(context.inclusion)) continue;
      const spot = { inclusion: context.inclusion, start: node.start };
      for (let scope: Binding["scope"] | null = context.scope; scope; scope = scope.parent) {
        for (const binding of scope.bindings?.values() ?? [])
          if (names?.has(binding.name) ?? true) heap.escape(tracer.variable(binding), spot);
      }
    }
    isComplete = solve(tracer);
    if (isComplete && hasRemoteScripts) {
      handOverGlobals(tracer, forOthers);
      isComplete = heap.settle();
    }
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    heap.settle();
  }
  return { heap, typeNames, isComplete, forOthers, withObjects, variable: (key) => tracer.variable(key) };
}

/** `hasRemoteScripts` is for a page that also loads scripts which cannot be read. */
export function traceValues(program: Program, analysis: Analysis, hasRemoteScripts: boolean): Values {
  const libraries = program.inclusions.filter(isLibrary);
  const values = trace(program, analysis, hasRemoteScripts, libraries);
  const long = program.inclusions.filter((one) => one.tree.end - one.tree.start > LONG_FILE && !isLibrary(one));
  if (values.isComplete || long.length === 0) return values;
  return trace(program, analysis, hasRemoteScripts, [...libraries, ...long]);
}
