import { onWarning } from "gtkds/runtime";
import { expect, test } from "vitest";
import { compileProgram, runCompiled } from "./support/realm.ts";

const SET_UP = "var o = { total: 1 }, u; function read() { return o.inner }\n";

/** What the warnings quote, in order. */
async function quoted(source, warnings) {
  const realm = await runCompiled(SET_UP + source, { warnings });
  return realm.warnings.map((line) => /: warning: '(.*?)' is/.exec(line)[1]).join(" ");
}

test.each([
  // The source, and what is reported at the levels `on` and `all`.
  ["log(u, o.a, o['b'], undefined)", "u o.a", "u o.a o['b']"],
  ["for (var i = 0; i < 2; i++) log(o.a)", "o.a", "o.a o.a"],
  ["if (o.a && o.a.b || (u)) ; while (u) ; !o.b; u ? 1 : 2", "", "o.a u u o.b u"],
  ["log(o.a || o.b, o.c ?? 1)", "o.b", "o.a o.b o.c"],
  ["o.a == null; undefined !== o.b; o.c === void 0; o.d === 0", "o.d", "o.a o.b o.c o.d"],
  ["o.a?.b; o?.c; u?.()", "", "o.a o?.c u"],
  ["if (nobody) ;", "nobody", "nobody"],
  ["o.a = 1; o.b ||= 1; delete o.c; var { d } = o; made = 1; made", "", ""],
  ["o.a++; o.b += 1; u--", "o.a o.b u", "o.a o.b u"],
  ["typeof nobody; typeof o.a; typeof read(); typeof (typeof u, read())", "", ""],
  ["try { typeof o.a.b } catch (e) {} read()", "o.inner", "o.inner"],
  ["(function (p) { log(p) })()", "p", "p"],
  ["class A { m() { return this.a } } new A().m()", "this.a", "this.a"],
  ["var v = 1; (function () { v = undefined })(); log(v)", "v", "v"],
  ["(function (p) { p = 1; arguments[0] = undefined; log(p) })(0)", "p", "p"],
  ["(function (p) { log(p); log(p) })()", "p p", "p p"],
  ["(function (p) { if (p) { p = u; log(p) } })(1)", "u p", "u p"],
  ["(function (p) { if (p) for (var i = 0; i < 2; i++) { log(p); p = void 0 } })(1)", "p", "p"],
  ["(function (p) { var f; if (p) f = () => p; p = void 0; f() })(1)", "p", "p"],
  ["(function (p) { if (p !== null) log(p); if (!p) p &&= 1; log(p) })()", "p p", "p p p p"],
  ["(function (p) { if (p && (p = void 0, true)) log(p) })(1)", "p", "p"],
  ["delete Math.floor; log(Math.floor, Math.flor)", "Math.floor Math.flor", "Math.floor Math.flor"],
  ["function* g() { typeof (yield) } g().next(); read()", "o.inner", "o.inner"],
])("%s", async (source, on, all) => {
  expect(await quoted(source, "on")).toBe(on);
  expect(await quoted(source, "all")).toBe(all);
  expect(await quoted(source, "off")).toBe("");
});

test("a warning is placed at the missing name, and suggests a near one", async () => {
  const { warnings, thrown } = await runCompiled(`${SET_UP}log(o.totl);\nlog(raed);\no.totl(log("argument"));`);
  expect(warnings).toEqual([
    expect.stringMatching(/^main\.ds:2:7: warning: 'o\.totl' is undefined/),
    "main.ds:3:5: warning: 'raed' is not declared; did you mean 'read'?",
    expect.stringMatching(/^main\.ds:4:3: warning: 'o\.totl' is undefined/),
  ]);
  expect(thrown.message).toBe("o.totl is not a function");
});

test.each([
  ["new o.Missing(log(1))", "o.Missing is not a constructor"],
  ["new o.total(log(1))", "o.total is not a constructor"],
  ["new Missing(log(1))", "Missing is not a constructor"],
  ["missing(log(1))", "missing is not a function"],
  ["u(log(1))", "u is not a function"],
])("%s evaluates its arguments, and its error quotes the source", async (source, message) => {
  for (const warnings of ["on", "off"]) {
    const { lines, thrown } = await runCompiled(SET_UP + source, { warnings });
    expect([lines[0], thrown.message]).toEqual(["1", message]);
  }
});

test("the level error throws a ReferenceError", async () => {
  expect((await runCompiled(`${SET_UP}if (o.a) ; log(1); log(o.a)`, { warnings: "error" })).lines).toEqual([
    "1",
    "uncaught ReferenceError",
  ]);
});

test("onWarning takes the warnings until it is undone", async () => {
  const { code } = compileProgram("function read(o) { return o.totl }", { warnings: "all" });
  const { read } = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
  const outer = [];
  const inner = [];
  const undoOuter = onWarning((warning) => outer.push(warning));
  const undoInner = onWarning((warning) => inner.push(warning));
  read({ total: 1 });
  undoInner();
  read({});
  undoOuter();
  expect(inner).toEqual([
    { message: "'o.totl' is undefined; did you mean 'total'?", file: "main.ds", line: 1, column: 29 },
  ]);
  expect(outer).toMatchObject([{ message: "'o.totl' is undefined" }]);
});
