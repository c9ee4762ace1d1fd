import { type ast, nextTokenStart, operatorStart } from "@gtkds/core-parser";
import type { MemberItem, Rewrite } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import { type Emitter, type Emitters, objectKey, quote } from "./emitter.ts";

type ClassRewrite = Extract<Rewrite, { kind: "class" }>;
type MemberRewrite = Extract<Rewrite, { kind: "member" }>;

/** Stands in the header's text where a path of the source stays. */
const KEPT = "\0";

/** Leaves a path in place, or as arguments of the check for it: `shop.admin`  →  `_$followPath(_$places, 7, shop, "admin")` */
function keepPath(out: Emitter, path: ast.Identifier[], place: number | null, kept: ast.Range[]): string {
  kept.push({ start: path[0].start, end: path[path.length - 1].end });
  if (place === null) return KEPT;
  for (let i = 1; i < path.length; i++) {
    out.replace(path[i - 1].end, path[i].start, ", ");
    out.replace(path[i].start, path[i].end, quote(path[i].name));
  }
  return `${out.scope.helper("followPath")}(${out.scope.places}, ${place}, ${KEPT})`;
}

function inheritText({ scope }: Emitter, rewrite: ClassRewrite, created: string, base: string): string {
  const { chain, assigned, hasOrdinaryBase, callsSuper, hasConstructor } = rewrite;
  const own = assigned.length > 0 ? `[${assigned.map(quote).join(", ")}]` : "";
  if (hasOrdinaryBase)
    return `${scope.helper(chain ? "linkPrototype" : "copyPrototype")}(${created}, ${base}${own && `, ${own}`})`;
  const settings = [
    chain && "chain: true",
    own && `own: ${own}`,
    (callsSuper || !hasConstructor) && "callsSuper: true",
  ].filter(Boolean);
  return `${scope.helper("inherit")}(${created}, ${base}${settings.length > 0 ? `, { ${settings.join(", ")} }` : ""})`;
}

/** The statements that make the class. `kept` gets the source's ranges that stand in them, in order. */
function headerStatements(out: Emitter, rewrite: ClassRewrite, kept: ast.Range[]): string[] {
  const { node, names, hasConstructor, needsName, callsSuper, usesBase, hasOrdinaryBase, namespacePlace } = rewrite;
  const { scope } = out;
  const { path } = node;
  const last = path[path.length - 1];
  const target =
    namespacePlace === null
      ? keepPath(out, path, null, kept)
      : `${keepPath(out, path.slice(0, -1), namespacePlace, kept)}.${keepPath(out, [last], null, kept)}`;
  const created = needsName ? `${scope.helper("named")}(${names.created}, ${quote(last.name)})` : names.created;
  if (!node.base) return [...(hasConstructor ? [] : [`function ${names.created}() {}`]), `${target} = ${created};`];

  const base = keepPath(out, node.base, rewrite.basePlace, kept);
  const statements: string[] = [];
  if (!hasConstructor) {
    const passOn = hasOrdinaryBase ? `${scope.helper("apply")}(${names.base}, ` : `${names.callSuper}(`;
    statements.push(`function ${names.created}() { ${passOn}this, arguments); }`);
  }
  if (hasOrdinaryBase) {
    statements.push(`${target} = ${created};`);
    if (usesBase) statements.push(`const ${names.base} = ${base};`);
    statements.push(`${inheritText(out, rewrite, names.created, usesBase ? names.base : base)};`);
    return statements;
  }
  // Nothing may be assigned before the base is known to be there. For a native one, the class is another function.
  if (usesBase) statements.push(`let ${names.base};`);
  const inheriting = inheritText(out, rewrite, created, usesBase ? `${names.base} = ${base}` : base);
  statements.push(`${target} = ${names.created} = ${inheriting};`);
  if (callsSuper || !hasConstructor)
    statements.push(`const ${names.callSuper} = ${scope.helper("superCaller")}(${names.base});`);
  return statements;
}

/** What goes before a member's name: the check for `override`, and what it is added to. */
function memberOpening({ scope }: Emitter, { node, names, holder }: MemberRewrite, item: MemberItem): string {
  const side = node.static ? "" : ".prototype";
  const check =
    item.overridePlace === null
      ? ""
      : `${scope.helper("requireInherited")}(${scope.places}, ${item.overridePlace}, ${names.base}${side}), `;
  return item.isAssigned ? `${check}${holder}${side}.` : `${check}${scope.helper("member")}(${holder}${side}, { `;
}

function keepKey(out: Emitter, key: ast.Identifier, behind: string): void {
  if (objectKey(key.name) !== key.name) out.replace(key.start, key.end, objectKey(key.name));
  out.wrap(key, "", behind, Layer.own);
}

function emitMethod(out: Emitter, rewrite: MemberRewrite, node: ast.DialectMethod): void {
  const { key, value, kind } = node;
  const [item] = rewrite.items;
  const keywords = `${value.async ? "async " : ""}function${value.generator ? "*" : ""} `;
  const semicolon = out.text[nextTokenStart(out.text, node.end)] === ";" ? "" : ";";
  out.replace(node.start, key.start, memberOpening(out, rewrite, item) + (kind === "method" ? "" : `${kind} `));
  keepKey(out, key, item.isAssigned ? " = " : kind === "method" ? ": " : "");
  if (!item.isAssigned) out.wrap(value, kind === "method" ? keywords : "", " })", Layer.own);
  else if (item.bearsName) out.wrap(value, keywords + key.name, "", Layer.own);
  else out.wrap(value, `${out.scope.helper("named")}(${keywords}`, `, ${quote(key.name)})`, Layer.own);
  out.wrap(node, "", semicolon, Layer.statement);
}

function emitFields(out: Emitter, rewrite: MemberRewrite, node: ast.DialectFields): void {
  out.replace(node.start, node.fields[0].start, "");
  for (const [index, field] of node.fields.entries()) {
    const { key, value } = field;
    const item = rewrite.items[index];
    const sign = item.isAssigned ? " =" : ":";
    keepKey(out, key, value ? "" : `${sign} false`);
    if (value && !item.isAssigned) out.replace(key.end, nextTokenStart(out.text, key.end) + 1, sign);
    const closing = item.isAssigned ? "" : node.kind === "const" ? " }, true)" : " })";
    out.wrap(field, memberOpening(out, rewrite, item), closing, Layer.key);
  }
}

/** f(a, b)  →  f(…, a, b) */
function prependArguments(out: Emitter, node: ast.CallExpression, text: string): void {
  const parenthesis = operatorStart(out.text, node.callee.end);
  out.replace(parenthesis, parenthesis + 1, node.arguments.length > 0 ? `${text}, ` : text);
}

export const classEmitters = {
  // class shop.Cart extend shop.List {  →  {
  //     shop.Cart = Cart;
  //     _$copyPrototype(Cart, shop.List);
  // The constructor is a declaration, which is hoisted, so the class is made first wherever its constructor stands.
  class(out, rewrite) {
    const { node } = rewrite;
    const kept: ast.Range[] = [];
    const gap = out.gapAfter(node.bodyStart + 1);
    const header = `{${headerStatements(out, rewrite, kept)
      .map((statement) => gap + statement)
      .join("")}${out.text[node.bodyStart + 1] === "}" ? " " : ""}`;
    for (const [index, piece] of header.split(KEPT).entries())
      out.replace(kept[index - 1]?.end ?? node.start, kept[index]?.start ?? node.bodyStart + 1, piece);
  },

  // public function constructor(owner) {  →  function Cart(owner) {
  "class-constructor"(out, { node, spelled }) {
    if (out.text.slice(node.start, node.key.start) !== "function ")
      out.replace(node.start, node.key.start, "function ");
    if (spelled !== node.key.name) out.replace(node.key.start, node.key.end, spelled);
  },

  // function total() {}  →  Cart.prototype.total = function total() {};
  // var paid;  →  Cart.prototype.paid = false;
  // function get area() {}  →  _$member(Cart.prototype, { get area() {} });
  member(out, rewrite) {
    const { node } = rewrite;
    if (node.type === "DialectMethod") emitMethod(out, rewrite, node);
    else emitFields(out, rewrite, node);
  },

  // super(a, b)  →  _$call(Cart_$base, this, a, b)
  // If the base may be native, that makes the instance:  (_$this = Cart_$super(_$this, [a, b]))
  "super-call"(out, { node, names, receiver, hasOrdinaryBase, isStatement }) {
    const { scope } = out;
    const self = scope.receiver(receiver);
    if (hasOrdinaryBase) {
      out.replace(node.start, node.callee.end, scope.helper("call"));
      prependArguments(out, node, `(${names.base}, ${self}`);
      // Its value is the instance, whatever the base returns.
      if (!isStatement) out.wrap(node, "(", `, ${self})`, Layer.own);
      return;
    }
    out.replace(node.start, nextTokenStart(out.text, node.callee.end) + 1, `(${self} = ${names.callSuper}(${self}, [`);
    out.replace(node.end - 1, node.end, "]))");
  },

  // super.show(a)  →  _$call(Cart_$base.prototype.show, this, a)
  "super-method"(out, { node, callee: { object }, base, receiver }) {
    const { scope } = out;
    out.replace(object.start, object.end, `${scope.helper("call")}(${base}.prototype`);
    prependArguments(out, node, `, ${scope.receiver(receiver)}`);
  },

  // super.unseen()  →  _$withReceiver(Cart_$base.prototype.unseen, this, "super.unseen")()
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
