import { describe, expect, test } from "vitest";
import { compileProgram, errorsOf, runCompiled } from "./support/realm.ts";

describe.each(["on", "off", "all"])("with warnings %s", (warnings) => {
  test.each([
    [
      "a plain name is a var",
      "log(A); class A {} log(A, A.prototype.constructor === A)",
      ["undefined", "function A true"],
    ],
    [
      "a class in a function is local",
      "(function () { class A {} log(A) })(); log(typeof A)",
      ["function A", '"undefined"'],
    ],
    [
      "running it again replaces it",
      "var all = []; for (var i = 0; i < 2; i++) { class A { var n = i; } all.push(A) } log(all[0] === all[1], new all[0]().n)",
      ["false 0"],
    ],
    [
      "reserved words after a dot and as members",
      "var a = { new: {} }; class a.new.delete { var class;; function if() { return 1 } }; log(new a.new.delete().if(), a.new.delete.name)",
      ['1 "delete"'],
    ],
    [
      "the constructor's name, by rank",
      "var A = {}; class A.X { function constructor() { log(3) } function A() { log(2) } function X() { log(1) } } new A.X(); class A.Y { function constructor() { log(3) } function A() { log(2) } } new A.Y(); class A.Z { function constructor() { log(3) } } new A.Z()",
      ["1", "2", "3"],
    ],
    [
      "no constructor hands its arguments on",
      "class A { function A(x, y) { this.s = x + y } } class B extend A {} class C extend B {} log(new C(1, 2), new C() instanceof A)",
      ["{s: 3} false"],
    ],
    [
      "the base is evaluated once",
      "class A {} var o = { get A() { log('read'); return A } }; class B extend o.A { function B() { super() } } new B()",
      ['"read"'],
    ],
    [
      "accessors are copied as accessors",
      "class A { function get x() { return this.n } } class B extend A { function set x(v) { this.n = v } } var b = new B(); b.x = 4; log(b.x)",
      ["4"],
    ],
    [
      "members are enumerable, and the constructor is not",
      "class A { var a; function A() {} function m() {} function get g() {} static var s = 1; } log(Object.keys(A.prototype), Object.keys(A))",
      ['["a", "m", "g"] ["s"]'],
    ],
    [
      "initialisers run once, in order",
      "class A { var a = log(1), b, c = log(2); static var s = log(A.prototype.c); } new A(); log(new A().b)",
      ["1", "2", "2", "false"],
    ],
    [
      "const is read-only",
      "class A { const k = 1; } try { new A().k = 2 } catch (e) { log(e) } log(new A().k)",
      ["TypeError", "1"],
    ],
    [
      "__proto__ is a member like any other",
      "class A { var __proto__ = 1; } log(Object.keys(A.prototype))",
      ['["__proto__"]'],
    ],
    [
      "super reaches methods, accessors and statics",
      "class A { function m(x) { return this.n + x } function get g() { return this.n } static function s() { return 's' } } class B extend A { var n = 1; function m() { return [super.m(1), (() => super.g)()] } static function s() { return super.s() + '!' } } log(new B().m(), B.s())",
      ['[2, 1] "s!"'],
    ],
    [
      "async and generator methods",
      "class A { function* g() { yield 1 } async function a() { return 2 } } log([...new A().g()]); new A().a().then(log)",
      ["[1]", "2"],
    ],
    [
      "a native base makes real instances",
      "class E extend Error { function E(m) { this.extra = 1 } } class F extend E {} var f = new F('no'); log(f instanceof Error, f instanceof E, f.message, f.extra); class L extend Array {} var l = new L(); l[2] = 0; log(l.length)",
      ['true true "no" 1', "3"],
    ],
    [
      "super(…) constructs a native base once",
      "class N { constructor(x) { log(x) } } class A extend N { function A() { this.a = 1; super('once'); this.b = 2 } } log(new A()); var o = {}; A.call(o); log(o)",
      ['"once"', "{a: 1, b: 2}", "{a: 1, b: 2}"],
    ],
    [
      "an ES2015 class can extend a gtkDS class",
      "class A { function A(n) { this.n = n } } class B extends A { m() { return this.n } } log(new B(3).m(), new B() instanceof A)",
      ["3 true"],
    ],
    [
      "a class can be called",
      "class A { function A(n) { this.n = n } } function B() { A.call(this, 2) } log(new B())",
      ["{n: 2}"],
    ],
    [
      "methods are non-strict",
      "class A { function m(a) { a = 010; made = arguments[0]; with (this) return typeof m } } log(new A().m(1), made)",
      ['"function" 8'],
    ],
    [
      "super(…) gives the instance, whatever the base returns",
      "class A { function A() { return {} } } class B extend A { function B() { log(super() === this) } } new B()",
      ["true"],
    ],
    [
      "a setter that the base was given later does not take a member",
      "class A {} A.prototype.__defineSetter__('x', log); class B extend A { var x = 2; } log(new B().x + 1)",
      ["3"],
    ],
    ["a class as a branch", "if (0) class A {} else class B {} log(typeof A, typeof B)", ['"undefined" "function"']],
  ])("%s", async (_, source, expected) => {
    expect((await runCompiled(source, { warnings })).lines).toEqual(expected);
  });
});

test("inherit: chain links prototypes", async () => {
  const { lines } = await runCompiled(
    "class A {} class B extend A {} A.prototype.late = 1; log(new B() instanceof A, new B().late)",
    { inherit: "chain" },
  );
  expect(lines).toEqual(["true 1"]);
});

test.each([
  [
    "var shop = { List: function () {} }; class shop.A extend shop.Lsit {}",
    "'shop.Lsit' does not exist; did you mean 'shop.List'?",
  ],
  ["var shop = {}; class shpo.A {}", "'shpo' does not exist; did you mean 'shop'?"],
  ["var shop = { n: 1 }; class shop.n.A {}", "'shop.n' is not an object"],
  ["var shop = {}; class shop.A extend shop {}", "'shop' is not a class"],
  [
    "var shop = {}; class B { function show() {} } class C extend B { override function shwo() {} }",
    "'shwo' overrides nothing in 'B'; did you mean 'show'?",
  ],
])("%s throws a TypeError", async (source, message) => {
  const { thrown, exports, warnings } = await runCompiled(source);
  expect([thrown.name, thrown.message]).toEqual(["TypeError", message]);
  expect(exports.shop.A).toBeUndefined();
  expect(warnings).toEqual([]);
});

test.each([
  ["class a.B { m() {} }", "1:13: this class has gtkDS members, so write 'function m(…) { … }'"],
  ["class A { m() {} var x; }", "1:18: this class has ES2015 members, so write 'x;'"],
  ["class A { async function A() {} }", "1:26: the constructor of 'A' cannot be async or a generator"],
  [
    "class A extend B { function m() { super() } }",
    "1:35: 'super(…)' is valid only in the constructor of a class that has a base",
  ],
  ["class A { override var x; }", "1:24: 'x' overrides nothing: 'A' has no base"],
  ["let A; class A {}", "1:14: 'A' has already been declared"],
  ["class A { var x;", "1:17: unexpected end of file; '}' is missing"],
])("%s is refused", (source, message) => {
  expect(errorsOf(source)).toEqual([`main.ds:${message}`]);
});

test("a member that is declared twice draws a warning, and the last wins", async () => {
  const source =
    "class A { var m = 1; function m() { return 2 } function get g() {} function set g(v) {} } log(new A().m())";
  expect(compileProgram(source).diagnostics).toMatchObject([{ code: "class-duplicate-member", column: 31 }]);
  expect((await runCompiled(source)).lines).toEqual(["2"]);
});

test("a second constructor draws a warning, and prototype.constructor stays the class", async () => {
  const source =
    "class A { function A() {} function constructor() {} } log(A.prototype.constructor, Object.keys(A.prototype))";
  expect(compileProgram(source).diagnostics).toMatchObject([{ code: "class-duplicate-member" }]);
  expect((await runCompiled(source)).lines).toEqual(["function A []"]);
});
