import { type ast, nextTokenStart } from "@gtkds/core-parser";
import { isWrite, type Reference, type Scope, staticKey, type WithSite } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { append, ensure, groupBy } from "../lists.ts";
import { type Migration, placeOf } from "../migration.ts";

/** The object of a `with` that may have a name. */
export interface Holder {
  object: string;
  /** The test for whether it has the name. There is none if it is sure to. */
  test?: string;
}

/** `"x" in scope ? scope.x : x`. `on` gives the text for an object, and `otherwise` is that for the variable. */
export function askFirst(
  holders: Holder[],
  on: (object: string) => string,
  otherwise: string,
  inParentheses = true,
): string {
  const tests = holders.flatMap(({ test, object }) => (test ? `${test} ? ${on(object)} : ` : []));
  const certain = holders.find(({ test }) => !test);
  const text = tests.join("") + (certain ? on(certain.object) : otherwise);
  return tests.length > 0 && inParentheses ? `(${text})` : text;
}

interface WithObject {
  /** How the body names it. */
  spelled: string;
  /** All of its names, if the program shows them. */
  keys?: Set<string>;
}

const BUILT_IN_KEYS = Object.getOwnPropertyNames(Object.prototype);
const UNSCOPABLE = new Set(Object.keys(Array.prototype[Symbol.unscopables]));

/**
 * `with (Math) x = sin(a);`  →  `x = Math.sin(a);`
 * `with (o) { f(a); }`  →  `{ const scope = Object(o); f("a" in scope ? scope.a : a); }`, and the same for `f`
 */
export class WithStatements {
  readonly #migration: Migration;
  readonly #objects = new Map<Scope, WithObject>();
  readonly #keysByCell = new Map<unknown, Set<string> | undefined>();
  readonly #inBodies = new Map<Scope, Reference[]>();
  readonly #usesByCell: Map<unknown, Reference[]>;
  /** Keys that the program assigns to or deletes, on any object. */
  readonly #changedKeys = { added: new Set<string | undefined>(), deleted: new Set<string | undefined>() };
  /** The variable for the object of a `with`, by how many others are around it. */
  readonly #holderNames: string[] = [];

  constructor(migration: Migration) {
    const { analysis, flow } = migration;
    const sites = migration.own(analysis.withs);
    this.#migration = migration;
    this.#usesByCell = groupBy(sites.length > 0 ? analysis.references : [], (one) => flow.cellOf(one));
    for (const { node, use, object } of sites.length > 0 ? analysis.members : []) {
      const isOnKnownObject = node.object.type === "ThisExpression" || object !== null;
      if (use === "delete") this.#changedKeys.deleted.add(keyOf(node));
      else if (isWrite(use) && isOnKnownObject) this.#changedKeys.added.add(keyOf(node));
    }
    for (const one of sites.length > 0 ? analysis.references : [])
      for (const scope of one.detours ?? []) append(this.#inBodies, scope, one);
    for (const site of sites) this.#rewrite(site);
  }

  /** The objects that are asked for a name, innermost first. */
  holdersOf({ detours, node: { name }, context }: Reference): Holder[] {
    const holders: Holder[] = [];
    for (const scope of detours ?? []) {
      const found = this.#objects.get(scope);
      if (!found) continue;
      const { spelled: object, keys } = found;
      if (keys?.has(name) && !this.#changedKeys.deleted.has(name)) return [...holders, { object }];
      if (keys && !keys.has(name) && (object === "Math" || !this.#changedKeys.added.has(name))) continue;
      const key = this.#migration.style(context).string(name);
      const unlessHidden = UNSCOPABLE.has(name) ? ` && !${object}[Symbol.unscopables]?.${name}` : "";
      holders.push({ object, test: `${key} in ${object}${unlessHidden}` });
    }
    return holders;
  }

  mayBeVariable(reference: Reference): boolean {
    return !reference.detours || this.holdersOf(reference).every(({ test }) => test !== undefined);
  }

  #knownKeys({ node, context, scope }: WithSite): Set<string> | undefined {
    const { flow } = this.#migration;
    const reference = flow.referenceAt(node.object, context);
    if (!reference || reference.detours) return undefined;
    // The body goes on naming the object by its variable, so nothing in there may hide that.
    const isHidden = this.#inBodies
      .get(scope)
      ?.some((one) => one.context.scope.lookUp(reference.node.name) !== reference.binding);
    return isHidden ? undefined : ensure(this.#keysByCell, flow.cellOf(reference), () => this.#keysOf(reference));
  }

  /** The keys of an object that is made by a literal and is never handed to other code. */
  #keysOf(reference: Reference): Set<string> | undefined {
    const { flow, analysis, subject } = this.#migration;
    const cell = flow.cellOf(reference);
    const uses = this.#usesByCell.get(cell) ?? [];
    const isMath = cell === "Math";
    const staysPut = ({ parent, use, outerUse }: Reference): boolean =>
      use === "object"
        ? keyOf(parent) !== undefined && !(isMath && outerUse && isWrite(outerUse))
        : parent.type === "WithStatement" || (parent.type === "VariableDeclarator" && use !== "value");
    if (!uses.every(staysPut)) return undefined;
    if (isMath) return new Set([...Object.getOwnPropertyNames(Math), ...BUILT_IN_KEYS]);
    const [value, ...others] = flow.assigned.get(cell) ?? [];
    if (value?.node.type !== "ObjectExpression" || others.length > 0 || reference.binding?.kind === "parameter")
      return undefined;
    if (analysis.evals.length > 0 || subject.keepGlobals.includes(reference.node.name)) return undefined;
    const keys = value.node.properties.map((one) =>
      one.type === "Property" ? staticKey(one.key, one.computed) : undefined,
    );
    if (keys.includes(undefined) || keys.includes("__proto__")) return undefined;
    return new Set([...(keys as string[]), ...BUILT_IN_KEYS]);
  }

  #rewrite(site: WithSite): void {
    const migration = this.#migration;
    const { node, context, scope } = site;
    const { object, body } = node;
    const editor = migration.editor(context);
    const keys = this.#knownKeys(site);
    const head = { start: node.start, end: body.start };
    if (keys) {
      this.#objects.set(scope, { spelled: (object as ast.Identifier).name, keys });
      editor.changeStatement(head, "");
      return;
    }
    let depth = 0;
    for (let outer = scope.parent; outer; outer = outer.parent) if (outer.kind === "with") depth++;
    while (this.#holderNames.length <= depth) this.#holderNames.push(migration.newName("scope"));
    const spelled = this.#holderNames[depth];
    this.#objects.set(scope, { spelled });
    const declaration = (): string => {
      const open = nextTokenStart(editor.text, node.start + "with".length);
      const value = editor.render({ start: open + 1, end: object.end });
      const closers = editor.text
        .slice(object.end, body.start)
        .replace(/\/\*.*?\*\/|\/\/[^\n]*|[^)]/gs, "")
        .slice(1);
      const operand = object.type === "SequenceExpression" && !closers ? `(${value})` : value + closers;
      // `Object(null)` is an empty object, but `with (null)` throws, and here something would see that.
      const toObject = migration.syntax.isCaught(context.inclusion, node) ? ".prototype.valueOf.call" : "";
      return `const ${spelled} = ${migration.builtIn("Object", context)}${toObject}(${operand.trim()})`;
    };
    const declaresNames = (one: ast.Statement): boolean =>
      /Declaration$/.test(one.type) && !("kind" in one && one.kind === "var");
    if (body.type === "BlockStatement" && !body.body.some(declaresNames)) {
      editor.changeStatement(node, () => editor.render(body));
      migration.openBlock(context, body, declaration);
    } else editor.changeStatement(node, () => `{ ${declaration()}; ${editor.render(body)} }`);
    migration.findings.add(placeOf(site), {
      kind: "note",
      message: "a module has no 'with', so each name in this one now asks whether the object has it",
      advice: "keep only the branch that is meant",
    });
  }
}
