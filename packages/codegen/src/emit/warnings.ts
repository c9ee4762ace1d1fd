import { type ast, operatorStart } from "@gtkds/core-parser";
import { Layer, type Template } from "../marks.ts";
import type { Emitter, Emitters } from "./emitter.ts";

const numberOf = ({ scope }: Emitter, check: number): number => scope.checkTable.numberOf(check);

/** `(typeof (_$v = f) === "function" ? _$v : _$warn(7, owner, _$v))` */
function checkFunction(out: Emitter, node: ast.Node, check: number, owner: string): void {
  const { warn, names } = out.scope;
  const { value } = names;
  out.wrap(
    node,
    `(typeof (${value} = `,
    `) === "function" ? ${value} : ${warn}(${numberOf(out, check)}, ${owner}, ${value}))`,
    Layer.check,
  );
}

/** Puts a check around a value, and parentheses around that unless it `isBare`. */
function wrapCheck(
  out: Emitter,
  { node, check, isBare }: { node: ast.Node; check: number; isBare: boolean },
  before: string,
  behind: Template,
): void {
  const closing = isBare ? behind : out.scope.checks.closed(behind);
  out.wrapNumbered(node.start, node.end, isBare ? before : `(${before}`, closing, numberOf(out, check), Layer.check);
}

// Checks are inline, with the helper on the cold path: one shared check would be slow for the whole program. V8 inlines
// a function by the size of its bytecode, so each form is the shortest there, and not always in the text.
export const warningEmitters = {
  // x  →  (x === void 0 ? _$warn(7) : x)
  "check-variable"(out, rewrite) {
    wrapCheck(out, rewrite, "", out.scope.checks.variable(rewrite.spelled));
  },

  // f(a)  →  (f === void 0 && _$warn(7), f(a))
  "check-before"(out, { node, spelled, check }) {
    out.wrap(node, `(${spelled} === void 0 && ${out.scope.warn}(${numberOf(out, check)}), `, ")", Layer.check);
  },

  // name  →  ((_$v = name) === void 0 ? _$warn(7) : _$v)
  "check-value"(out, rewrite) {
    const { node, check, isCallee } = rewrite;
    const { checks } = out.scope;
    if (isCallee) checkFunction(out, node, check, "null");
    else wrapCheck(out, rewrite, checks.valueOpening, checks.value(""));
  },

  // a.b  →  ((_$v = a.b) === void 0 ? _$warn(7, a) : _$v)
  "check-property"(out, rewrite) {
    const { node, owner, optionalLink, check, isConstructed } = rewrite;
    const { checks } = out.scope;
    const held = owner ? out.holdOwner(optionalLink ?? node, owner) : "";
    if (isConstructed) {
      checkFunction(out, node, check, node.computed || !held ? "null" : held);
      return;
    }
    let closing = checks.value(!node.computed && (!optionalLink || optionalLink === node) ? held : "");
    if (optionalLink)
      closing = { ...closing, head: `) === void 0 && ${held} !== void 0 && ${held} !== null ? ${out.scope.warn}(` };
    wrapCheck(out, rewrite, checks.valueOpening, closing);
  },

  // a.b.c  →  ((_$o = a.b) ?? _$warn(7, a, _$o)).c
  // The next step throws on `null` too, so the helper can be called for that as well, and hand it back.
  "check-object"(out, { node, owner, value, check }) {
    const closing = out.scope.checks.object(out.holdOwner(node, owner), value);
    out.wrapNumbered(node.start, node.end, `((${value} = `, closing, numberOf(out, check), Layer.check);
  },

  // a.f(x)  →  (_$v = a.f, _$call(typeof _$v === "function" ? _$v : _$warn(7, a, _$v), a, x))
  // The call is written right after the method's name, because that is where a stack trace places the call of a method.
  "check-method"(out, { node, callee, owner, check, isBare }) {
    const { checks } = out.scope;
    const held = out.holdOwner(callee, owner);
    const parenthesis = operatorStart(out.text, callee.end);
    out.wrapNumbered(
      node.start,
      parenthesis,
      "",
      checks.method(held, callee.computed),
      numberOf(out, check),
      Layer.operand,
    );
    out.replace(parenthesis, parenthesis + 1, node.arguments.length > 0 ? ", " : "");
    out.wrap(node, isBare ? checks.keepValue : checks.valueOpening, isBare ? "" : ")", Layer.check);
  },

  // typeof f()  →  _$quietly(() => typeof f())
  // typeof await f()  →  _$guard.pause((_$guard.resume(), typeof await f()))
  guard(out, { node, suspends }) {
    const { guard } = out.scope;
    if (suspends) out.wrap(node, `${guard}.pause((${guard}.resume(), `, "))", Layer.check);
    else out.wrap(node, `${out.scope.helper("quietly")}(() => `, ")", Layer.check, true);
  },

  // catch (e) { … }  →  catch (e) { _$guard.pause(); … }
  "release-guard"(out, { block }) {
    out.wrap({ start: block.start + 1, end: block.end - 1 }, ` ${out.scope.guard}.pause();`, "", Layer.body);
  },

  // await x  →  _$guard.resume(await _$guard.pause(x))
  suspension(out, { node, holder }) {
    const name = out.scope[holder];
    if (node.argument) out.wrapArgument(node.argument, `${name}.pause(`, ")");
    out.wrap(node, `${name}.resume(`, node.argument ? ")" : ` ${name}.pause())`, Layer.check);
  },
} satisfies Emitters;
