import { parse } from "acorn";
import { expect, test } from "vitest";
import { decode } from "../src/decode.ts";
import { excerptOf } from "../src/diagnostic.ts";
import { parseFile, TOP_LEVEL } from "../src/parser/parse-file.ts";
import { isInside, relativePath, resolvePath } from "../src/paths.ts";
import { SourceFile } from "../src/source-file.ts";

const fileOf = (text) => new SourceFile("/a.ds", "a.ds", text);
const plain = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) =>
      /^(?:params|body)Start$/.test(key) ? undefined : typeof value === "bigint" ? String(value) : value,
    ),
  );

test.each([
  "a.b.c(d, 1, 's')[e].f?.g(h).i; a.b`j`; new a.b.C(d).e; a.class.function / 2; a.é.\\u0061; aé, é",
  "async (a, b) => c; async(a); (a, [b], { c }) => d; for (async.x of y); var let, of = 1n; of / 2",
  "a + b * c - d ** e < f && g || h; a ?? b; if (a) b; else if (c) d; else { e }",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source text
  "x = `a${ b }c${`d${{ e }.e}`} `; y = /[/]\\//g; z = a++ / 2; label: for (;;) break label",
  "class A extends B { #p = 1; m() { return super.m(this.#p, #p in this) } } [a, ...b] = f(...c,); 1..toString(); .5",
])("the fast paths make acorn's own tree for %s", (source) => {
  expect(plain(parseFile(fileOf(source), TOP_LEVEL, true).tree.body)).toEqual(
    plain(parse(source, { ecmaVersion: "latest" }).body),
  );
});

test.each([
  ["class A {}", "DialectClass"],
  ["class A extend B {}", "DialectClass"],
  ["class A extends B { ; var x; }", "DialectClass"],
  ["class A { static function m() {} }", "DialectClass"],
  ["class A extends B {}", "ClassDeclaration"],
  ["class A { var() {} }", "ClassDeclaration"],
  ["class A { static = 1 }", "ClassDeclaration"],
  ["class A extends f() { m() {} }", "ClassDeclaration"],
])("%s is a %s", (source, type) => {
  expect(parseFile(fileOf(source), TOP_LEVEL, true).tree.body[0].type).toBe(type);
});

test.each([
  [[0x80, 0x93], undefined, { kind: "guessed", text: "€“" }],
  [[0xc3, 0xa9], "koi8-r", { kind: "text", text: "é" }],
  [[0xc1], "koi8-r", { kind: "text", text: "а" }],
  [[0x61, 0], "utf-16le", { kind: "text", text: "a" }],
  [[0xff, 0, 0xd8], undefined, { kind: "binary" }],
])("the bytes %j with the encoding %s", (bytes, encoding, expected) => {
  expect(decode(Uint8Array.from(bytes), encoding)).toEqual(expected);
});

test("every line end counts once, and an excerpt is a window", () => {
  const file = fileOf(`a\r\nb\rc\n${"x".repeat(5000)}!${"y".repeat(5000)}`);
  const start = file.text.indexOf("!");
  expect(file.locate(start)).toEqual({ line: 4, column: 5001 });
  expect(excerptOf(file, { start, end: start + 1 }).text).toMatch(/^…x{60}!y{79}…$/);
});

test("paths", () => {
  expect([
    resolvePath("/a/b", "../c/./d"),
    resolvePath("C:/a", "/b"),
    relativePath("/a/b", "/a/c"),
    relativePath("C:/a", "D:/b"),
  ]).toEqual(["/a/c/d", "/b", "../c", "D:/b"]);
  expect([isInside("/a", "/a/..b"), isInside("/a", "/ab")]).toEqual([true, false]);
});
