import { type ast, operatorStart } from "@gtkds/core-parser";
import { assignmentIn, dottedPath, isWrite, type MemberSite, RefusableWrites, referencesTo } from "@gtkds/lower";
import { isPrimitive } from "../facts/receivers.ts";
import { type Cell, keyOf } from "../facts/value-flow.ts";
import { wordSet } from "../lists.ts";
import type { Migration } from "../migration.ts";
import { asOperand } from "./access.ts";

/** Old code also writes `returnValue`, `cancelBubble` and names of its own on events, and those writes succeed. */
const READ_ONLY_ON_EVENTS =
  wordSet(`type target currentTarget relatedTarget srcElement which keyCode charCode key button
  pageX pageY clientX clientY offsetX offsetY layerX layerY screenX screenY x y metaKey ctrlKey shiftKey altKey detail
  timeStamp wheelDelta`);
const LOCKS = wordSet("freeze seal preventExtensions");

/**
 * A script ignores a write or a `delete` that an object refuses, and a module throws. Where the program shows a reason
 * to expect that, the write goes through `Reflect`, which ignores it too.
 *
 * `config.size = 2;`  →  `Reflect.set(config, "size", 2);`
 */
export class RefusedWrites {
  readonly #migration: Migration;
  readonly #evidence: RefusableWrites;
  /** The variables and properties that may hold an object which the program has locked, wholly or in part. */
  readonly #locked: Set<Cell>;

  constructor(migration: Migration) {
    const { analysis, flow } = migration;
    this.#migration = migration;
    this.#evidence = new RefusableWrites(analysis);
    const holders = migration.own(analysis.reflections).flatMap(({ call, holder, context, method }) => {
      const subjects = [method === "create" ? undefined : call?.arguments[0], assignmentIn(holder)?.target];
      return subjects.flatMap((node) => (node ? flow.sources(node, context) : []));
    });
    this.#locked = flow.variablesHolding(holders);
  }

  rewrite(): void {
    const migration = this.#migration;
    let mayMissOne = false;
    for (const site of migration.own(migration.analysis.members)) {
      if ((!isWrite(site.use) && site.use !== "delete") || site.context.strict || site.node.object.type === "Super")
        continue;
      if (this.#mayBeRefused(site)) this.#guard(site);
      else mayMissOne ||= this.#evidence.reasonFor(site) !== null;
    }
    for (const { call, context, method, holder } of mayMissOne ? migration.own(migration.analysis.reflections) : []) {
      if (!call || !LOCKS.has(method) || !this.#mayGoFar(call, holder, context)) continue;
      const message =
        "a script ignored a write that this object refuses, and a module throws unless the write is by its own name";
      migration.warn({ node: call, context }, message, "check that nothing that is handed the object writes to it");
    }
  }

  /** Whether a locked object may be reached other than by the variable that it is put in. */
  #mayGoFar(call: ast.CallExpression, holder: ast.SyntaxNode, context: MemberSite["context"]): boolean {
    const name = assignmentIn(holder)?.target ?? call.arguments[0];
    const binding = name && this.#migration.flow.referenceAt(name, context)?.binding;
    if (!binding) return true;
    return referencesTo(binding).some(({ use, parent }) => {
      const isLogged =
        parent.type === "CallExpression" &&
        /^(?:console\.|JSON\.|Object\.(?!assign))/.test(dottedPath(parent.callee) ?? "");
      return (use === "value" || use === "test") && !isLogged;
    });
  }

  /** Old code reuses a variable, and takes `f("name")` as well as `f({ name })`. So one object among its values clears it. */
  #mayBePrimitive({ node, object, context }: MemberSite): boolean {
    const values = this.#migration.flow.expressionsOf(node.object, context);
    const origins = object?.binding ? this.#evidence.originsOf(object.binding) : undefined;
    if (origins?.size === 1 && origins.has("primitive")) return true;
    return values.length > 0 && values.every(isPrimitive);
  }

  #mayBeRefused(site: MemberSite): boolean {
    const { node, object, context } = site;
    const key = keyOf(node);
    const reason = this.#evidence.reasonFor(site);
    if (this.#mayBePrimitive(site) || reason === "locked") return true;
    if (reason === null) return false;
    if (this.#migration.flow.sources(node.object, context).some((cell) => this.#locked.has(cell))) return true;
    const isFunction = Boolean(object?.binding && this.#evidence.originsOf(object.binding).has("function"));
    if (key === undefined) return false;
    // Nearly every `length` that is written is an array's.
    if (reason === "primitive") return isFunction || site.use === "delete";
    const isOnEvent = object?.binding && !isFunction && !/^(?:window|self)$/.test(object.node.name);
    return reason === "read-only" || (reason === "built-in" && (!isOnEvent || READ_ONLY_ON_EVENTS.has(key)));
  }

  #guard(site: MemberSite): void {
    const migration = this.#migration;
    const { node, parent, context, use, object } = site;
    const editor = migration.editor(context);
    const owner = (): string => {
      const text = editor.render(node.object);
      const operand = node.object.type === "SequenceExpression" ? `(${text})` : text;
      return this.#mayBePrimitive(site) ? `${migration.builtIn("Object", context)}(${operand})` : operand;
    };
    const key = (): string => {
      if (!node.computed) return migration.style(context).string(keyOf(node) as string);
      return node.property.type === "SequenceExpression"
        ? `(${editor.render(node.property)})`
        : editor.render(node.property);
    };
    const call = (method: string, rest = ""): string =>
      `${migration.builtIn("Reflect", context)}.${method}(${owner()}, ${key()}${rest})`;
    // An operator such as `+=` needs the property twice, so naming it must have no effect.
    const canRepeat =
      dottedPath(node.object) !== undefined && !object?.detours && /^(?:Identifier|Literal)$/.test(node.property.type);
    const isUnused = migration.syntax.isDiscarded(context.inclusion, parent);
    if (use === "delete" && parent.type === "UnaryExpression") editor.change(parent, () => call("deleteProperty"));
    else if (isUnused && parent.type === "UpdateExpression" && canRepeat)
      editor.change(parent, () =>
        call("set", `, ${parent.operator === "++" ? "+" : ""}${editor.render(node)} ${parent.operator[0]} 1`),
      );
    else if (isUnused && parent.type === "AssignmentExpression" && (use === "assign" || canRepeat)) {
      editor.change(parent, () => {
        const start = operatorStart(editor.text, node.end) + parent.operator.length;
        const value = editor.render({ start, end: parent.end });
        const [old, operator] = [editor.render(node), parent.operator.slice(0, -1)];
        if (use === "update") return call("set", `, ${old} ${operator} ${asOperand(parent, value)}`);
        return (use === "logical" ? `${old} ${operator} ` : "") + call("set", `,${value}`);
      });
    } else
      migration.warn(
        site,
        "this write may be refused, which a script ignored, and a module throws",
        "remove it if it is, or use Reflect.set",
      );
  }
}
