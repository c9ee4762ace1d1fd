import { describe, expect, test } from "vitest";
import { openEditor } from "./editor.ts";

const SHOP = {
  "main.ds": 'var shop = {};\ninclude "list";\ninclude "cart";\nvar cart = new shop.Cart();\n',
  "list.ds": `class shop.List {
  var items;
  /**
   * How many items there are.
   * @param {boolean} deep - Counts the parts too.
   */
  function count(deep) { return deep; }
  function clear() {}
}`,
  "cart.ds":
    'class shop.Cart extend shop.List {\n  function Cart() { this.owner = ""; this.items = []; }\n  include "pay";\n}',
  "pay.ds": "static function empty() { return new shop.Cart(); }\noverride function clear() {}\n",
};
/** The shop, with more text at the end of one file. */
const shopWith = (text, name = "main.ds") => openEditor({ ...SHOP, [name]: SHOP[name] + text });

describe("go to definition", () => {
  test.each([
    ['include "li‸st";', ["list.ds:1:1"]],
    ["new shop.‸Cart();", ["cart.ds:1:12"]],
    ["‸cart;", ["main.ds:4:5"]],
    ["shop.Cart.empty().‸count();", ["list.ds:7:12"]],
    ["cart.‸clear();", ["pay.ds:2:19"]],
    ["cart.‸items;", ["list.ds:2:7"]],
    ["cart.‸owner;", ["cart.ds:2:26"]],
    ["with (cart) ‸count();", ["list.ds:7:12"]],
    ["function f(unknown) { unknown.‸clear(); }", ["list.ds:8:12", "pay.ds:2:19"]],
    ["[].‸length;", []],
    ["if (cart.‸count(\nvar = ;", ["list.ds:7:12"]],
  ])("from %j", async (text, places) => {
    expect(await (await shopWith(text)).places("definition")).toEqual(places);
  });

  test("from a base's method, to its own class's member and not to the overrides", async () => {
    const editor = await openEditor({
      "a.ds": "class A { function f() { this.‸g(); } function g() {} } class B extend A { function g() {} }",
    });
    expect(await editor.places("definition")).toEqual(["a.ds:1:47"]);
  });

  test("from a file of members, while that file and the entry are both broken", async () => {
    const editor = await openEditor({
      ...SHOP,
      "main.ds": `${SHOP["main.ds"]}f(`,
      "pay.ds": "function pay() {\n  this.‸count();\n  if (x.",
    });
    expect(await editor.places("definition")).toEqual(["list.ds:7:12"]);
  });

  test.each([
    [{ "a.html": '<script src="‸b.js"></script>', "b.js": "" }, "b.js:1:1"],
    [{ "a.ds": 'import "./‸b.mjs";', "b.mjs": "" }, "b.mjs:1:1"],
    [
      { "a.js": "//= require ‸b\n", "b.js": "", "gtkds.config.json": '{ "directives": true, "include": "*.js" }' },
      "b.js:1:1",
    ],
  ])("from the name of a file in %j", async (files, place) => {
    expect(await (await openEditor(files)).places("definition")).toEqual([place]);
  });

  test("between a page's handlers, its inline scripts and its files", async () => {
    const page = '<p onclick="‸save(LIMIT)">\n<script>const LIMIT = 1;</script><script src="/js/a%20b.js"></script>';
    const editor = await openEditor({ "index.html": page, "js/a b.js": "function save() { return LIMIT; }" });
    expect(await editor.places("definition")).toEqual(["js/a b.js:1:10"]);
    await editor.type("js/a b.js", "function save() { return ‸LIMIT; }");
    expect(await editor.places("definition")).toEqual(["index.html:2:15"]);
    expect(await editor.places("references")).toEqual(["index.html:1:18", "index.html:2:15", "js/a b.js:1:26"]);
  });
});

test("references have the overrides and the uses that may be meant, and no unrelated member", async () => {
  const editor = await shopWith("cart.‸clear();\nnew Map().clear();\nfunction f(unknown) { unknown.clear(); }");
  expect(await editor.places("references")).toEqual(["list.ds:8:12", "main.ds:5:6", "main.ds:7:31", "pay.ds:2:19"]);
  expect(await editor.ask("references", { context: { includeDeclaration: false } })).toHaveLength(2);
});

test.each([
  [
    "cart.‸count();",
    "function shop.List.count(deep)",
    "How many items there are.\n\n_@param_ `boolean` deep - Counts the parts too.",
  ],
  ["/** The one cart. */ var mine = cart; ‸mine;", "var mine: shop.Cart", "The one cart."],
  ["shop.‸Cart;", "class shop.Cart extend shop.List", ""],
  ["cart.‸owner;", "(property) shop.Cart.owner: string", ""],
  [
    "class Big extend shop.List { function ‸count() {} }",
    "function Big.count()",
    "How many items there are.\n\n_@param_ `boolean` deep - Counts the parts too.",
  ],
  ["/** @param {number} n - How often. */ function f(n) { ‸n; }", "(parameter) n: number", "How often."],
  ["/** Adds. */\nshop.add = function (a, b = 1) {}; shop.‸add();", "function shop.add(a, b = 1)", "Adds."],
  ["Math.‸floor(1);", "Math.floor(x): number", ""],
  ["‸println();", "println(...values): void", ""],
])("hover over %j", async (text, signature, documentation) => {
  const { contents } = await (await shopWith(text)).ask("hover");
  expect(contents.value).toBe(`\`\`\`js\n${signature}\n\`\`\`\n\n${documentation}`.trim());
});

test("the outline has classes with their members, functions, namespaces and tests", async () => {
  const editor = await openEditor({
    "main.ds": `‸var app = { size: 1, go() {} };
      class app.Cart { var paid, due; function Cart() { var local; } function get total() {} }
      app.stop = function () { function inner() {} };
      (function () { var hidden; class Native { #n; f() {} } })();
      unittest "adds" {}
      function unfinished(`,
  });
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? `${name}(${names(children)})` : name)).join(" ");
  expect(names(await editor.ask("documentSymbol"))).toBe(
    "app(size go) app.Cart(paid due Cart total) app.stop(inner) Native(#n f) unittest adds unfinished",
  );
});

describe("completion", () => {
  const labelsOf = async (editor) => (await editor.ask("completion")).map(({ label }) => label);

  test.each([
    "cart.‸",
    "cart.cou‸",
    "cart?.‸\nprintln(1);",
    "if (cart.‸",
    "println(1 2, ) ] cart.‸",
    "try {\n  var o = {\n    a: cart.‸\n    b: 2\n  };",
    "if (cart.‸) {\n}",
    "if (cart.‸ {\n}",
    "println([1, f(cart.‸ // soon\nprintln(2);",
    "function f() {\n  for (var i = 0; i < cart.‸\n}",
    "function f() {\n  var x = { a: ready ? cart.‸",
    "var = ;\nprintln(shop.Cart.empty()\n  .‸);\n)",
    "/** @param {shop.Cart} c */\nfunction f(c) { return c.‸ }",
  ])("of members in %j", async (text) => {
    expect((await labelsOf(await shopWith(text))).sort()).toEqual(["clear", "count", "items", "owner"]);
  });

  test.each([
    ["shop.‸", ["Cart", "List"], ["count"]],
    ["shop.Cart.‸", ["empty", "prototype", "call"], ["count"]],
    ["class Big extend shop.‸", ["List"], ["cart"]],
    [
      "function f(first) { let second; return ‸",
      ["first", "second", "cart", "println", "document", "typeof"],
      ["deep"],
    ],
    ["with (cart) { co‸", ["count", "cart"], []],
    ["cart.owner.trim().‸", ["split"], ["push"]],
    ["cart.items.‸", ["push"], ["split"]],
    ['document.querySelector("p").parentElement.style.‸', ["color"], []],
    ["new XMLHttpRequest().‸", ["open"], []],
    ["File.‸", ["read"], []],
    ["window.‸", ["alert"], []],
    ['include "‸', ["cart.ds", "list.ds"], ["main.ds"]],
  ])("in %j", async (text, offered, others) => {
    const labels = await labelsOf(await shopWith(text));
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => others.includes(label) || label.includes("gtkds"))).toEqual([]);
  });

  test.each(["// cart.‸", '"cart.‸', "var ‸", "1.‸"])("offers nothing in %j", async (text) => {
    expect(await labelsOf(await shopWith(text))).toEqual([]);
  });

  test("in a file of members, with each member's comment", async () => {
    const items = await (await shopWith("function pay() {\n  this.‸", "pay.ds")).ask("completion");
    expect(items.find(({ label }) => label === "count")).toMatchObject({
      detail: "(deep)",
      documentation: { value: expect.stringContaining("How many") },
    });
  });

  test.each(['<p onclick="go(app.‸">', "<script>\nif (app.‸\n</script>"])("in a page, in %j", async (text) => {
    const editor = await openEditor({
      "a.html": `<script src="a.js"></script>${text}`,
      "a.js": "var app = { size: 1 };",
    });
    expect(await labelsOf(editor)).toEqual(["size"]);
  });
});
