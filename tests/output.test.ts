import { gzipSync } from "node:zlib";
import { eachMapping, generatedPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { minify } from "terser";
import { expect, test } from "vitest";
import { compileProgram, runCompiled } from "./support/realm.ts";

test("every top-level name is exported, and variables are live", async () => {
  const source =
    "var n = 0, yield; let l; const c = 1; class A {} function bump() { n++; inner = 1 } { var nested } made = 2; this['hid' + 'den'] = 3; export { c as renamed }; export default 4";
  const { exports, context } = await runCompiled(source, { exports: ["hidden"] });
  exports.bump();
  expect(Object.keys(exports).sort().join(" ")).toBe("A bump c default hidden l made n nested renamed yield");
  expect([exports.n, exports.made, exports.hidden, context.n, context.made]).toEqual([1, 2, 3, undefined, 2]);
});

test.each([
  ["var app = app || {}", true],
  ["var app; if (!app) app = {}", true],
  ["var app = {}; this.app", true],
  ["var app = {}; function f() { return globalThis.app }", true],
  ["var app = {}; app.x = app", false],
  ["function f() { return app } var app = {}", false],
])("in a module's scope, %s makes a global: %s", async (source, isGlobal) => {
  expect("app" in (await runCompiled(source)).context).toBe(isGlobal);
});

test("outside Node, printing goes to the console and the rest says what it needs", async () => {
  const { lines } = await runCompiled(`print("a", 1); println("b"); println(ScriptEngine());
    [() => readln(), () => getenv("A"), () => File.read("a"), () => arguments[0]].forEach(function (use) { try { use() } catch (e) { println(e.message) } })`);
  expect(lines.join("").replaceAll(" needs Node.js", ",")).toBe("a1bgtkdsreadln,getenv,File,top-level 'arguments',");
});

test("a script's own declaration hides a host name", async () => {
  expect((await runCompiled("function print() { log('own') } print(); var __LINE__ = 0; log(__LINE__)")).lines).toEqual(
    ['"own"', "0"],
  );
});

test("a script that needs no helper gets no runtime", () => {
  const source = "// Adds.\nfunction add(a, b) { return a + b; }\n";
  expect(compileProgram(source, { warnings: "off" }).code).toBe(`${source}export { add };\n`);
});

test("a class and a warning cost under 2 KB of runtime, minified and gzipped", async () => {
  const { code } = compileProgram(
    "var a = {}; class a.A { var x; function m(o) { return o.f(o.y); } } class a.B extend a.A {}",
  );
  expect(gzipSync((await minify(code, { module: true })).code).length).toBeLessThan(2048);
});

test("an untraced build holds none of the trace, and none of the tests", () => {
  expect(compileProgram('function f(a) { return a } unittest "secret" { assert(f(1)) }').code).not.toMatch(
    /trace|frame|secret|assert/i,
  );
});

const PROGRAM = {
  "main.ds": `var shop = { items: [] };\r\ninclude "lib/list.ds"; include "lib/cart.ds";\r\nfor (var index = 0; index < 3; index++) { include "lib/add.ds"; total += index; }`,
  "lib/list.ds": Array.from(
    { length: 400 },
    (_, n) =>
      `class shop.List${n} { var size; function get first() { return this.items[size]; }\n\tfunction add(item) { this.items.push(item.name, "é😀", item); } }`,
  ).join("\n"),
  "lib/cart.ds":
    "class shop.Cart extend shop.List0 {\n  function Cart(owner) { this.owner = owner; with (owner) count++; }\n}",
  "lib/add.ds": "new shop.Cart({ count: index }).add({ name: typeof missing.part });",
};

test.each([{}, { warnings: "off" }, { warnings: "all", exact: true, trace: true }])(
  "99 in 100 names map to their own place, with %o",
  (options) => {
    const { code, map } = compileProgram(PROGRAM, options);
    expect(Object.fromEntries(map.sources.map((name, index) => [name, map.sourcesContent[index]]))).toEqual(PROGRAM);
    const traced = new TraceMap(map);
    const output = code.split("\n");
    const exact = new Set();
    eachMapping(traced, ({ source, originalLine, originalColumn, generatedLine, generatedColumn }) => {
      exact.add(
        `${source}:${originalLine}:${originalColumn}:${/^\W*(?:_\$)?(\w*)/.exec(output[generatedLine - 1].slice(generatedColumn))[1]}`,
      );
    });
    const names = Object.entries(PROGRAM).flatMap(([source, text]) =>
      text
        .split(/\r?\n/)
        .flatMap((row, index) =>
          [...row.matchAll(/"[^"]*"|\b(?!(?:var|class|extend|function|get|include|with)\b)([a-z]\w*)/gi)]
            .filter((found) => found[1])
            .map((found) => ({ source, line: index + 1, column: found.index, name: found[1] })),
        ),
    );
    const mapped = names.filter(({ source, line, column, name }) => exact.has(`${source}:${line}:${column}:${name}`));
    expect(mapped.length / names.length).toBeGreaterThanOrEqual(0.99);
    expect(generatedPositionFor(traced, { source: "lib/add.ds", line: 1, column: 0 }).line).not.toBeNull();
  },
);

test("an input's own map comment never becomes the output's", () => {
  const files = {
    "main.ds": 'include "a";\n//# sourceMappingURL=old.map',
    "a.ds": "/*@ sourceMappingURL=older.map */ var a = '//# sourceURL=kept'",
  };
  expect(compileProgram(files, { sourceMap: "inline" }).code.match(/source\w*URL=\w+/g)).toEqual([
    "sourceURL=kept",
    "sourceMappingURL=data",
  ]);
});

test("code for eval sees the host library and the constants of its place", async () => {
  const { lines } = await runCompiled(
    "function f(code) {\n  return eval(code) } log(f('[__FILE__, __LINE__, __FUNCTION__, typeof getenv]'))",
  );
  expect(lines).toEqual(['["main.ds", 2, "f", "function"]']);
});
