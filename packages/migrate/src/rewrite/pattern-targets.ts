import { type ast, type Inclusion, nextTokenStart } from "@gtkds/core-parser";
import type { Reference } from "@gtkds/lower";
import { ensure } from "../lists.ts";
import type { Migration } from "../migration.ts";
import { destructuringOf } from "../names/patterns.ts";
import { capitalized } from "../names/words.ts";
import type { Access, Variables } from "./access.ts";
import { askFirst, type Holder } from "./with.ts";

function withParentheses(text: string, { start, end }: ast.Range): ast.Range {
  const next = nextTokenStart(text, end);
  if (text[next] !== ")") return { start, end };
  return withParentheses(text, { start: text.lastIndexOf("(", start - 1), end: next + 1 });
}

/** A call cannot be a target of destructuring or the variable of a `for…in`, so a new variable stands in for it there. */
export class PatternTargets {
  readonly #migration: Migration;
  readonly #variables: Variables;
  readonly #standIns = new Map<string, string>();
  /** For each destructuring statement, its stand-ins and the calls that pass them on. */
  readonly #steps = new Map<Inclusion, Map<ast.Node, Map<string, string>>>();

  constructor(migration: Migration, variables: Variables) {
    this.#migration = migration;
    this.#variables = variables;
  }

  rewrite(reference: Reference, access: Access, holders: Holder[]): void {
    const { node, parent } = reference;
    const isTested = holders.some(({ test }) => test);
    const isLoop = parent.type === "ForInStatement" || parent.type === "ForOfStatement";
    const statement = access.setter && !isLoop ? destructuringOf(this.#migration, reference) : undefined;
    if (statement) this.#setAfter(statement, reference, access);
    else if (isLoop && (access.setter || access.refusedBy || isTested))
      this.#setInBody(parent, reference, access, holders);
    else {
      if (access.refusedBy) this.#variables.warnOfRefusal(reference);
      const message = `this pattern no longer asks the 'with' object for '${node.name}'`;
      if (isTested) this.#migration.warn(reference, message, "write which of the two is meant");
      const isProperty = holders.length > 0 && !isTested;
      this.#variables.replaceName(
        reference,
        isProperty ? `${holders[0].object}.${node.name}` : (access.target ?? access.read),
      );
    }
  }

  #standInFor({ node: { name } }: Reference): string {
    return ensure(this.#standIns, name, () => this.#migration.newName(`next${capitalized(name)}`));
  }

  /** `[a, b] = pair;`  →  `{ let nextA; [nextA, b] = pair; setA(nextA); }` */
  #setAfter(statement: ast.Node, reference: Reference, access: Access): void {
    const { context } = reference;
    const standIn = this.#standInFor(reference);
    const inFile = ensure(this.#steps, context.inclusion, () => new Map<ast.Node, Map<string, string>>());
    const steps = ensure(inFile, statement, () => new Map<string, string>());
    if (steps.size === 0) {
      this.#migration.editor(context).enclose(statement, (inner) => {
        const lines = [`let ${[...steps.keys()].join(", ")}`, inner().replace(/;$/, ""), ...steps.values()];
        return `{ ${lines.join("; ")}; }`;
      });
    }
    steps.set(standIn, this.#variables.assignment(access, reference, ` ${standIn}`));
    this.#variables.replaceName(reference, standIn);
  }

  /** `for (key in o) f();`  →  `for (const nextKey in o) { setKey(nextKey); f(); }` */
  #setInBody(
    { left, body }: ast.ForInStatement | ast.ForOfStatement,
    reference: Reference,
    access: Access,
    holders: Holder[],
  ): void {
    const { node, context } = reference;
    const editor = this.#migration.editor(context);
    const standIn = this.#standInFor(reference);
    const own = this.#variables.assignment(access, reference, ` ${standIn}`);
    const step = askFirst(holders, (object) => `${object}.${node.name} = ${standIn}`, own, false);
    editor.changeStatement(
      left.type === "VariableDeclaration" ? left : withParentheses(editor.text, left),
      `const ${standIn}`,
    );
    // A function in the block may move to its start, and must not get ahead of this step.
    const isPlainBlock =
      body.type === "BlockStatement" && body.body.every(({ type }) => type !== "FunctionDeclaration");
    if (isPlainBlock) this.#migration.openBlock(context, body, () => step);
    else editor.enclose(body, (inner) => `{ ${step}; ${inner()} }`);
  }
}
