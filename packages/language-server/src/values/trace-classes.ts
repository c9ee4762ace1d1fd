import type { ast } from "@gtkds/core-parser";
import type { ClassSite } from "@gtkds/lower";
import type { Mention } from "../mentions/mention.ts";
import { constructorsOf } from "../mentions/variables.ts";
import { Outside, outsideOfType, UNTRACED } from "./built-ins.ts";
import { ELEMENTS } from "./heap.ts";
import { type Callable, Cell, Thing } from "./model.ts";
import { traceExpression, typed } from "./trace-expressions.ts";
import { type Surroundings, traceFunction } from "./trace-functions.ts";
import { assign, traceProperty } from "./trace-patterns.ts";
import { traceStatements } from "./trace-statements.ts";
import type { Tracer } from "./tracer.ts";

/** A member of a class or of an object literal, however it is spelt. */
interface Member {
  type: string;
  key: ast.Expression | ast.PrivateIdentifier;
  computed?: boolean;
  kind?: string;
  value?: ast.SyntaxNode | null;
  shorthand?: boolean;
}

function traceDefinition(tracer: Tracer, home: Thing, member: Member, around: Surroundings = {}): void {
  const { heap } = tracer;
  const { key, computed = false, kind, value } = member;
  const more: Partial<Mention> = { value, sharing: member.shorthand ? "shorthand" : undefined };
  // An ES2015 field is declared once, and is a property of each instance itself.
  const receivers =
    member.type === "PropertyDefinition" && home.kind === "prototype" ? heap.selvesOf(home) : heap.only(home);
  const property = traceProperty(tracer, receivers, key, computed, "declaration", more);
  if (value?.type !== "FunctionExpression") {
    const given = value ? traceExpression(tracer, value, property.name) : tracer.nothing;
    property.write(typed(tracer, key.start, given));
    return;
  }
  const method = traceFunction(tracer, value, {
    inherited: heap.basesOf(home),
    ...around,
    name: property.name,
    owners: heap.selvesOf(home),
  });
  const callable = method.callable as Callable;
  const { parameters, result } = callable;
  if (kind === "set") {
    callable.isCalled = true;
    // Whoever is handed the object can call its setter.
    heap.add(heap.field(home, ELEMENTS), method);
    heap.follow(property.name ? heap.writtenTo(property.name) : heap.only(UNTRACED), parameters[0]);
    property.write(tracer.nothing);
  } else property.write(kind === "get" ? result : heap.only(method));
}

export function traceObject(tracer: Tracer, node: ast.ObjectExpression, thing: Thing): Thing {
  for (const property of node.properties) {
    if (property.type === "Property") traceDefinition(tracer, thing, property);
    else tracer.heap.copyInto(thing, traceExpression(tracer, property.argument), tracer.spot(property));
  }
  return thing;
}

interface ClassParts {
  thing: Thing;
  prototype: Thing;
  bases: Cell;
}

function startClass(tracer: Tracer, name: string, bases: Cell, node: ast.Node): ClassParts {
  const { heap } = tracer;
  const thing = tracer.made(new Thing("class", name));
  thing.constructors = new Cell();
  thing.source = { ...tracer.spot(node), end: node.end };
  const prototype = heap.field(thing, "prototype").values[0] as Thing;
  const inherited = new Cell();
  heap.follow(bases, (base) => {
    if (base instanceof Outside && base.constructs) heap.add(inherited, outsideOfType(base.constructs));
    else heap.follow(heap.lookUp(base, "prototype"), inherited);
  });
  heap.inherit(prototype, inherited, tracer.spot(node));
  return { thing, prototype, bases };
}

/** A class with no constructor of its own hands its arguments to its base. */
function useBaseConstructors({ heap }: Tracer, { thing, bases }: ClassParts): void {
  heap.follow(bases, (base) =>
    heap.follow((base instanceof Thing && base.constructors) || heap.only(base), thing.constructors as Cell),
  );
}

function traceConstructor(tracer: Tracer, { thing, prototype, bases }: ClassParts, node: ast.FunctionNode): void {
  const around = {
    name: thing.name,
    inherited: tracer.heap.basesOf(prototype),
    bases,
    owners: tracer.heap.selvesOf(prototype),
  };
  tracer.heap.add(thing.constructors as Cell, traceFunction(tracer, node, around));
}

export function traceNativeClass(tracer: Tracer, node: ast.Class, name = ""): Thing {
  const { heap, frame: outer } = tracer;
  const bases = node.superClass ? traceExpression(tracer, node.superClass) : tracer.nothing;
  const parts = startClass(tracer, node.id?.name ?? name, bases, node);
  const { thing, prototype } = parts;
  heap.followThings(bases, (base) => heap.add(heap.basesOf(thing), base));
  if (node.id) assign(tracer, node.id, heap.only(thing));
  let hasConstructor = false;
  for (const element of node.body.body) {
    const home = element.type === "StaticBlock" || element.static ? thing : prototype;
    if (element.type === "MethodDefinition" && element.kind === "constructor") {
      traceConstructor(tracer, parts, element.value);
      hasConstructor = true;
    } else if (element.type === "MethodDefinition") traceDefinition(tracer, home, element);
    else {
      tracer.frame = { self: () => heap.selvesOf(home), result: new Cell(), inherited: heap.basesOf(home) };
      if (element.type === "StaticBlock") traceStatements(tracer, element.body);
      else traceDefinition(tracer, home, element);
      tracer.frame = outer;
    }
  }
  if (!hasConstructor) useBaseConstructors(tracer, parts);
  return thing;
}

/** The value of `shop.admin.Page`. */
function tracePath(tracer: Tracer, [first, ...rest]: ast.Identifier[]): Cell {
  const start = traceExpression(tracer, first);
  return rest.reduce((owners, key) => traceProperty(tracer, owners, key, false, "read").read(), start);
}

export function traceDialectClass(tracer: Tracer, node: ast.DialectClass): void {
  const { heap, inclusion } = tracer;
  const site = tracer.classes.get(inclusion, node) as ClassSite;
  const parts = startClass(tracer, site.name, node.base ? tracePath(tracer, node.base) : tracer.nothing, node);
  const last = node.path[node.path.length - 1];
  const namespace = node.path.length > 1 ? tracePath(tracer, node.path.slice(0, -1)) : undefined;
  if (namespace)
    traceProperty(tracer, namespace, last, false, "declaration", { value: node }).write(heap.only(parts.thing));
  else assign(tracer, last, heap.only(parts.thing));

  const constructors = constructorsOf(site);
  for (const member of site.members) {
    const { node: written, context } = member;
    tracer.inclusion = context.inclusion;
    const home = written.static ? parts.thing : parts.prototype;
    if (written.type === "DialectFields") for (const field of written.fields) traceDefinition(tracer, home, field);
    else if (!constructors.includes(member))
      traceDefinition(tracer, home, written, written.static ? { inherited: parts.bases } : {});
    else {
      if (namespace && written.key.name === last.name) tracer.mentionMember(namespace, written.key, "constructor");
      traceConstructor(tracer, parts, written.value);
    }
  }
  tracer.inclusion = inclusion;
  if (constructors.length === 0) useBaseConstructors(tracer, parts);
}
