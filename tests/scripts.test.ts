// Each script must do, compiled, what it does when Node runs the same text as a classic script.

import vm from "node:vm";
import { expect, test } from "vitest";
import { compileProgram, createRealm, errorsOf, runAsScript, runCompiled } from "./support/realm.ts";

test.each([
  "return 1",
  "let a; var a",
  "{ let f; function f() {} }",
  "try {} catch ([e]) { var e }",
  "try {} catch (e) { let e }",
  "function f(a) { let a }",
  "while (0) function f() {}",
  "if (1) async function f() {}",
  "'use strict'; with ({}) ;",
  "'use strict'; 010",
  "function f(a, a) { 'use strict' }",
  "(a, a) => 1",
  "break",
  "new.target",
  "f() &&= 1",
  "[f()] = []",
  "for (let i = 0 in {}) ;",
  "import a from 'a'",
  "export var a",
  "await 1",
  "a ?? b || c",
  "/(/",
  "class a.B {}",
  "include 'a'",
])("what Node refuses is refused, with its place: %s", (source) => {
  expect(() => new vm.Script(source)).toThrow();
  expect(errorsOf(`\n${source}`, { lang: "js" })).toEqual([expect.stringMatching(/^main\.ds:2:\d+: \S/)]);
});

test("a later script sees, and replaces, the globals of an earlier one", async () => {
  const realm = createRealm();
  const first = "var n = 1; function f(k) { return k ? f(0) : 'first' } function call() { return f(0) } var old = f;";
  const second = "var n; function f() { return 'second' } log(n, call(), old(1));";
  for (const source of [first, second]) await realm.load(compileProgram(source, { lang: "js" }).code);
  expect(realm.lines).toEqual(['1 "second" "second"']);
});

test.each([
  ["a write that a script ignores", "Object.freeze(o).a = 1"],
  ["a delete that a script ignores", "delete Object.freeze(o).m"],
  ["a method called with no receiver", "(0, o.m)()"],
])("with exact off, %s throws", async (_, statement) => {
  const source = `var o = { m: function () { return this.a } }; ${statement}; log(1)`;
  expect((await runCompiled(source, { lang: "js", exact: false })).lines).toEqual(["uncaught TypeError"]);
  expect((await runCompiled(source, { exact: true })).lines).toEqual(["1"]);
});

test.each([
  "function cut(text) { text.length -= 1; return text } log(cut('abc'))",
  "function shout(text) { text = text.toUpperCase(); text[0] = 'x'; return text } log(shout('a'))",
  "var n = 5; n.unit = 'm'; log(n.unit)",
  "function set(e) { e.a = 2; e.b = 1; delete e.a; return e } log(set(Object.freeze({ a: 1 })))",
  "function F() { this.a = 1; Object.preventExtensions(this); this.b = 2 } log(new F())",
  "function named(name) { function K() {} K.name = name; return K } log(named('a'))",
  "function mix(to, from) { for (var key in from) to[key] = from[key]; return to } log(mix(function f() {}, { name: 'x' }))",
  "class A { get x() { return 1 } } var a = new A(); a.x = 2; log(a.x)",
  "var o = Object.create({}, { x: { value: 1 } }); o.x = 2; log(o.x)",
  "var p = new Proxy({}, { set: function (target, key, value) { target[key] = value } }); p.a = 1; log(p.a)",
  "Object.defineProperty(this, 'LIMIT', { value: 1 }); LIMIT = 2; log(LIMIT)",
])("where exact is not set, a write that the program shows a reason for is ignored: %s", async (source) => {
  expect((await runCompiled(source)).lines).toEqual((await runAsScript(source)).lines);
  expect((await runCompiled(source, { exact: false })).lines).toEqual(["uncaught TypeError"]);
});

test("a write that is refused again and again stops throwing", async () => {
  // The runtime looks at an object's prototype only to judge an error.
  const source = `var box = { get area() {} }, shape = Object.create(box);
    for (var i = 0; i < 1000; i++) shape.area = i;`;
  const counting = `const real = Object.getPrototypeOf; let count = 0;
    Object.getPrototypeOf = (object) => (count++, real(object)); globalThis.counted = () => count;`;
  const realm = await (await createRealm().load(counting)).load(compileProgram(source).code);
  expect(realm.context.counted()).toBeGreaterThan(0);
  expect(realm.context.counted()).toBeLessThan(50);
});

test("a file of many stretches is spliced as a small one is", async () => {
  const part = (n) =>
    `function f${n}(o) {\n  with (o) u = x + 0${n % 8}\n  o.n = /* a\n comment */ u\n  return this && o.n\n}\nlog(f${n}({ x: ${n} }))\n`;
  const source = Array.from({ length: 1500 }, (_, n) => part(n)).join("");
  expect((await runCompiled(source, { lang: "js", warnings: "all" })).lines).toEqual((await runAsScript(source)).lines);
});

test("a global function that needs no rewrite keeps its name and its text", async () => {
  const source = "function /* c */ add(a, b) { return a + b } log(add.name, add.toString())";
  expect((await runCompiled(source, { lang: "js" })).lines).toEqual((await runAsScript(source)).lines);
});
