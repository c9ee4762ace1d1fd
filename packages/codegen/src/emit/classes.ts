import * as t from "@babel/types";
import { type ast, nextTokenStart } from "@gtkds/core-parser";
import type { ClassNames, Rewrite } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";
import { call, constant, print, string } from "../print.ts";
import { type Emitter, type Emitters, objectKey, quote } from "./emitter.ts";

/** The class's set-up, cut where the source's own names go. */
function headerPieces(scope: ModuleScope, rewrite: Extract<Rewrite, { kind: "class" }>): string[] {
  const { node, names, hasConstructor, callsSuper, usesBase, chain } = rewrite;
  const hole = t.identifier(scope.names.fixed("hole"));
  const follow = (place: number): t.Expression =>
    call(scope.helper("followPath"), t.identifier(scope.places), t.numericLiteral(place), hole);
  const identity = [
    string(node.path[node.path.length - 1].name),
    hasConstructor ? t.identifier(names.body) : t.nullLiteral(),
  ];
  const statements: t.Statement[] = [];
  let created: t.Expression;
  if (node.base) {
    let base = follow(rewrite.basePlace);
    if (usesBase) {
      statements.push(t.variableDeclaration("let", [t.variableDeclarator(t.identifier(names.base))]));
      base = t.assignmentExpression("=", t.identifier(names.base), base);
    }
    created = call(
      scope.helper("deriveClass"),
      ...identity,
      t.booleanLiteral(callsSuper),
      t.booleanLiteral(chain),
      base,
    );
  } else created = call(scope.helper("createClass"), ...identity);
  const target = node.path.length > 1 ? t.memberExpression(follow(rewrite.namespacePlace), hole) : hole;
  statements.push(constant(names.created, t.assignmentExpression("=", target, created)));
  if (callsSuper)
    statements.push(constant(names.callSuper, call(scope.helper("superCaller"), t.identifier(names.base))));
  return `{ ${print(t.program(statements), true)}`.split(hole.name);
}

/** shop.admin.Page  →  shop, "admin", "Page" */
function pathToArguments(out: Emitter, path: ast.Identifier[]): ast.Range {
  for (let i = 1; i < path.length; i++) {
    out.replace(path[i - 1].end, path[i].start, ", ");
    out.replace(path[i].start, path[i].end, quote(path[i].name));
  }
  return { start: path[0].start, end: path[path.length - 1].end };
}

/** What goes before a member's name: the check for `override`, and the start of the call that adds it. */
function memberOpening(
  { scope }: Emitter,
  isStatic: boolean,
  names: ClassNames,
  overridePlace: number | undefined,
): string {
  const side = isStatic ? "" : ".prototype";
  const check =
    overridePlace === undefined
      ? ""
      : `${scope.helper("requireInherited")}(${scope.places}, ${overridePlace}, ${names.base}${side}), `;
  return `${check}${scope.helper("member")}(${names.created}${side}, { `;
}

function keepKey(out: Emitter, key: ast.Identifier, behind: string): void {
  if (objectKey(key.name) !== key.name) out.replace(key.start, key.end, objectKey(key.name));
  out.wrap(key, "", behind, Layer.own);
}

export const classEmitters = {
  // class shop.Cart extend shop.List {  →  { const Cart_$class = _$followPath(_$places, 0, shop).Cart =
  //   _$deriveClass("Cart", Cart_$new, false, false, _$followPath(_$places, 1, shop, "List"));
  class(out, rewrite) {
    const { node } = rewrite;
    const { path, base } = node;
    const kept: ast.Range[] =
      path.length > 1 ? [pathToArguments(out, path.slice(0, -1)), path[path.length - 1]] : [path[0]];
    if (base) kept.push(pathToArguments(out, base));
    for (const [index, piece] of headerPieces(out.scope, rewrite).entries()) {
      out.replace(kept[index - 1]?.end ?? node.start, kept[index]?.start ?? node.bodyStart + 1, piece);
    }
  },

  // function Cart(owner) {  →  function Cart_$new(owner) {
  // A declaration is hoisted, so the class can be made first wherever its constructor stands.
  "class-constructor"(out, { node, spelled }) {
    out.replace(node.start, node.key.start, "function ");
    out.replace(node.key.start, node.key.end, spelled);
  },

  // function total() {}  →  _$member(Cart_$class.prototype, { total: function () {} });
  // var paid;  →  _$member(Cart_$class.prototype, { paid: false });
  member(out, { node, names, overrides }) {
    if (node.type === "DialectMethod") {
      const { key, value, kind } = node;
      out.replace(
        node.start,
        key.start,
        memberOpening(out, node.static, names, overrides[0]) + (kind === "method" ? "" : `${kind} `),
      );
      keepKey(out, key, kind === "method" ? ": " : "");
      if (kind === "method")
        out.wrap(value, `${value.async ? "async " : ""}function${value.generator ? "*" : ""} `, "", Layer.own);
      out.wrap(node, "", " });", Layer.statement);
      return;
    }
    out.replace(node.start, node.fields[0].start, "");
    for (const [index, field] of node.fields.entries()) {
      const { key, value } = field;
      keepKey(out, key, value ? "" : ": false");
      if (value) out.replace(key.end, nextTokenStart(out.text, key.end) + 1, ":");
      out.wrap(
        field,
        memberOpening(out, node.static, names, overrides[index]),
        node.kind === "const" ? " }, true)" : " })",
        Layer.key,
      );
    }
  },

  // super(a, b)  →  (_$this = Cart_$super(_$this, [a, b]))
  "super-call"(out, { node, names }) {
    const { alias } = out.scope;
    out.replace(
      node.start,
      nextTokenStart(out.text, node.callee.end) + 1,
      `(${alias} = ${names.callSuper}(${alias}, [`,
    );
    out.replace(node.end - 1, node.end, "]))");
  },

  // super.show()  →  _$withReceiver(Cart_$base.prototype.show, this, "super.show")()
  // super.area  →  (_$inheritedReference(Cart_$base.prototype, this, "area").value)
  "super-property"(out, { node, base, created, isStatic, receiver, call: how }) {
    const { scope } = out;
    const side = isStatic ? "" : ".prototype";
    const inherited = base ? base + side : `${scope.helper("prototypeOf")}(${created}${side})`;
    const self = scope.receiver(receiver);
    const { object, property } = node;
    if (how === "none") {
      out.replace(object.start, object.end, `${inherited}, ${self}`);
      out.splitIntoArguments(node);
      out.wrap(node, `(${scope.helper("inheritedReference")}(`, ").value)", Layer.own);
    } else {
      const text = property.type === "Identifier" && !node.computed ? `super.${property.name}` : "super[…]";
      out.replace(object.start, object.end, inherited);
      out.wrap(
        node,
        `${scope.helper("withReceiver")}(`,
        `, ${self}, ${quote(text)}${how === "optional" ? ", true" : ""})`,
        Layer.own,
      );
    }
  },
} satisfies Emitters;
