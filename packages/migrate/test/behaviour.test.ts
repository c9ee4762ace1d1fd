import { describe, expect, test } from "vitest";
import { migrateFiles, runMigrated } from "../../../tests/support/migrations.ts";
import { runAsRow } from "../../../tests/support/rows.ts";

const migrateRow = (row, options) =>
  migrateFiles(
    Object.fromEntries(row.map((source, index) => [`${"abcd"[index]}.js`, `/* global log */\n${source}`])),
    options,
  );

/** Each is a row of scripts, the globals that are to stay, and how many places are to be checked. */
const SAME = {
  "a call ahead": [["function a() { return b(); }", "function b() { return 1; } log(a());"]],
  "every kind of write from another file": [
    [
      'var n = "1", s;',
      "log(n++, ++n, n--, --n, n += 1 + 2, n *= 2 + 1, s ??= 5, n = s = 2); for (s in { k: 1 }) log(s)",
      "log(n, s)",
    ],
  ],
  "a pattern in another file": [
    ["var a = 1, b = 2, c;", "[a, b] = [b, a]\nvar { c, d } = { c: 3, d: 4 }; log(a, b, c, d)"],
  ],
  "the global object in a property": [
    ["var a = 1, b = 2, c = 3, App = { root: this }; App.global = globalThis;", "log(App.root.a, App.global.b, c)"],
    ["a", "b"],
  ],
  "a path that is followed from the global object": [
    ['var App = { a: 1 }; log("App.a".split(".").reduce((object, key) => object[key], this))'],
    ["App"],
    1,
  ],
  "a constructor that needs no new": [
    ["function P() { if (!(this instanceof P)) return new P(); this.x = 1; } log(P())"],
  ],
  "a let that another file assigns to": [["let n = 1; const get = () => n;", "n += 2; log(get())"]],
  "a var that is declared again": [
    ["var n = 1; function get() { return n; }", "var m = 3, // three\n  n = 2, k; log(get(), m, k)"],
  ],
  "a namespace that each file opens": [
    ["var App = App || {}; App.a = 1;", "var App = App || {}; App.b = 2;", "App = App || {}; log(App)"],
  ],
  "a function that a later file replaces": [
    [
      "function f() { return 1; } function g() { return f(); } log(g());",
      "log(g(), f.name); function f() { return 2; }",
    ],
  ],
  "a function that is wrapped": [
    ["function f() { return 1; }", "var old = f; f = function () { return old() + 1; }; log(f(), f.name)"],
  ],
  "a replaced function that calls itself": [
    [
      "function f() {}",
      "function f(n) { return n ? f(0) : 'b'; } var old = f;",
      "function f() { return 'c'; } log(old(1))",
    ],
  ],
  "a function that one file declares twice": [
    ["log(f()); function f() { return 1; } function f() { return 2; } var f;"],
  ],
  "a loop's counter that a callee changes": [
    [
      "function inner() { for (i = 0; i < 3; i++); }",
      "function outer() { for (i = 0; i < 3; i++) { inner(); log(i); } } outer()",
    ],
  ],
  "a counter in a function that calls itself": [
    ["function f(n) { for (i = 0; i < 2; i++) { if (n) f(0); log(i); } } f(1)"],
  ],
  "an undeclared name that lasts between calls": [
    ["function f(first) { if (first) n = 0; return ++n; } log(f(true), f())"],
  ],
  "typeof before and after": [
    [
      "log(typeof f, typeof v, typeof K, typeof C, typeof none)",
      "log(f()); function f() { return 1; } var v = 1; const K = 2; class C {}",
      "log(typeof f, v, K, typeof C)",
    ],
  ],
  "top-level this": [["var a = 1; this.b = 2; (function (root) { log(root.a, b); })(this); var c = 3;"], ["a", "b"]],
  "this in a plain call": [
    [
      "function f() { return this; } log(f(), f.call(5), new f(), (function () { return this; })()); [1].forEach(function () { log(this); })",
    ],
  ],
  "old spellings": [
    [
      'var package = 010, o = { package }; <!-- old\nyield: for (;;) break yield; log(o, "\\101", (function (a, a) { return a; })(1, 2))',
      "log(package++, package)",
    ],
  ],
  with: [
    [
      "var x = 1, y = 2, o = { x: 3, m: function () { return this.x; } }; log(o);",
      "with (o) { x += y; y = m(); var z = typeof x; } with (Math) log(max(x, y), z, o.x)",
    ],
  ],
  "arguments.callee": [
    [
      "var fact = function (n) { return n ? n * arguments.callee(n - 1) : 1; }; log(fact(3), (function (n) { return n && 1 + arguments.callee(n - 1); })(2))",
    ],
  ],
  "arguments.callee where the function's name means something else": [
    [
      "function f(n) { return n ? arguments.callee(0) : 'a'; } var a = f; function g(g) { return typeof arguments.callee; }",
      "function h() {}",
      "function h(n) { return n ? arguments.callee(0) + h() : 'c'; } var c = h; h = f = function () { return '!'; }; log(a(1), c(1), g(1))",
    ],
  ],
  "a block's function that is called on the global object": [
    ["var a = 1; { function g() { this.a = 2; } } g.call(this); log(a)"],
    ["a"],
  ],
  "a function in a block": [
    ["if (true) { log(f()); function f() { return 1; } } (function () { { function g() {} } log(g); })()", "log(f())"],
  ],
  "no semicolons": [
    ["var n = 1\nvar m", "n++\n;[1].forEach(function () {})\nvar m = 2\nn++\n(function () { log(n, m) })()"],
  ],
  "a name that is deleted": [["n = 1; var m = 1; log(delete n, delete m, typeof n); n = 2"], ["n"]],
  "a lookup by a part of the name": [
    ["function onA() { return 1; } function other() {}", 'for (var k of ["A"]) log(globalThis["on" + k]())'],
    ["onA"],
  ],
  "a method that is saved as text": [
    [
      'function copy(v) { return typeof v == "function" ? (0, eval)("(" + v.toString() + ")") : v; }',
      "var n = 1, own = 2; function up() { return ++n; } var o = { m: function () { return up() + n; } }; log(copy(o.m)(), own)",
    ],
    ["n", "up"],
    1,
  ],
  "text that reads a variable in its own first value": [['var a = Function("return a")(); log(a)', "var a = 1"], ["a"]],
  "text that assigns": [["var n = 1; function get() { return n; }", 'Function("n = 2")(); log(get())'], ["n"]],
  "a write that a script ignores": [
    [
      "var o = Object.freeze({ a: 1 }); o.a = 2; var g = { get b() { return 1; } }; g.b = 3; undefined = 1; log(o, g.b)",
    ],
  ],
};

describe("a migrated row does the same", () => {
  test.each(Object.entries(SAME))("%s", async (_, [row, globals = [], checks = 0]) => {
    const migrated = migrateRow(row);
    const after = await runMigrated(migrated);
    expect(after.lines).toEqual((await runAsRow(row)).lines);
    expect(after.thrown).toBeUndefined();
    expect(migrated.toCheck).toHaveLength(checks);
    expect(after.globals.sort()).toEqual(globals);
    expect(migrated.report.globals.after).toEqual(globals);
  });
});

test.each([
  ["function f(a) {\na = 2; return arguments[0]; }", /changed 'arguments\[0\]'/],
  ["function f() {\nreturn f.caller; }", /no 'caller'/],
  ['function f() {\neval("var x = 1"); return x; }', /now strict/],
  ["function f(name) {\nreturn globalThis[name]; }", /computed name/],
  ["\nthrow 1;", /stops the modules after it/],
  ["\nmissing();", /nothing here defines 'missing'/],
  ["\ntry { later(); } catch (e) {}", /before anything has made it/],
  ["gone = 0; delete gone;\ntry { gone += 1; } catch (e) {}", /is deleted somewhere/],
  ["\nPromise.resolve().then(log);", /promise job/],
  ["\nfor (var key in this) log(key);", /goes through the globals/],
])("the report points at what cannot be kept in %j", (source, message) => {
  expect(migrateRow([source, "function later() {}"]).toCheck).toMatchObject([
    { file: "a.js", line: 3, message: expect.stringMatching(message) },
  ]);
});

test("--keep-global lets other code read and replace a name", async () => {
  const migrated = migrateRow(
    ["var title = title || 'none'; function hook() {} this.run = function () { return hook() + title; };"],
    { keepGlobals: ["title", "hook"] },
  );
  const { context } = await runMigrated(migrated);
  Object.assign(context, { title: "!", hook: () => "mine" });
  expect(context.run()).toBe("mine!");
});
