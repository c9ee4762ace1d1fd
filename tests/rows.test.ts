import vm from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { compile, compileFile } from "gtkds";
import { describe, expect, test } from "vitest";
import { createRealm, memoryHost } from "./support/realm.ts";
import { runAsRow, runCompiledRow } from "./support/rows.ts";

const attempt = (code) => `try { log(${code}); } catch (error) { log(error); }`;

/** Rows that mean the same in both langs and both scopes. */
const ROWS = {
  "each script is hoisted by itself": [
    'function which() { return "a"; } function ask() { return which(); } log(which(), typeof later);',
    'log(which(), ask()); function which() { return "b"; } function later() {}',
    'var which; log(which(), which.name); function ask() { return "c"; } log(ask());',
  ],
  "a function takes the place of an earlier var": [
    "var f = 1; var get = function () { return f; }; log(f);",
    "log(typeof get()); function f() { return arguments.callee === f; } log(f()); f = 2; log(get());",
  ],
  "each script has its own strictness": [
    '"use strict"; function strict() { return this; }',
    `function loose() { return typeof this; } log(strict(), loose(), 010); made = 1; log(made);`,
    `"use strict"; ${attempt("other = 1")}`,
  ],
  "let, const and class are shared and live": [
    "const RATE = 2; let count = 0; class Price { constructor(n) { this.n = n * RATE; } } function get() { return count; }",
    "count++; [count] = [count + 1]; for (count of [count * 2]); log(get(), { count }, new Price(3).n, Price.name);",
    `${attempt("RATE = 3")} ${attempt("RATE++")} log(RATE, delete count, "RATE" in globalThis);`,
  ],
  "a shared function gets no this, and keeps its name": [
    'const f = function () { "use strict"; return this; }; let g;',
    "g = function () {}; log(f(), f?.(), f``, g.name);",
  ],
  "a name of a later script is missing, then dead, then there": [
    `function type() { return typeof late; } function read() { return late; } function write(v) { late = v; } log(type());`,
    `${attempt("type()")} ${attempt("read()")} ${attempt("write(1)")} let late = 2; log(type(), read()); write(3); log(late);`,
  ],
  "a later script's let hides a global only once it starts": [
    'globalThis.word = "global"; function read() { return word; } log(read(), word); word += "!";',
    'let word = "let"; log(read(), globalThis.word);',
  ],
  "a throw ends only its own script": [
    "var before = 1; null.x; var after = 2; function hoisted() { return 3; } let never = 4;",
    `log(before, after, hoisted()); ${attempt("never")} ${attempt("typeof never")} ${attempt("never = 1")} throw 5;`,
    'log("last")',
  ],
  "a script that declares a name again does not run": [
    "let a = 1; var b = 2;",
    'log("no"); var lost; let a;',
    'log("no"); class b { m() {} }',
    'log("no"); function a() {}',
    "let lost = 3; log(a, b, lost);",
  ],
  "a function in a block is a var of its own script": [
    "log(typeof f);",
    "log(f); let g = 1; { function f() { return 1; } function g() {} } log(f(), g);",
    "log(f()); function f() { return 2; } if (true) { function f() { return 3; } } log(f());",
  ],
  "eval and with see the shared names": [
    "let n = 1; const k = 2;",
    `eval("n += k"); with ({ k: 5 }) log(n, k); ${attempt('eval("k = 1")')} let own = 1; log(eval("own + n"));`,
  ],
  "names that a module cannot spell are shared too": [
    "let yield = 1; const static = 2;",
    "yield += static; log(yield);",
  ],
  "a script may end in a comment, or with no semicolon": [
    "var a = log // end",
    "(function () { log(1); })()",
    "[2].map(a)",
  ],
};

describe.each([
  { lang: "js" },
  { lang: "js", scope: "module" },
  { lang: "js", exact: false, warnings: "on" },
  { lang: "gtkds" },
  { lang: "gtkds", scope: "global", trace: true },
])("with %j", (options) => {
  test.each(Object.entries(ROWS))("%s", async (_, row) => {
    expect((await runCompiledRow(row, options)).lines).toEqual((await runAsRow(row)).lines);
  });
});

test("a row exports its top-level names, and a module's scope keeps them off the global object", async () => {
  const row = ["var a = 1; function f() {} const K = 2; throw 0; let dead;", "var b = a + K; class C {}"];
  const { exports, context } = await runCompiledRow(row, { lang: "js", scope: "module" });
  expect({ ...exports }).toMatchObject({
    a: 1,
    b: 3,
    K: 2,
    dead: undefined,
    f: expect.anything(),
    C: expect.anything(),
  });
  expect(["a", "b", "f", "K", "C"].filter((name) => name in context)).toEqual([]);
});

test("an export follows what a function assigns later", async () => {
  const row = ["export let n = 0; function up() { n++; }", "n += 10; function down() { [n] = [n - 2]; }"];
  const { exports } = await runCompiledRow(row, {});
  const seen = [exports.n, exports.up(), exports.n, exports.down(), exports.n];
  expect(seen).toEqual([10, undefined, 11, undefined, 9]);
});

test("the imports and the default export of gtkDS scripts stand outside their blocks", async () => {
  const sources = {
    "lib/a.ds":
      'import d, { one } from "./m.mjs"; export * as all from "./m.mjs"; export default function () { return [d, one, K] }',
    "b.ds": 'import { one, one as uno } from "./lib/m.mjs"; const K = one + uno;',
    "lib/m.mjs": 'export const one = 1; export default "d";',
  };
  const { code, dts } = compileFile(["lib/a.ds", "b.ds"], { host: memoryHost(sources), dts: true });
  const { context } = createRealm();
  const module = new vm.SourceTextModule(code, { context });
  await module.link((specifier) => new vm.SourceTextModule(sources[`lib/${specifier.slice(2)}`], { context }));
  await module.evaluate();
  const { default: made, all } = module.namespace;
  expect([made.name, ...made(), all.one]).toEqual(["default", "d", 1, 2, 1]);
  expect(dts).toContain("as default");
});

test.each([
  'Promise.resolve().then(() => 0).then(() => log("job"))',
  '(function () { new Promise((resolve) => resolve()).then(() => log("job")) })()',
  '(async () => { await 0; await 0; log("job") })()',
  'async function main() { await 0; log("job") } main()',
])("the job that %s leaves runs before the next script", async (source) => {
  expect((await runCompiledRow([source, 'log("next")'], { lang: "js" })).lines).toEqual(['"job"', '"next"']);
  expect(compile(["0", source], { lang: "js" }).code).not.toContain("await 0;\n");
});

test("each script finds its includes from its own folder", async () => {
  const sources = { "common/part.ds": 'include "own";' };
  for (const name of ["a", "b"]) {
    sources[`${name}/main.ds`] = 'include "../common/part";';
    sources[`${name}/own.ds`] = `log("${name}");`;
  }
  const { code } = compileFile(["a/main.ds", "b/main.ds"], { host: memoryHost(sources) });
  expect((await createRealm().load(code)).lines).toEqual(['"a"', '"b"']);
});

test("in a module's scope too, a name that is read before its script starts is missing", async () => {
  const row = [
    "log(early);",
    "log(inBlock);",
    "log(called());",
    "log(counted++);",
    "log(filled ??= 1);",
    '"use strict"; log(assigned = 1);',
    "var counted = 0, filled = 0, assigned = 0;",
    "var early; { function inBlock() {} } function called() {}",
  ];
  expect((await runCompiledRow(row, { lang: "js", scope: "module" })).lines).toEqual((await runAsRow(row)).lines);
});

test("the map points into each script", () => {
  const host = memoryHost({ "a.js": "const k = 1;\nlog(1001);", "lib/b.js": "\n  log(k, 1002);" });
  const { code, map, files } = compileFile(["a.js", "lib/b.js"], { lang: "js", host });
  const placeOf = (text) => {
    const lines = code.slice(0, code.indexOf(text)).split("\n");
    const { source, line, column } = originalPositionFor(new TraceMap(map), {
      line: lines.length,
      column: lines.at(-1).length,
    });
    return `${source}:${line}:${column}`;
  };
  expect([placeOf("1001"), placeOf("1002")]).toEqual(["a.js:2:4", "lib/b.js:2:9"]);
  expect(files).toEqual(["/a.js", "/lib/b.js"]);
});

test("a script that will be refused draws a warning at its place", () => {
  const { diagnostics } = compile([{ source: "let a;", filename: "a.js" }, "\nvar a;"]);
  expect(diagnostics).toMatchObject([
    { code: "script-refused", file: "script2.ds", line: 2, column: 5, notes: ["it is first declared at a.js:1:5"] },
  ]);
});

test("the API refuses a row that is not one", () => {
  const twins = ["1", "2"].map((source) => ({ source, filename: "a.js" }));
  for (const row of [[], [null], [{ source: 1 }], twins]) expect(() => compile(row)).toThrow(TypeError);
  for (const row of [[], ["a.js", 1]]) expect(() => compileFile(row)).toThrow(TypeError);
});
