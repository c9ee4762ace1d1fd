import type { ast } from "@gtkds/core-parser";
import { type ClassSite, type Member, RESERVED } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import { wordsIn } from "../names/words.ts";
import type { Variables } from "../rewrite/access.ts";
import { attachedCommentStart, blankLineEnd, blankLineStart, commentsIn, indentAt, reindent } from "../text/lines.ts";
import { inheritanceLines } from "./inheritance.ts";
import { Lineage, pathText } from "./lineage.ts";
import { rewriteMember } from "./members.ts";
import { prepareNativeConstructor, rewriteSuper } from "./super.ts";

/** Where the comments and the white space before a member start. */
function gapBefore({ node, context, owner }: Member): number {
  const isInClass = context.inclusion === owner.context.inclusion;
  const siblings: ast.Node[] = isInClass ? owner.node.members : context.inclusion.tree.body;
  return siblings[siblings.indexOf(node) - 1]?.end ?? (isInClass ? owner.node.bodyStart + 1 : 0);
}

class ClassStatement {
  readonly #migration: Migration;
  readonly #lineage: Lineage;
  readonly #site: ClassSite;
  readonly #indent: string;
  /** The left side and the `=`, or a setter's call, around the class's function. */
  readonly #assign: (value: string) => string;
  /** The function has the class's name from a `var`. */
  readonly #isDeclared: boolean;

  /** `top` is the class's name, if that is a plain one at top level. */
  constructor(migration: Migration, lineage: Lineage, variables: Variables, site: ClassSite, top: TopName | undefined) {
    const { node, context } = site;
    this.#migration = migration;
    this.#lineage = lineage;
    this.#site = site;
    this.#indent = indentAt(context.inclusion.file.text, node.start);
    const access = top && variables.accessTo(top, site, true);
    access?.setter?.("set");
    const mayDeclare =
      !access || (access.target === access.read && !top.isFunctionIn(migration, migration.unitOf(site)));
    this.#isDeclared = node.path.length === 1 && mayDeclare;
    this.#assign = (value) => {
      if (this.#isDeclared) return `var ${variables.spell(site.name)} = ${value}`;
      return access
        ? variables.assignment(access, site, ` ${value}`)
        : `${lineage.spelled(site, node.path)} = ${value}`;
    };
  }

  rewrite(): void {
    const [migration, site, indent] = [this.#migration, this.#site, this.#indent];
    const { node, context, members, constructorMember } = site;
    const editor = migration.editor(context);
    this.#checkBase();
    for (const member of members) if (member !== constructorMember) rewriteMember(migration, this.#lineage, member);
    const definition = constructorMember ? this.#fromConstructor(constructorMember) : () => this.#withoutConstructor();
    editor.changeStatement(node, () => {
      const body = editor.render({ start: node.bodyStart + 1, end: node.end - 1 });
      const inHead = commentsIn(editor.text, { start: node.start, end: node.bodyStart }).map((one) =>
        editor.render(one),
      );
      const start = [...inHead, definition(), ...inheritanceLines(migration, this.#lineage, site)].join(`\n${indent}`);
      const rest = reindent(body, /\n([ \t]*)\S/.exec(body)?.[1] ?? indent, indent).trimEnd();
      let text = start + (blankLineEnd(rest, 0) === undefined ? `\n${indent}${rest.trimStart()}` : rest);
      // The closing brace is gone, so a last comment would swallow what followed that.
      if (/\/\/[^\n]*$/.test(rest) && blankLineEnd(editor.text, node.end) === undefined) text += `\n${indent}`;
      const isInList =
        migration.syntax.siblingsOf(context.inclusion, node) || migration.parentOf(site)?.type.startsWith("Export");
      return isInList ? text : `{\n${indent}${text}\n${indent}}`;
    });
  }

  #checkBase(): void {
    const site = this.#site;
    const { node, context, name } = site;
    if (!node.base) return;
    const base = pathText(node.base);
    const at = { node: node.base[0], context };
    if (base === name) {
      const message = `'${name}' extends the class that it replaces, which now has no name`;
      this.#migration.warn(at, message, "keep the old class in a variable, and extend that");
    } else if (base !== "Object" && !this.#lineage.hasOwnBase(site) && !this.#lineage.isNative(site)) {
      const message = `'${base}' comes from elsewhere, and is taken for a plain function`;
      this.#migration.warn(at, message, "if it is a built-in or an ES2015 class, write this class with 'extends'");
    }
  }

  /** `function Cart`, or `class Cart extends Error`. The name is left out where it would hide a variable from `code`. */
  #head(code: string): string {
    const { node, context } = this.#site;
    const { name } = node.path[node.path.length - 1];
    const isNamed =
      !this.#isDeclared && !RESERVED.has(name) && node.base?.[0].name !== name && !wordsIn(code).includes(name);
    if (!node.base || !this.#lineage.isNative(this.#site))
      return `function${isNamed ? ` ${name}` : this.#migration.style(context).functionGap}`;
    return `class ${isNamed ? `${name} ` : ""}extends ${this.#lineage.spelled(this.#site, node.base)}`;
  }

  /** A class with no constructor hands its arguments to its base. */
  #withoutConstructor(): string {
    const [site, indent] = [this.#site, this.#indent];
    const { end, indent: step } = this.#migration.style(site.context);
    if (this.#lineage.isNative(site)) return this.#assign(`${this.#head("")} {}`) + end;
    const { base } = site.node;
    const body = base
      ? `\n${indent}${step}${this.#lineage.spelled(site, base)}.apply(this, arguments)${end}\n${indent}`
      : "";
    return this.#assign(`${this.#head("")}() {${body}}`) + end;
  }

  /** The class must be made before it gets its members, so the constructor moves to the top, with its comment. */
  #fromConstructor(member: Member): () => string {
    const indent = this.#indent;
    const { end, indent: step } = this.#migration.style(this.#site.context);
    const method = member.node as ast.DialectMethod;
    const editor = this.#migration.editor(member.context);
    const start = attachedCommentStart(editor.text, { start: gapBefore(member), end: method.start });
    const isNative = this.#lineage.isNative(this.#site);
    editor.cut({ start, end: method.end });
    if (isNative) prepareNativeConstructor(this.#migration, this.#lineage, member);
    const from = blankLineStart(editor.text, method.start) === undefined ? indent : indentAt(editor.text, method.start);
    return () => {
      const code = editor.render(method.value);
      const comment = reindent(editor.render({ start, end: method.start }), from, indent).replace(
        /\n[ \t]*$/,
        `\n${indent}`,
      );
      const rest = isNative
        ? ` {\n${indent}${step}constructor${reindent(code, from, indent + step)}\n${indent}}`
        : reindent(code, from, indent);
      return comment + this.#assign(this.#head(code) + rest) + end;
    };
  }
}

/**
 * ```
 * class shop.Cart extend shop.List {     →  shop.Cart = function Cart(owner) { shop.List.call(this); };
 *   function Cart(owner) { super(); }       Object.assign(shop.Cart.prototype, shop.List.prototype);
 *   var paid;                               shop.Cart.prototype.paid = false;
 * }
 * ```
 * Only `class` can extend a built-in such as `Error`, so there the constructor is written as one.
 */
export function rewriteClasses(migration: Migration, variables: Variables, names: Map<string, TopName>): void {
  const sites = migration.own(migration.analysis.classes);
  if (sites.length === 0) return;
  const lineage = new Lineage(migration, names, sites);
  rewriteSuper(migration, lineage);
  for (const site of sites) {
    const top = site.root.binding?.scope.parent ? undefined : names.get(site.name);
    new ClassStatement(migration, lineage, variables, site, top).rewrite();
  }
}
