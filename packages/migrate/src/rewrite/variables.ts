import { type ast, nextTokenStart, operatorStart } from "@gtkds/core-parser";
import { isCall, isTarget, isWrite, PLACE_CONSTANTS, RESERVED, type Reference, type Site } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import type { Unit } from "../units.ts";
import { Setters } from "./setters.ts";
import type { Holder, WithStatements } from "./with.ts";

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

/** Rewrites each use of a variable that a module must spell otherwise. */
export class Variables {
  readonly setters: Setters;
  readonly #migration: Migration;
  readonly #names: Map<string, TopName>;
  readonly #withs: WithStatements;
  readonly #newNames = new Map<string, string>();

  constructor(migration: Migration, names: Map<string, TopName>, withs: WithStatements) {
    this.#migration = migration;
    this.#names = names;
    this.#withs = withs;
    this.setters = new Setters(migration);
  }

  /** `package`  →  `package_` */
  spell(name: string): string {
    if (!RESERVED.has(name)) return name;
    if (!this.#newNames.has(name))
      this.#newNames.set(name, this.#migration.newName(name === "arguments" ? "args" : `${name}_`, `${name}_`));
    return this.#newNames.get(name) as string;
  }

  /** How a place gets at a top-level name. A declaration counts as a write before the property is there. */
  accessTo(name: TopName, site: Site<ast.Range>, isDeclaration = false): Access {
    const migration = this.#migration;
    const { home } = name;
    const spelled = this.spell(name.name);
    if (home.kind === "private") return { read: spelled, target: spelled };
    if (home.kind === "global") {
      const isDeclared =
        name.declarations.length > 0 &&
        name.origin.context.inclusion.script.index <= site.context.inclusion.script.index;
      return this.#globalAccess(name.name, site, (isDeclared || site.context.strict) && !isDeclaration);
    }
    const user = migration.unitOf(site);
    if (user === home.owner || name.binding?.kind === "const") return { read: spelled, target: spelled };
    return { read: spelled, setter: (action, returns) => this.setters.use(name, home.owner, user, action, returns) };
  }

  /** `x = value`, or what stands for it. `value` starts with the white space after the `=`. */
  assignment(
    { target, setter, refusedBy, read }: Access,
    site: Site<ast.Range>,
    value: string,
    isUsed = false,
  ): string {
    if (refusedBy && !isUsed) {
      const key = this.#migration.style(site.context).string(read);
      return `${this.#migration.builtIn("Reflect", site.context)}.set(${refusedBy}, ${key},${value})`;
    }
    return setter ? `${setter("set", isUsed)}(${value.replace(/^ +/, "")})` : `${target} =${value}`;
  }

  /** The text after an assignment's operator. A function that had the variable's name from it is given that name. */
  valueOf(access: Access, write: Reference, value: ast.Expression): string {
    const { context, node, parent } = write;
    const editor = this.#migration.editor(context);
    const start = editor.text.indexOf("=", operatorStart(editor.text, node.end)) + 1;
    const text = editor.render({ start, end: parent.end });
    const losesName = value.type === "FunctionExpression" && !value.id && access.target !== access.read;
    if (
      !losesName ||
      RESERVED.has(node.name) ||
      new RegExp(String.raw`(?<![\w$.])${node.name.replaceAll("$", "\\$")}(?![\w$])`).test(text)
    )
      return text;
    return text.replace(/^([\s(]*(?:async\s+)?function(?:\s*\*)?)\s*\(/, (_, head) => `${head} ${node.name}(`);
  }

  /** The text of a declarator that has become an assignment. */
  declaratorAsAssignment(write: Reference, isInLoopHead = false): string {
    const declarator = write.parent as ast.VariableDeclarator;
    const access = this.#accessFor(write, true);
    const value = declarator.init ? this.valueOf(access, write, declarator.init) : " undefined";
    const own = this.assignment(access, write, value);
    return this.#askFirst(
      this.#withs.holdersOf(write),
      (object) => `${object}.${write.node.name} =${value}`,
      () => own,
      isInLoopHead,
    );
  }

  /** Whether a declarator can stay one. */
  isPlain(write: Reference): boolean {
    return this.#withs.holdersOf(write).length === 0;
  }

  rewrite(skipped: Set<Reference>): void {
    const migration = this.#migration;
    for (const reference of migration.own(migration.analysis.references)) {
      const { node, parent, use, binding, detours } = reference;
      const isTop = !binding?.scope.parent;
      if ((!isTop && !detours && use !== "delete" && !migration.renamed.has(binding)) || skipped.has(reference))
        continue;
      if (
        !binding &&
        migration.subject.settings.dialect &&
        PLACE_CONSTANTS.has(node.name) &&
        !this.#names.has(node.name)
      )
        continue;
      const isDeclared =
        use === "declare" || use === "initialize" || (parent.type === "VariableDeclarator" && parent.id === node);
      const access = this.#accessFor(reference, false);
      const holders = isDeclared ? [] : this.#withs.holdersOf(reference);
      if (parent.type === "DialectClass" && use === "pattern") continue;
      if (
        !binding &&
        RESERVED.has(node.name) &&
        access.read.includes(".") &&
        !/^(?:typeof|delete|assign|pattern)$/.test(use)
      ) {
        const message = `a module cannot spell '${node.name}', so this now reads a property, which does not throw if it is missing`;
        migration.warn(reference, message, "give it another name");
      }
      if (isDeclared && use !== "initialize")
        this.#replaceName(reference, binding && RESERVED.has(node.name) ? this.spell(node.name) : node.name);
      else if (use === "initialize" || use === "pattern") this.#rewritePatternTarget(reference, access, holders);
      else if (isWrite(use)) this.#rewriteWrite(reference, access, holders);
      else this.#rewriteRead(reference, access, holders);
    }
  }

  #globalAccess(name: string, site: Site<ast.Range>, exists: boolean): Access {
    const global = this.#migration.globalObject(site.context);
    const property = `${global}.${name}`;
    if (RESERVED.has(name)) return { read: name === "eval" ? name : property, target: property };
    return {
      read: name,
      target: exists ? name : property,
      refusedBy: this.#migration.platform.isReadOnly(name) ? global : undefined,
    };
  }

  #accessFor(reference: Reference, isDeclaration: boolean): Access {
    const migration = this.#migration;
    const { binding, node, context, use } = reference;
    if (binding?.scope.parent || binding?.kind === "host") {
      const spelled = migration.renamed.get(binding) ?? node.name;
      return { read: spelled, target: spelled };
    }
    const name = this.#names.get(node.name);
    const isInPatternOfDeclaration = use === "initialize" || (use === "pattern" && name?.home.kind === "global");
    const access = name
      ? this.accessTo(name, reference, isDeclaration || isInPatternOfDeclaration)
      : this.#globalAccess(
          node.name,
          reference,
          binding !== null || context.strict || migration.platform.isBrowser || !isWrite(use),
        );
    if (name && name.home.kind !== "global") return access;
    // In `var App = App || {}` the property is not there yet, and in the dialect a name that is missing is `undefined`.
    const declarator = name?.declarations[0] && migration.parentOf(name.declarations[0]);
    const isInOwnValue =
      declarator?.type === "VariableDeclarator" &&
      !context.owner.outside &&
      context.inclusion === name?.origin.context.inclusion &&
      contains(declarator, node);
    const mayBeMissing =
      migration.subject.settings.dialect &&
      !binding &&
      !migration.platform.mayHave(node.name) &&
      (use === "value" || use === "test" || use === "logical" || use === "update");
    const property = `${migration.globalObject(context)}.${node.name}`;
    if ((isInOwnValue && !isTarget(use) && !access.refusedBy) || mayBeMissing)
      return { read: property, target: property };
    return use === "update" || use === "logical" ? { ...access, target: access.read } : access;
  }

  #replaceName({ node, context, shorthand, parent }: Reference, text: string): void {
    if (text === node.name) return;
    const key = !shorthand ? "" : parent.type === "ImportSpecifier" ? `${node.name} as ` : `${node.name}: `;
    this.#migration.editor(context).change(node, key + text);
  }

  /** `"x" in scope ? scope.x : x` */
  #askFirst(holders: Holder[], on: (object: string) => string, otherwise: () => string, inParentheses = true): string {
    const last = holders.at(-1);
    const tested = holders.filter(({ test }) => test);
    const text =
      tested.map(({ test, object }) => `${test} ? ${on(object)} : `).join("") +
      (last && !last.test ? on(last.object) : otherwise());
    return tested.length > 0 && inParentheses ? `(${text})` : text;
  }

  #rewriteRead(reference: Reference, { read }: Access, holders: Holder[]): void {
    const { node, parent, use, context, binding } = reference;
    const editor = this.#migration.editor(context);
    if (use === "delete" || (use === "typeof" && holders.length > 0)) {
      const isVariable = binding !== null;
      const own =
        use === "typeof"
          ? `typeof ${read}`
          : isVariable
            ? "false"
            : `${this.#migration.platform.isReadOnly(node.name) ? "false" : `delete ${this.#migration.globalObject(context)}.${node.name}`}`;
      editor.change(
        parent,
        this.#askFirst(
          holders,
          (object) => `${use} ${object}.${node.name}`,
          () => own,
        ),
      );
      return;
    }
    // A function that is found on a `with` object is called with that object as `this`.
    const binds = isCall(use) && holders.some(({ test }) => test) && node.name !== "eval";
    const onObject = (object: string): string => `${object}.${node.name}${binds ? `?.bind?.(${object})` : ""}`;
    this.#replaceName(
      reference,
      node.name === "eval" && !binding ? "eval" : this.#askFirst(holders, onObject, () => read),
    );
  }

  #rewriteWrite(reference: Reference, access: Access, holders: Holder[]): void {
    const migration = this.#migration;
    const { node, context } = reference;
    const operation = reference.parent as ast.AssignmentExpression | ast.UpdateExpression;
    const editor = migration.editor(context);
    const isUsed = !migration.syntax.isDiscarded(context.inclusion, operation);
    const isSimple = operation.type === "AssignmentExpression" && operation.operator === "=";
    if (access.refusedBy && (isUsed || !isSimple)) this.#warnOfRefusal(reference);
    if (holders.length === 0 && access.target === node.name && !access.refusedBy) return;
    const onTarget = (target: string): string =>
      editor.text.slice(operation.start, node.start) + target + editor.render({ start: node.end, end: operation.end });
    // Setters are imported now, as the imports are written before the code.
    const action = operation.operator === "++" ? "increment" : operation.operator === "--" ? "decrement" : "set";
    const isVariable = holders.every(({ test }) => test);
    const setter = isVariable
      ? access.setter?.(action, isUsed && (action === "set" || !(operation as ast.UpdateExpression).prefix))
      : undefined;
    const own = (): string => {
      if (operation.type === "UpdateExpression") {
        if (!setter) return onTarget(access.target as string);
        return isUsed && operation.prefix ? `(${setter}(), ${access.read})` : `${setter}()`;
      }
      const value = this.valueOf(access, reference, operation.right);
      if (isSimple) return this.assignment(access, reference, value, isUsed);
      if (!setter) return onTarget(access.target as string);
      const operator = operation.operator.slice(0, -1);
      if (reference.use === "logical")
        return `${access.read} ${operator} ${this.assignment(access, reference, value, isUsed)}`;
      return `${setter}(${access.read} ${operator} ${asOperand(operation, value)})`;
    };
    const needsParentheses = isUsed || migration.parentOf({ node: operation, context })?.type !== "ExpressionStatement";
    editor.change(operation, () =>
      this.#askFirst(holders, (object) => onTarget(`${object}.${node.name}`), own, needsParentheses),
    );
  }

  #warnOfRefusal(reference: Reference): void {
    const message = `'${reference.node.name}' is read-only, so a script ignored this write, and a module throws`;
    this.#migration.warn(reference, message, "remove the write");
  }

  /** A target of destructuring, or the variable of a `for…in`. */
  #rewritePatternTarget(reference: Reference, access: Access, holders: Holder[]): void {
    const migration = this.#migration;
    const { node, parent, context } = reference;
    const editor = migration.editor(context);
    const isLoop = parent.type === "ForInStatement" || parent.type === "ForOfStatement";
    const isTested = holders.some(({ test }) => test);
    if (isLoop && (access.setter || access.refusedBy || isTested)) {
      // for (key in o) f();  →  for (const nextKey in o) { setKey(nextKey); f(); }
      const each = migration.unusedName(`next${node.name.replace(/^./, (first) => first.toUpperCase())}`);
      const own = this.assignment(access, reference, ` ${each}`);
      const step = this.#askFirst(
        holders,
        (object) => `${object}.${node.name} = ${each}`,
        () => own,
        false,
      );
      const { left, body } = parent;
      editor.changeStatement(
        left.type === "VariableDeclaration" ? left : withParentheses(editor.text, left),
        `const ${each}`,
      );
      if (
        body.type === "BlockStatement" &&
        !body.body.some(({ type }) => type.endsWith("Declaration") && type !== "VariableDeclaration")
      )
        migration.openBlock(context, body, () => step);
      else editor.enclose(body, (inner) => `{ ${step}; ${inner()} }`);
      return;
    }
    if (access.refusedBy) this.#warnOfRefusal(reference);
    if (isTested)
      migration.warn(
        reference,
        `this pattern no longer asks the 'with' object for '${node.name}'`,
        "write which of the two is meant",
      );
    const isProperty = holders.length > 0 && !isTested;
    this.#replaceName(reference, isProperty ? `${holders[0].object}.${node.name}` : (access.target ?? access.read));
  }

  /** Imports each name into the modules that read it. */
  importNames(): void {
    const migration = this.#migration;
    for (const name of this.#names.values()) {
      const { home, references } = name;
      if (home.kind !== "module") continue;
      const importers = new Set(
        name.declarations.filter(({ kind }) => kind === "import").map((one) => migration.unitOf(one)),
      );
      for (const { unit } of migration.analysis.repeatedImports
        .filter(({ node }) => node.local.name === name.name)
        .map((site) => ({ unit: migration.unitOf(site) })))
        importers.add(unit);
      for (const reference of references) {
        const user: Unit = migration.unitOf(reference);
        if (readsValue(migration, reference) && user.run >= home.owner.run && !importers.has(user))
          user.take(this.spell(name.name), home.owner);
      }
    }
  }
}

/** Whether the name itself still stands at a place, once a write there goes through a setter. */
function readsValue(migration: Migration, { use, parent, context, binding }: Reference): boolean {
  if (use === "declare" || use === "delete") return false;
  if (binding?.kind === "const" || parent.type === "DialectClass") return true;
  if (parent.type === "UpdateExpression")
    return parent.prefix && !migration.syntax.isDiscarded(context.inclusion, parent);
  return use !== "assign" && use !== "pattern";
}

function withParentheses(text: string, node: ast.Range): ast.Range {
  let { start, end } = node;
  while (text[nextTokenStart(text, end)] === ")")
    [start, end] = [text.lastIndexOf("(", start - 1), nextTokenStart(text, end) + 1];
  return { start, end };
}
