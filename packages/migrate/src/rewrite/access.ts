import { type ast, operatorStart } from "@gtkds/core-parser";
import { isTarget, isWrite, RESERVED, type Reference, type Site } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { ensure } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import { wordsIn } from "../names/words.ts";
import { Setters } from "./setters.ts";
import { askFirst, type Holder, type WithStatements } from "./with.ts";

/** How the code at one place reads and changes a variable. */
export interface Access {
  read: string;
  /** What stands on the left of `=`. There is nothing if the variable is another module's. */
  target?: string;
  /** Imports a function that changes it, and gives its name. */
  setter?: (action: "set" | "increment" | "decrement", returns?: boolean) => string;
  /** The global object, if that ignores a script's write to this name. */
  refusedBy?: string;
}

/** An operand of this kind needs no parentheses after a binary operator. */
const TIGHT = /^(?:Identifier|Literal|TemplateLiteral|(?:Member|Call|New|This|Array|Object|Unary|Update)Expression)$/;

/** The text of the right side of `+=` or its like, as the right side of `+`. */
export function asOperand({ right, end }: ast.AssignmentExpression, text: string): string {
  return TIGHT.test(right.type) || right.end < end ? text.trimStart() : `(${text.trimStart()})`;
}

/** Says how a module spells each variable, now that every name has its home. */
export class Variables {
  readonly setters: Setters;
  readonly #migration: Migration;
  readonly #names: Map<string, TopName>;
  readonly #withs: WithStatements;
  readonly #deleted: Set<string>;
  readonly #newNames = new Map<string, string>();

  constructor(migration: Migration, names: Map<string, TopName>, withs: WithStatements) {
    this.#migration = migration;
    this.#names = names;
    this.#withs = withs;
    const deletions = migration.analysis.undeclared.filter(({ use }) => use === "delete");
    this.#deleted = new Set(deletions.map(({ node }) => node.name));
    this.setters = new Setters(migration);
  }

  /** `package`  →  `package_` */
  spell(name: string): string {
    if (!RESERVED.has(name)) return name;
    const wishes = name === "arguments" ? ["args", "arguments_"] : [`${name}_`];
    return ensure(this.#newNames, name, () => this.#migration.newName(...wishes));
  }

  /** The `with` objects that are asked for a name first. */
  holdersOf(reference: Reference): Holder[] {
    return this.#withs.holdersOf(reference);
  }

  /** How a place gets at a top-level name. A declaration counts as a write before the property is there. */
  accessTo(name: TopName, site: Site<ast.Range>, isDeclaration = false): Access {
    const { home, declarations } = name;
    const spelled = this.spell(name.name);
    if (home.kind === "private") return { read: spelled, target: spelled };
    if (home.kind === "global") {
      const { inclusion, strict } = site.context;
      const isDeclared =
        declarations.length > 0 && name.origin.context.inclusion.script.index <= inclusion.script.index;
      return this.#globalAccess(name.name, site, (isDeclared || strict) && !isDeclaration);
    }
    const user = this.#migration.unitOf(site);
    if (user === home.owner || name.binding?.kind === "const") return { read: spelled, target: spelled };
    return { read: spelled, setter: (action, returns) => this.setters.use(name, home.owner, user, action, returns) };
  }

  accessAt(reference: Reference, isDeclaration = false): Access {
    const migration = this.#migration;
    const { binding, node, context, use } = reference;
    if (binding?.scope.parent || binding?.kind === "host") {
      const spelled = migration.renamed.get(binding) ?? node.name;
      return { read: spelled, target: spelled };
    }
    const name = this.#names.get(node.name);
    if (name && name.home.kind !== "global") return this.accessTo(name, reference);
    // Without a page, the modules may run where the name that is assigned to is not the platform's.
    const exists = binding !== null || context.strict || migration.platform.isBrowser || !isWrite(use);
    const access = name
      ? this.accessTo(name, reference, isDeclaration || use === "initialize" || use === "pattern")
      : this.#globalAccess(node.name, reference, exists);
    if (!access.refusedBy && this.#mayBeMissing(reference, name)) {
      const property = `${migration.globalObject(context)}.${node.name}`;
      return { read: property, target: property };
    }
    // `x += 1` has just read the property, so it is there, unless the right side can delete it.
    if (use !== "update" && use !== "logical") return access;
    if (!this.#deleted.has(node.name)) return { ...access, target: access.read };
    if (access.target !== access.read) {
      const message = `'${node.name}' is deleted somewhere, and while it is missing this threw a ReferenceError and no longer does`;
      migration.warn(reference, message, "assign undefined to it in place of the delete");
    }
    return access;
  }

  /** `x = value`, or what stands for it. `value` starts with the white space after the `=`. */
  assignment(access: Access, { context }: Site<ast.Range>, value: string, isUsed = false): string {
    const { target, setter, refusedBy, read } = access;
    if (refusedBy && !isUsed) {
      const key = this.#migration.style(context).string(read);
      return `${this.#migration.builtIn("Reflect", context)}.set(${refusedBy}, ${key},${value})`;
    }
    return setter ? `${setter("set", isUsed)}(${value.replace(/^ +/, "")})` : `${target} =${value}`;
  }

  /** The text after an assignment's operator. A function that had the variable's name from it is given that name. */
  valueText(access: Access, { context, node, parent }: Reference, value: ast.Expression): string {
    const editor = this.#migration.editor(context);
    const start = editor.text.indexOf("=", operatorStart(editor.text, node.end)) + 1;
    const text = editor.render({ start, end: parent.end });
    const losesName = value.type === "FunctionExpression" && !value.id && access.target !== access.read;
    if (!losesName || RESERVED.has(node.name) || wordsIn(text).includes(node.name)) return text;
    return text.replace(/^([\s(]*(?:async\s+)?function(?:\s*\*)?)\s*\(/, (_, head) => `${head} ${node.name}(`);
  }

  /** The text of a declarator that has become an assignment. */
  declaratorAsAssignment(write: Reference, isInLoopHead = false): string {
    const { init } = write.parent as ast.VariableDeclarator;
    const access = this.accessAt(write, true);
    const value = init ? this.valueText(access, write, init) : " undefined";
    const onObject = (object: string): string => `${object}.${write.node.name} =${value}`;
    return askFirst(this.holdersOf(write), onObject, this.assignment(access, write, value), isInLoopHead);
  }

  /** Writes another text for a name, and spells out the key that the name stood for too. */
  replaceName({ node, context, shorthand, parent }: Reference, text: string): void {
    if (text === node.name) return;
    const key = !shorthand ? "" : parent.type === "ImportSpecifier" ? `${node.name} as ` : `${node.name}: `;
    this.#migration.editor(context).change(node, key + text);
  }

  warnOfRefusal(reference: Reference): void {
    const message = `'${reference.node.name}' is read-only, so a script ignored this write, and a module throws`;
    this.#migration.warn(reference, message, "remove the write");
  }

  /** A bare name can be assigned to in a module only if the property `exists` by then. */
  #globalAccess(name: string, { context }: Site<ast.Range>, exists: boolean): Access {
    const global = this.#migration.globalObject(context);
    const property = `${global}.${name}`;
    if (RESERVED.has(name)) return { read: name === "eval" ? name : property, target: property };
    const refusedBy = this.#migration.platform.isReadOnly(name) ? global : undefined;
    return { read: name, target: exists ? name : property, refusedBy };
  }

  /** In `var App = App || {}` the property is not there yet, and in the dialect a name that is missing is `undefined`. */
  #mayBeMissing({ binding, node, context, use }: Reference, name: TopName | undefined): boolean {
    const { subject, platform } = this.#migration;
    if (!binding) {
      const isRead = use === "value" || use === "test" || use === "logical" || use === "update";
      return subject.settings.dialect && isRead && !platform.has(node.name) && !platform.hasElement(node.name);
    }
    const [declaration] = name?.declarations ?? [];
    if (isTarget(use) || context.owner.outside || context.inclusion !== declaration?.context.inclusion) return false;
    const declarator = this.#migration.parentOf(declaration);
    return declarator?.type === "VariableDeclarator" && contains(declarator, node);
  }
}
