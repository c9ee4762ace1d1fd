import { type ast, nextTokenStart } from "@gtkds/core-parser";
import { type ClassSite, type Context, isCall, isWrite, type Member, RESERVED, staticKey } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import type { Variables } from "../rewrite/variables.ts";
import { attachedCommentStart, blankLineStart, commentsIn, indentAt, reindent } from "../text/lines.ts";

const pathText = (path: ast.Identifier[]): string => path.map(({ name }) => name).join(".");

/**
 * ```
 * class shop.Cart extend shop.List {     →  shop.Cart = function Cart(owner) { shop.List.call(this); };
 *   function Cart(owner) { super(); }       Object.assign(shop.Cart.prototype, shop.List.prototype);
 *   var paid;                               shop.Cart.prototype.paid = false;
 * }
 * ```
 * Only `class` can extend a built-in such as `Error`, so there the constructor is written as one.
 */
export class Classes {
  readonly #migration: Migration;
  readonly #variables: Variables;
  readonly #names: Map<string, TopName>;
  readonly #byName: Map<string, ClassSite[]>;
  /** Members that a plain assignment can neither copy nor replace: accessors and constants. */
  readonly #specialKeys = new Set<string>();
  /** Methods whose `name` the program reads. A function that is assigned to a property has none by itself. */
  readonly #askedForName = new Set<string | undefined>();

  constructor(migration: Migration, variables: Variables, names: Map<string, TopName>) {
    this.#migration = migration;
    this.#variables = variables;
    this.#names = names;
    const sites = migration.own(migration.analysis.classes);
    this.#byName = groupBy(sites, ({ name }) => name);
    for (const { node } of sites.flatMap(({ members }) => members))
      if (node.kind === "const") for (const { key } of node.fields) this.#specialKeys.add(key.name);
    for (const { holder } of sites.length > 0 ? migration.analysis.functions : []) {
      const isAccessor = holder && "kind" in holder && (holder.kind === "get" || holder.kind === "set");
      if (isAccessor) this.#specialKeys.add(staticKey(holder.key, "computed" in holder && holder.computed) ?? "");
    }
    for (const { node } of sites.length > 0 ? migration.analysis.members : [])
      if (keyOf(node) === "name") this.#askedForName.add(keyOf(node.object));
  }

  rewrite(): void {
    if (this.#byName.size > 0) this.#rewriteSuper();
    for (const sites of this.#byName.values()) for (const site of sites) this.#rewriteClass(site);
  }

  #path({ context }: ClassSite, path: ast.Identifier[]): string {
    const root = this.#migration.editor(context).render(path[0]);
    return [RESERVED.has(root) ? this.#variables.spell(root) : root, ...path.slice(1).map(({ name }) => name)].join(
      ".",
    );
  }

  #baseOf({ node }: ClassSite): ClassSite | undefined {
    return node.base ? this.#byName.get(pathText(node.base))?.findLast((site) => site.node !== node) : undefined;
  }

  /** The class and its bases, as far as they are gtkDS classes of this program. */
  #lineOf(site: ClassSite): ClassSite[] {
    const line = [site];
    for (let base = this.#baseOf(site); base && !line.includes(base); base = this.#baseOf(base)) line.push(base);
    return line;
  }

  #isNative(site: ClassSite): boolean {
    const { baseRoot, node } = this.#lineOf(site).at(-1) as ClassSite;
    if (!baseRoot || !node.base) return false;
    const { flow, platform } = this.#migration;
    const { name } = node.base[node.base.length - 1];
    if (!baseRoot.binding && !this.#names.has(baseRoot.node.name) && platform.mayHave(baseRoot.node.name))
      return name !== "Object";
    const values = node.base.length === 1 ? flow.assigned.get(flow.cellOf(baseRoot)) : undefined;
    return (
      (node.base.length === 1 && baseRoot.binding?.kind === "class") || values?.[0].node.type === "ClassExpression"
    );
  }

  #rewriteClass(site: ClassSite): void {
    const migration = this.#migration;
    const { node, context, baseRoot, constructorMember } = site;
    const editor = migration.editor(context);
    const indent = indentAt(editor.text, node.start);
    const isKnown =
      this.#baseOf(site) ||
      this.#isNative(site) ||
      (baseRoot &&
        !/^(?:import|parameter)$/.test(baseRoot.binding?.kind ?? "") &&
        (baseRoot.binding || this.#names.has(baseRoot.node.name)));
    if (node.base && !isKnown && pathText(node.base) !== "Object") {
      const message = `'${pathText(node.base)}' comes from elsewhere, and is taken for a plain function`;
      migration.warn(
        { node: node.base[0], context },
        message,
        "if it is a built-in or an ES2015 class, write this class with 'extends'",
      );
    }
    if (node.base && pathText(node.base) === site.name)
      migration.warn(
        site,
        `'${site.name}' extends the class that it replaces, which now has no name`,
        "keep the old class in a variable, and extend that",
      );
    for (const member of site.members) if (member !== constructorMember) this.#rewriteMember(member);
    const definition = this.#definitionOf(site);
    editor.changeStatement(node, () => {
      const body = editor.render({ start: node.bodyStart + 1, end: node.end - 1 });
      const inner = /\n([ \t]*)\S/.exec(body)?.[1] ?? indent;
      const inHead = commentsIn(editor.text, { start: node.start, end: node.bodyStart }).map((comment) =>
        editor.render(comment),
      );
      const start = [...inHead, definition(), ...this.#inheritance(site)].join(`\n${indent}`);
      const members = reindent(body, inner, indent).trimEnd();
      const rest = /^[ \t]*(?:\n|$)/.test(members) ? members : `\n${indent}${members.trimStart()}`;
      const text =
        start +
        rest +
        (/\/\/[^\n]*$/.test(rest) && !/^[ \t]*(?:\n|$)/.test(editor.text.slice(node.end, node.end + 80))
          ? `\n${indent}`
          : "");
      return migration.syntax.siblingsOf(context.inclusion, node) || migration.parentOf(site)?.type.startsWith("Export")
        ? text
        : `{\n${indent}${text}\n${indent}}`;
    });
  }

  /** The statement that makes the class. It comes first, so the constructor moves there, with its comment. */
  #definitionOf(site: ClassSite): () => string {
    const migration = this.#migration;
    const { node, context, root, constructorMember: member } = site;
    const { end, functionGap, indent: step } = migration.style(context);
    const indent = indentAt(context.inclusion.file.text, node.start);
    const { name } = node.path[node.path.length - 1];
    const top = node.path.length === 1 && !root.binding?.scope.parent ? this.#names.get(name) : undefined;
    const access = top && this.#variables.accessTo(top, site, true);
    access?.setter?.("set");
    const declares =
      node.path.length === 1 &&
      (!access || (access.target === access.read && !top.isFunctionIn(migration, migration.unitOf(site))));
    const assign = (value: string): string => {
      if (declares) return `var ${this.#variables.spell(name)} = ${value}`;
      return access
        ? this.#variables.assignment(access, site, ` ${value}`)
        : `${this.#path(site, node.path)} = ${value}`;
    };
    // The function's own name would hide a variable of that name, which the base's path may start with.
    const method = member?.node as ast.DialectMethod | undefined;
    const words = `${node.base?.[0].name} ${member?.context.inclusion.file.text.slice(method?.value.start, method?.end)}`;
    const isNameFree = !declares && !RESERVED.has(name) && !words.match(/(?<![\w$.])[\w$]+/g)?.includes(name);
    const isNative = this.#isNative(site);
    const base = (): string => this.#path(site, node.base as ast.Identifier[]);
    const head = (): string =>
      isNative
        ? `class ${isNameFree ? `${name} ` : ""}extends ${base()}`
        : `function${isNameFree ? ` ${name}` : functionGap}`;
    if (!member || !method) {
      const body = (): string =>
        node.base ? `{\n${indent}${step}${base()}.apply(this, arguments)${end}\n${indent}}` : "{}";
      return () => assign(isNative ? `${head()} {}` : `${head()}() ${body()}`) + end;
    }
    const editor = migration.editor(member.context);
    const gapStart = this.#gapBefore(member);
    const comment = {
      start: attachedCommentStart(editor.text, { start: gapStart, end: method.start }),
      end: method.start,
    };
    editor.cut({ start: comment.start, end: method.end });
    if (isNative) this.#prepareNativeConstructor(member);
    const from = blankLineStart(editor.text, method.start) === undefined ? indent : indentAt(editor.text, method.start);
    return () => {
      const value = editor.render(method.value);
      const made = isNative
        ? `${head()} {\n${indent}${step}constructor${reindent(value, from, indent + step)}\n${indent}}`
        : head() + reindent(value, from, indent);
      return reindent(editor.render(comment), from, indent).replace(/\n[ \t]*$/, `\n${indent}`) + assign(made) + end;
    };
  }

  #gapBefore({ node, context, owner }: Member): number {
    const isInClass = context.inclusion === owner.context.inclusion;
    const siblings: ast.Node[] = isInClass ? owner.node.members : context.inclusion.tree.body;
    return siblings[siblings.indexOf(node) - 1]?.end ?? (isInClass ? owner.node.bodyStart + 1 : 0);
  }

  /** An ES2015 constructor has no `this` until it has called `super`. */
  #prepareNativeConstructor(member: Member): void {
    const migration = this.#migration;
    const { context, method, node } = member;
    const isInConstructor = (site: { context: Context }): boolean => site.context.owner.thisOwner === method;
    const call = migration.analysis.superCalls.find(isInConstructor);
    if (!call) migration.openBlock(context, (node as ast.DialectMethod).value.body, () => "super(...arguments)");
    const early =
      call && migration.analysis.thisSites.find((site) => isInConstructor(site) && site.node.start < call.node.end);
    if (early)
      migration.warn(
        early,
        "in a class that extends a built-in, 'this' now throws until 'super' is called",
        "call 'super' first",
      );
    const byHand =
      this.#baseOf(member.owner) &&
      migration.timeline
        .callsIn(method as NonNullable<typeof method>)
        .find(({ receiver }) => receiver?.type === "ThisExpression");
    if (byHand)
      migration.warn(
        byHand.site,
        "the base is now an ES2015 class, which throws if it is called like this",
        "call it with 'super'",
      );
  }

  #inheritance(site: ClassSite): string[] {
    const { node, context } = site;
    if (!node.base || this.#isNative(site)) return [];
    const migration = this.#migration;
    const { end, indent: step } = migration.style(context);
    const object = migration.builtIn("Object", context);
    const [own, base] = [node.path, node.base].map((path) => `${this.#path(site, path)}.prototype`);
    if (migration.subject.settings.inherit === "chain") return [`${object}.setPrototypeOf(${own}, ${base})${end}`];
    const bases = this.#lineOf(site).slice(1);
    const isPlain = ({ node }: Member): boolean => node.static || node.kind === "method" || node.kind === "var";
    const isAllKnown = bases.length > 0 && !bases[bases.length - 1].node.base;
    if (isAllKnown && bases.every(({ members }) => members.every(isPlain)))
      return [`${object}.assign(${own}, ${base})${end}`];
    const key = migration.unusedName("key");
    const isOwn = this.#lineOf(site).every(
      ({ baseRoot }) => !baseRoot || (baseRoot.binding && baseRoot.binding.kind !== "import"),
    );
    if (isOwn && this.#specialKeys.size + migration.analysis.reflections.length === 0) {
      const name = migration.style(context).string("constructor");
      return [
        `for (const ${key} in ${base}) {`,
        `${step}if (${key} !== ${name}) ${own}[${key}] = ${base}[${key}]${end}`,
        "}",
      ];
    }
    // `for…in` sees what the base inherits too, and a descriptor keeps a getter from being run.
    const owner = migration.unusedName("owner");
    return [
      `for (const ${key} in ${base}) {`,
      `${step}let ${owner} = ${base}${end}`,
      `${step}while (!${object}.hasOwn(${owner}, ${key})) ${owner} = ${object}.getPrototypeOf(${owner})${end}`,
      `${step}if (${key} !== ${migration.style(context).string("constructor")}) ${object}.defineProperty(${own}, ${key}, ${object}.getOwnPropertyDescriptor(${owner}, ${key}))${end}`,
      "}",
    ];
  }

  #rewriteMember(member: Member): void {
    const migration = this.#migration;
    const { node, context, owner } = member;
    const editor = migration.editor(context);
    const style = migration.style(owner.context);
    const constructorName = (owner.constructorMember?.node as ast.DialectMethod | undefined)?.key.name;
    if (
      node.kind === "method" &&
      !node.static &&
      (node.key.name === constructorName || node.key.name === "constructor")
    ) {
      editor.cut(node);
      return;
    }
    const holder = (): string => this.#path(owner, owner.node.path) + (node.static ? "" : ".prototype");
    const define = (key: string, part: string): string =>
      `${migration.builtIn("Object", context)}.defineProperty(${holder()}, ${style.string(key)}, { enumerable: true, configurable: true, ${part} })`;
    const assign = (key: string, value: string): string => {
      const isFixed = key === "__proto__" || (node.static && /^(?:name|length|caller|arguments)$/.test(key));
      if (node.kind === "const") return define(key, `writable: false, value: ${value}`);
      return this.#specialKeys.has(key) || isFixed
        ? define(key, `writable: true, value: ${value}`)
        : `${holder()}.${key} = ${value}`;
    };
    editor.changeStatement(node, () => {
      const { end } = style;
      if (node.type === "DialectFields") {
        const statements = node.fields.map(({ key, value, end: stop }, index) => {
          const gap = { start: node.fields[index - 1]?.end ?? node.start, end: key.start };
          const comments = commentsIn(editor.text, gap).map((comment) => editor.render(comment));
          const text = value
            ? editor.render({ start: nextTokenStart(editor.text, key.end) + 1, end: stop }).trimStart()
            : "false";
          return [...comments, assign(key.name, text) + end];
        });
        return statements.flat().join(`\n${indentAt(editor.text, node.start)}`);
      }
      const { key, value, kind } = node;
      const rest = editor.render(value);
      if (kind !== "method") return define(key.name, kind + rest) + end;
      return (
        assign(
          key.name,
          `${value.async ? "async " : ""}function${value.generator ? "*" : ""}${this.#askedForName.has(key.name) ? ` ${key.name}` : style.functionGap}${rest}`,
        ) + end
      );
    });
  }

  /** `super(a)`  →  `Base.call(this, a)`, and `super.show(a)`  →  `Base.prototype.show.call(this, a)` */
  #rewriteSuper(): void {
    const migration = this.#migration;
    const { superCalls, members } = migration.analysis;
    const passThis = (call: ast.CallExpression, context: Context): void => {
      const editor = migration.editor(context);
      const open = editor.text.indexOf("(", nextTokenStart(editor.text, call.callee.end));
      const start = call.optional ? open : call.callee.end;
      editor.changeStatement(
        { start, end: open + 1 },
        `${call.optional ? "" : "."}call(this${call.arguments.length > 0 ? ", " : ""}`,
      );
    };
    const baseAt = (site: { node: ast.Node; context: Context }, { owner }: Member): (() => string) => {
      const { base } = owner.node;
      if (base && site.context.scope.lookUp(base[0].name) !== owner.baseRoot?.binding)
        migration.warn(
          site,
          `'${base[0].name}' means something else here than where the class names its base`,
          "rename the variable that hides it",
        );
      return () => (base ? this.#path(owner, base) : "Object");
    };
    for (const site of migration.own(superCalls)) {
      const { member } = site.context.owner.thisOwner;
      if (!member || this.#isNative(member.owner)) continue;
      migration.editor(site.context).change(site.node.callee, baseAt(site, member));
      passThis(site.node, site.context);
    }
    for (const site of migration.own(members)) {
      const { node, context, parent, use } = site;
      const { member } = context.owner.thisOwner;
      if (node.object.type !== "Super" || !member) continue;
      const editor = migration.editor(context);
      const base = baseAt(site, member);
      const inherited = (): string => base() + (member.node.static ? "" : ".prototype");
      const key = keyOf(node);
      if (isWrite(use) && key !== undefined && !this.#specialKeys.has(key) && use === "assign")
        editor.change(node.object, "this");
      else if (use === "assign" && parent.type === "AssignmentExpression" && key !== undefined) {
        const value = (): string =>
          editor.render({ start: nextTokenStart(editor.text, node.end) + 1, end: parent.end });
        editor.change(
          parent,
          () => `Reflect.set(${inherited()}, ${migration.style(context).string(key)},${value()}, this)`,
        );
      } else if (
        !isCall(use) &&
        !isWrite(use) &&
        (key === undefined || this.#specialKeys.has(key) || this.#isNative(member.owner))
      ) {
        const property = (): string =>
          node.computed ? editor.render(node.property) : migration.style(context).string(key as string);
        editor.change(node, () => `Reflect.get(${inherited()}, ${property()}, this)`);
      } else {
        editor.change(node.object, inherited);
        if (parent.type === "CallExpression" && isCall(use)) passThis(parent, context);
        else if (isWrite(use) || isCall(use))
          migration.warn(
            site,
            "this now acts on the base's prototype, and not on 'this'",
            "write it with Reflect.get and Reflect.set",
          );
      }
    }
  }
}
