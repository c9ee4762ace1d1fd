import type { ast } from "@gtkds/core-parser";
import { type Reference, staticKey } from "@gtkds/lower";
import type { Word } from "../mentions/doc-comments.ts";
import { type Mention, nameRange } from "../mentions/mention.ts";
import { Outside } from "./built-ins.ts";
import { iterate } from "./calls.ts";
import { ELEMENTS } from "./heap.ts";
import { Cell } from "./model.ts";
import { traceExpression } from "./trace-expressions.ts";
import type { Tracer } from "./tracer.ts";

type Key = ast.Expression | ast.PrivateIdentifier;

/** A property of some objects, which can be read or assigned to. */
export interface Property {
  receivers: Cell;
  /** Missing if it is computed. */
  name?: string;
  read(): Cell;
  write(value: Cell): void;
}

/** The name that a key spells out. A number is no name. */
export function keyWord(key: Key, computed: boolean): Word | undefined {
  const isPlainTemplate = key.type === "TemplateLiteral" && key.expressions.length === 0;
  const name = isPlainTemplate ? key.quasis[0].value.cooked : staticKey(key, computed);
  return typeof name !== "string" || /^\d/.test(name) ? undefined : { name, ...nameRange(key) };
}

export function traceProperty(
  tracer: Tracer,
  receivers: Cell,
  key: Key,
  computed: boolean,
  role: Mention["role"],
  more?: Partial<Mention>,
): Property {
  const { heap } = tracer;
  const spot = tracer.spot(key);
  const word = keyWord(key, computed);
  if (!word && key.type !== "Literal") {
    const keys = traceExpression(tracer, key);
    heap.computedUses.push({ receivers, key: keys, node: key, spot });
    return {
      receivers,
      read: () => heap.readComputed(receivers, keys),
      write: (value) => heap.writeComputed(receivers, keys, value, spot),
    };
  }
  if (word) tracer.mentionMember(receivers, word, role, more);
  const name = word?.name ?? ELEMENTS;
  return {
    receivers,
    name,
    read: () => heap.read(receivers, name),
    write(value) {
      heap.write(receivers, name, value, spot);
      if (word && role === "write") heap.follow(value, heap.writtenTo(name));
    },
  };
}

export function traceMember(
  tracer: Tracer,
  { object, property, computed }: ast.MemberExpression,
  role: Mention["role"],
  value?: ast.SyntaxNode,
): Property {
  return traceProperty(tracer, traceExpression(tracer, object), property, computed, role, value && { value });
}

/** The objects of the `with` statements around a name that can have a property of that name. */
export function objectsAsked(tracer: Tracer, { node, detours }: Reference): Cell | undefined {
  const objects = detours?.flatMap((scope) => tracer.withObjects.get(scope) ?? []) ?? [];
  if (objects.length === 0) return undefined;
  const { heap } = tracer;
  const asked = new Cell();
  heap.follow(heap.union(...objects), (object) => {
    if (!(object instanceof Outside) || !object.type || object.member(node.name)) heap.add(asked, object);
  });
  tracer.mentionMember(asked, node, "read", { sharing: "with" });
  return asked;
}

function assignToName(tracer: Tracer, node: ast.Identifier, value: Cell): void {
  const { heap } = tracer;
  const reference = tracer.references.get(tracer.inclusion, node);
  // The plain name of a `catch` is no reference, and its variable follows all that is thrown.
  if (!reference) return;
  if (reference.binding) heap.follow(value, tracer.variable(reference.binding));
  else heap.define(heap.global, node.name, value);
  const asked = objectsAsked(tracer, reference);
  if (!asked) return;
  const spot = tracer.spot(node);
  heap.follow(asked, (object) =>
    object instanceof Outside ? heap.escape(value, spot) : heap.follow(value, heap.field(object, node.name)),
  );
}

/** Lets `value` flow into a name, a property or a pattern. `written` is the expression that it comes from. */
export function assign(tracer: Tracer, target: ast.SyntaxNode, value: Cell, written?: ast.SyntaxNode): void {
  const { heap } = tracer;
  switch (target.type) {
    case "Identifier":
      assignToName(tracer, target, value);
      return;
    case "MemberExpression":
      traceMember(tracer, target, "write", written).write(value);
      return;
    case "AssignmentPattern":
      assign(tracer, target.left, heap.union(value, traceExpression(tracer, target.right)));
      return;
    case "RestElement":
      assign(tracer, target.argument, heap.only(heap.collection("Array", [value])));
      return;
    case "ArrayPattern": {
      const items = heap.union(iterate(heap, value, tracer.spot(target)), heap.read(value, ELEMENTS));
      for (const element of target.elements) if (element) assign(tracer, element, items);
      return;
    }
    case "ObjectPattern":
      for (const property of target.properties) {
        if (property.type === "RestElement") assign(tracer, property.argument, value);
        else {
          const sharing = property.shorthand ? "shorthand" : undefined;
          const source = traceProperty(tracer, value, property.key, property.computed, "read", { sharing });
          assign(tracer, property.value, source.read());
        }
      }
      return;
    default:
      traceExpression(tracer, target);
  }
}
