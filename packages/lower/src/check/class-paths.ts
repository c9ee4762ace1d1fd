import { type ast, type Diagnostics, type Problem, placeOf } from "@gtkds/core-parser";
import { nearest } from "@gtkds/runtime";
import type { Analysis, Reference } from "../analysis/model.ts";
import { isClassDefinition, ObjectGraph, type Slot } from "../analysis/object-graph.ts";
import type { KnownGlobals } from "./known-globals.ts";

/** Which of two statements runs first is known only if they are in the same function. */
function laterDefinition(graph: ObjectGraph, slot: Slot, root: Reference): Problem | undefined {
  const { definitions, isGiven, path } = slot;
  const isLater = definitions.every(
    ({ order, context }) => context.owner === root.context.owner && order > graph.orderOf(root),
  );
  if (isGiven || definitions.length === 0 || !isLater) return undefined;
  const { node, context } = definitions.reduce((first, other) => (other.order < first.order ? other : first));
  const notes = [`it is defined at ${placeOf(context.inclusion.file, node.start)}; move that before this`];
  return { code: "used-before-definition", details: [path], notes };
}

function missingChild(graph: ObjectGraph, owner: Slot, name: string): Problem | undefined {
  const { definitions, path } = owner.child(name);
  if (definitions.length > 0) return undefined;
  const existing = [...owner.children].filter(([, child]) => child.definitions.length > 0).map(([key]) => key);
  const near = nearest(name, existing);
  // Where properties can come from elsewhere, only a near miss is evidence of a mistake.
  if (owner.isOpen && (!near || graph.propertyNames.has(name))) return undefined;
  return { code: "class-path-missing", details: [path], suggestion: near && `${owner.path}.${near}` };
}

/** Reports the first step of a namespace or a base that is not there when its class statement runs. */
function checkPath(graph: ObjectGraph, path: ast.Identifier[], root: Reference, report: Report): void {
  let slot = graph.rootOf(root);
  for (const [index, { name, start, end }] of path.entries()) {
    const missing = index > 0 ? missingChild(graph, slot, name) : undefined;
    if (index > 0) slot = slot.child(name);
    const problem = missing ?? laterDefinition(graph, slot, root);
    if (problem) report(slot, root, { start: missing ? start : path[0].start, end }, problem);
    if (problem || (slot.definitions.length === 0 && !slot.isGiven)) return;
  }
}

type Report = (slot: Slot, root: Reference, range: ast.Range, problem: Problem) => void;

/** Finds namespaces and bases that are mistyped, and classes that are used before their statement has run. */
export function checkClassPaths(analysis: Analysis, known: KnownGlobals, diagnostics: Diagnostics): void {
  const roots = new Set(analysis.nativeClasses.map(({ binding }) => binding.name));
  for (const { node } of analysis.classes) for (const path of [node.path, node.base]) if (path) roots.add(path[0].name);
  if (roots.size === 0) return;
  const graph = new ObjectGraph(analysis, known.outside, roots);
  const reported = new Set<Slot>();
  const reportedUses = new Set<Reference>();
  const report: Report = (slot, root, range, problem) => {
    if (!reported.has(slot) && !reportedUses.has(root)) diagnostics.report(root.context.inclusion, range, problem);
    reported.add(slot);
    reportedUses.add(root);
  };
  for (const { node, root, baseRoot } of analysis.classes) {
    checkPath(graph, node.path.slice(0, -1), root, report);
    if (node.base && baseRoot) checkPath(graph, node.base, baseRoot, report);
  }
  for (const { slot, node, root } of graph.reliances) {
    const problem = slot.definitions.some(isClassDefinition) && laterDefinition(graph, slot, root);
    if (problem) report(slot, root, node, problem);
  }
}
