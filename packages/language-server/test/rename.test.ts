import { describe, expect, test } from "vitest";
import { runCompiled } from "../../../tests/support/realm.ts";
import { openEditor } from "./editor.ts";

const asFiles = (program) => (typeof program === "string" ? { "main.ds": program } : program);
const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** `«old»` marks each word that must change, and `«old|new text»` one that must become more than the new name. */
async function expectRename(program, options) {
  const files = asFiles(program);
  const before = mapTexts(files, (text) => text.replace(/«(.*?)(?:\|.*?)?»/g, "$1"));
  const after = mapTexts(files, (text) =>
    text.replace(/«.*?(?:\|(.*?))?»/g, (_, more) => more ?? "fresh").replace("‸", ""),
  );
  const editor = await openEditor(before, options);
  const saved = mapTexts(before, (text) => text.replace("‸", ""));
  expect({ ...saved, ...(await editor.rename("fresh")) }).toEqual(after);
  return [saved, after];
}

async function refusalOf(program, newName = "fresh") {
  const editor = await openEditor(asFiles(program));
  return editor.rename(newName).then(JSON.stringify, ({ message }) => message);
}

const CART = "class Cart { function «count»() { return 1; } }\nclass Vote { function count() { return 2; } }\n";
const PLAIN_CART = "class Cart { var items; function ‸count() { return 1; } }\nvar cart = new Cart();\n";

describe("a rename changes just the marked words, and the program runs as before", () => {
  test.each(
    Object.entries({
      "a local beside others of its name": "var n = 1; function f(«‸n») { return «n» + { n: 2 }.n; } log(f(n), 'n');",
      "a variable in shorthand properties and patterns": `var «‸size» = 1; log({ «size|size: fresh» });
        ({ «size|size: fresh» = 3 } = { size: 2 }); log(«size»);`,
      "a key in shorthand properties and patterns": `var size = 1, box = { «size|fresh: size» };
        { const { «size|fresh: size» } = box; log(size, box.«‸size», box["«size»"], box[\`«size»\`], "«size»" in box, box.hasOwnProperty("«size»")); }`,
      "a function in a block, with the variable that it makes": "{ function «‸f»() { return 1; } } log(«f»());",
      "a var that repeats the name of a catch": "try { throw 1; } catch («e») { var «e» = 2; log(«e»); } log(«‸e»);",
      "a var that repeats a parameter": "function f(«a», b = () => «a») { var «‸a»; return [«a», b()]; } log(f(1));",
      "a parameter and its comment": "/** @param {number} «n» How many */ function f(«‸n») { return «n»; } log(f(1));",
      "an implicit global": "function f() { «total» = 1; } f(); log(«‸total», globalThis.«total»);",
      "a global that is set through a parameter": "(function (root) { root.«Lib» = 1; })(this); log(«‸Lib»);",
      "an exported name, which keeps its export": "var «‸a» = 1; export { «a|fresh as a», «a» as b }; log(«a»);",
      "a variable inside a with that cannot have it":
        "var «‸n» = 1, o = { m: 2 }; with (o) log(«n», m); with (Math) log(«n»);",
      "a variable that a known eval does not name":
        "function f() { var «‸a» = 1, b = 2; return «a» + eval('b'); } log(f());",
      "a local that no eval can see": "function f() { var «‸a» = 1; return «a»; } var code = 'f()'; log(eval(code));",
      "a class, its constructor and its type in comments": `class «‸Cart» { function «Cart»(n) { this.n = n; } }
        /** @param {?«Cart»} cart */ function f(cart) { return cart.n; } log(f(new «Cart»(2)));`,
      "a dotted class": `var shop = {}, mall = { Cart: 1 }; class shop.«Cart» { function «Cart»() { this.n = 1; } }
        /** @extends {shop.«Cart»} */ class Big extend shop.«‸Cart» {} log(new Big().n, mall.Cart);`,
      "a namespace that names a constructor":
        "var «‸shop» = {}; class «shop».Cart { function «shop»() { this.n = 1; } } log(new «shop».Cart().n);",
      "one of two unrelated methods": `${CART} var c = new Cart(), v = new Vote(); log(c.«‸count»(), v.count());`,
      "a method through parameters, results, fields and arrays": `${CART}
        function show(x) { return x.«count»(); } function make() { return { list: [new Cart()] }; }
        var votes = []; votes.push(new Vote());
        for (var i = 0, list = make().list; i < list.length; i++) log(show(list[i]), list[i + 0].«‸count»());
        log(votes.map((v) => v.count()), list.filter(Boolean).map(function (c) { return c.«count»(); }));`,
      "a method through maps, promises, generators and call": `${CART}
        var carts = new Map(); carts.set("a", new Cart()); log(carts.get("a").«‸count»());
        function* all() { yield new Cart(); } for (const c of all()) log(c.«count»());
        (async () => log((await Promise.resolve(new Cart())).«count»()))();
        Promise.resolve(new Vote()).then((v) => log(v.count()));
        function f(a) { return this.«count»() + a.count(); }
        log(f.call(new Cart(), new Vote()), f.apply(new Cart(), [new Vote()]), f.bind(new Cart())(new Vote()));`,
      "both methods, where one call reaches either": `class A { function «go»() { return 1; } } class B { function «go»() { return 2; } }
        class C { function go() { return 3; } } for (var x of [new A(), new B()]) log(x.«‸go»()); log(new C().go());`,
      "overrides, super and a base's calls": `class A { function «go»() { return 1; } function run() { return this.«go»(); } }
        class B extend A { override function «‸go»() { return super.«go»() + 1; } } class C extend A { function «go»() { return A.prototype.«go».call(this); } }
        log(new B().run(), new C().run());`,
      "a method that only descendants have": `class A { function run() { return this.«go»(); } }
        class B extend A { function «‸go»() { return 1; } } class C extend A { function «go»() { return 2; } } log(new B().run(), new C().run());`,
      "one sibling's field": `class A {} class B extend A { function B() { this.«‸n» = 1; } } class C extend A { function C() { this.n = 2; } }
        log(new B().«n», new C().n);`,
      "a static member and not the instances'":
        "class A { static var «‸n» = 1; var n = 2; static function f() { return this.«n»; } } log(A.«n», A.f(), new A().n);",
      accessors:
        "class A { function get «n»() { return this.m; } function set «‸n»(v) { this.m = v; } } var a = new A(); a.«n» = 2; a.«n»++; log(a.«n»);",
      "members of ES2015 classes":
        "class A { «‸n» = 1; get twice() { return this.«n» * 2; } } class B extends A { f() { return this?.«n»; } } log(new B().f(), new A().twice);",
      "a private name":
        "class A { #«‸n» = 1; static has(o) { return #«n» in o; } get n() { return this.#«n»; } } log(new A().n, A.has(new A()));",
      "members of constructor functions": `function A() { var self = this; this.f = function () { return self.«go»(); }; }
        A.prototype.«‸go» = function () { return 1; };
        function B() { A.call(this); } B.prototype = Object.create(A.prototype); B.prototype.«go» = function () { return 2; };
        function C() {} C.prototype = { go: function () { return 3; } }; log(new A().f(), new B().f(), new C().go());`,
      "a key of the rows of a table, and of copies": `var rows = [{ «‸id»: 1 }, { «id»: 2 }], copy = { ...rows[0] }, other = { id: 3 };
        log(copy.«id», Object.assign({}, rows[1]).«id», other.id);`,
      "a method beside data from outside": `${CART} log(new Cart().«‸count»(), JSON.parse('{ "count": 3 }').count);`,
      "a method whose caller has only a comment": `${CART} /** @param {Cart} a\n@param {Vote[]} b */ function f(a, b) { return a.«‸count»() + b[0].count(); }`,
      "a method beside a computed key that cannot be it": `${CART} var c = new Cart(), k = "Go"; c["on" + k] = 1; log(c.«‸count»());`,
      "a method of an object that is printed as JSON":
        "class A { function A() { this.n = 1; } function «‸go»() {} } log(JSON.stringify(new A())); new A().«go»();",
      "names in a unit test": "function «‸f»() {} unittest { «f»(); }",
      "the variables of a file that is included in two functions": {
        "main.ds":
          'function f(«n») { include "part"; } function g(«‸n») { include "part"; } function h(n) { return n; } log(f(1), g(2), h(3));',
        "part.ds": "return «n»;",
      },
      "the members of a file that two classes include": {
        "main.ds":
          'class A { include "m"; } class B { include "m"; } class C { function go() {} } log(new A().«‸go»(), new B().«go»(), new C().go());',
        "m.ds": "function «go»() { return 1; }",
      },
      "CRLF, astral letters and line separators": {
        "main.ds": 'include "é ü#%";\r\n/* 😀\u2028 */ log("😀", «‸a»);\r\n\r\nlog(«a»);\rlog(«a»);',
        "é ü#%.ds": "// x\r\nvar «a» = 1;\r\n",
      },
    }),
  )("%s", async (_, program) => {
    const [before, after] = await expectRename(program, { subfolder: "проект 1" });
    const [was, is] = [await runCompiled(before), await runCompiled(after)];
    expect(was.thrown).toBeUndefined();
    expect(is.lines).toEqual(was.lines);
  });
});

test.each(
  Object.entries({
    "both entries that include a library, and their other files": {
      "lib/list.ds": "class List { function «count»() {} }",
      "a.ds": 'include "lib/list"; new List().«‸count»();',
      "b/b.ds": 'include "../lib/list"; include "more"; class Stack extend List { function «count»() {} }',
      "b/more.ds": "new List().«count»();",
      "c.ds": "class List { function count() {} }",
    },
    "scripts that a configuration gives a prefix and a search path": {
      "gtkds.config.json": '{ "prefix": ["lib/base.ds"], "includePaths": ["lib"] }',
      "lib/base.ds": "var «‸app» = {};",
      "lib/part.ds": "«app».part = 1;",
      "a.ds": 'include "part"; «app».a = 1;',
      "b.ds": "«app».b = 1;",
    },
    "an import, which keeps its name in the other module":
      'import { «‸join|join as fresh» } from "node:path"; «join»();',
    "the scripts, handlers and links of every page that has the script": {
      "a.html": `<button onclick="if (a &amp;&amp; 1) «save»()">save</button> <a href="javascript:«save»()">x</a>\r\n<script src="js/lib.js?v=1"></script><script>window.«save»(); var a;</script>`,
      "sub/b.html": '<script src="../js/lib.js"></script><body onload="«save»()">',
      "c.html": "<script>function save() {}</script>",
      "js/lib.js": "function «‸save»() {}",
    },
    "a member from a handler": {
      "a.html": '<script src="a.js"></script><p onclick="app.«‸go»(this.go)">',
      "a.js": "var app = { «go»: function () {} };",
    },
    "a global, though a library evaluates text": {
      "a.html": '<script src="vendor/lib.js"></script><script>function «‸save»() {} «save»();</script>',
      "vendor/lib.js": "function run(text, name) { window[name] = eval(text); }",
    },
  }),
)("a rename reaches %s", (_, program) => expectRename(program));

describe("a rename is refused", () => {
  test.each([
    ["var ‸a;", "1x", "'1x' is not a name"],
    ["var ‸a;", "class", "reserved word"],
    ["var ‸a, b;", "b", "'b' is taken"],
    ["var ‸a; function b() {}", "b", "'b' is taken"],
    ["let ‸a, b;", "b", "'b' has already been declared"],
    ["var ‸a; function f(b) { return a; }", "b", "'a' at main.ds:1:31 would come to mean"],
    ["var b; function f(‸a) { return b; }", "b", "'b' is taken"],
    ["function f(‸a) { println(1); }", "println", "'println' is taken"],
    ["function f(‸a) { return Math.PI; }", "Math", "'Math' is taken"],
    ["function f() { let ‸a; { function b() {} } return b; }", "b", "'b'"],
    ["‸total = 1;", "name", "'name' is a global of the platform"],
    ["‸total = 1; window.sum = 2;", "sum", "already used at main.ds:1:19"],
    [`${PLAIN_CART}`, "items", "'items' is already used on the same object"],
    [`${PLAIN_CART} class Big extend Cart { var size; }`, "size", "'size' is already used on the same object"],
    ["class A { var size; } class B extend A { var ‸n; }", "size", "'size' is already used on the same object"],
    [`${PLAIN_CART} if (cart.size) cart.items = 1;`, "size", "'size' is already used on the same object"],
    [PLAIN_CART, "Cart", "would become the constructor"],
    ["class ‸A { function go() {} }", "go", "would become the constructor"],
    [PLAIN_CART, "toString", "a meaning of its own"],
    [PLAIN_CART, "then", "a meaning of its own"],
    ["class A extend Error { var ‸code; }", "message", "inherits 'message' from a built-in"],
    ["var ‸a, o = { b: 1 }; with (o) a;", "b", "inside 'with', whose object may have a property 'b'"],
    ["function f() { var ‸a; return eval('b'); }", "b", "names 'b'"],
    [
      { "a.html": '<script>function ‸save() {}</script><form><input name="go"><p onclick="save()"></form>' },
      "title",
      "'title'",
    ],
    [
      { "a.html": '<script>function ‸save() {}</script><form><input name="go"><input onclick="save()"></form>' },
      "go",
      "'go'",
    ],
  ])("%j, to %s", async (program, newName, reason) => {
    expect(await refusalOf(program, newName)).toContain(reason);
  });

  test.each([
    ["‸println(1);", "'println' is built in"],
    ["‸Math.floor(1);", "global of the platform"],
    ["Math.‸floor(1);", "an object that the program does not make"],
    ["‸jQuery(1);", "nothing in main.ds declares 'jQuery'"],
    ["function f() { return ‸arguments; }", "'arguments' is built in"],
    ["var ‸a, o = { a: 1 }; with (o) a;", "inside 'with'"],
    ["var ‸a; function f(o) { with (o) a; }", "inside 'with'"],
    ["var ‸a, o = {}, k = 'a'; o[k] = 1; with (o) a;", "inside 'with'"],
    [`${PLAIN_CART} with (cart) count();`, "main.ds:3:14 is inside 'with'"],
    ["function f(code) { var ‸a; return eval(code); }", "'eval' at main.ds:1:34"],
    ["var ‸a; eval('a + 1');", "names 'a'"],
    [`${PLAIN_CART} eval("cart.count()");`, "names 'count'"],
    [`${PLAIN_CART} eval("cart")["co" + "unt"]();`, "handed to code outside"],
    [`${PLAIN_CART} var key = readln(); cart[key]();`, "the computed key at main.ds:3:27 may be 'count'"],
    [`${PLAIN_CART} function call(o, k) { o["co" + k](); } call(cart, "unt");`, "the computed key"],
    [`${PLAIN_CART} for (var key in cart) println(key);`, "become data at main.ds:3:2"],
    ["var o = { ‸a: 1 }; println(JSON.stringify([{ inner: { ...o } }]));", "become data"],
    ["var o = { ‸a: 1 }; println(Object.keys(o));", "become data"],
    ["class A { ‸n = 1; } console.log(new A());", "become data"],
    ['fetch("/", { ‸method: "POST" });', "handed to code outside the program at main.ds:1:1"],
    [`${PLAIN_CART} import lib from "lib"; lib({ all: [cart] });`, "a 'Cart' is handed to code outside"],
    [`${PLAIN_CART} document.body.cart = cart;`, "handed to code outside"],
    [`${PLAIN_CART} Object.entries(cart);`, "handed to code outside"],
    [
      `${PLAIN_CART} Array.prototype.first = function () { return this[0]; }; [cart].first().count();`,
      "handed to code outside",
    ],
    ['import Base from "lib"; class A extend Base { function ‸render() {} }', "handed to code outside"],
    [
      "var it = { [Symbol.iterator]() { return { next() { return { ‸done: true }; } }; } }; for (var x of it);",
      "handed to code outside",
    ],
    [`${PLAIN_CART} function f(x) { return x.count(); }`, "nothing shows what object has 'count' at main.ds:3:27"],
    [
      `${PLAIN_CART} (readln() ? cart : JSON.parse("1")).count();`,
      "may belong to an object that the program does not make",
    ],
    [
      'Object.defineProperty(Object.prototype, "from", {}); function A() {} A.prototype.‸go = 1; function B() {} B.from(A); new B().go;',
      "handed to code outside",
    ],
    ['String.prototype.go = function () {}; "a".‸go();', "an object that the program does not make"],
    [
      "function f(a) { arguments[0] = JSON.parse('{}'); return a.n; } f({ ‸n: 1 });",
      "an object that the program does not make",
    ],
    [{ "a.html": '<script>var ‸a; Reflect.get(window, "a");</script>' }, "the computed key"],
    ["function ‸f() { return arguments.callee.name; }", "reads the 'name'"],
    ["function f(‸a) {} println(f.toString());", "reads the text"],
    ['angular.module("m").controller("C", function (‸storage) {});', "by its name"],
    ["Class.create(Base, { go: function (‸$super) {} });", "by its name"],
    [
      {
        "main.ds": 'include "vendor/lib"; lib.take({ ‸n: 1 });',
        "vendor/lib.ds": "var lib = { take: function () {} };",
      },
      "handed to code outside",
    ],
    [
      { "main.ds": 'include "vendor/lib"; lib.options.‸n = 1;', "vendor/lib.ds": "var lib = { options: {} };" },
      "belongs to a library",
    ],
    [{ "a.html": '<script>function ‸go() {} load("js/lazy.js");</script>', "js/lazy.js": "go();" }, "js/lazy.js:1:1"],
    [
      {
        "a.html": '<script src="a.js"></script>',
        "a.js": "function ‸go() {}",
        "b.php": '<script src="a.js"></script><p onclick="go()">',
      },
      "b.php:1:41",
    ],
    [
      {
        "a.html": '<script src="a.js"></script>',
        "a.js": "function ‸go() {}",
        "b.html": `<script src="{{ url('a.js') }}"></script><p onclick="go()">`,
      },
      "b.html:1:54",
    ],
    ["function f() { var ‸a; with (window) return a; }", "inside 'with'"],
    [{ "main.ds": 'include "b"; ‸a;', "b.ds": "var a;", "use.mjs": 'import { a } from "./b.ds";' }, "use.mjs:1:10"],
    ["class ‸A {} println(new A().constructor.name);", "reads the 'name'"],
    [{ "main.ds": 'var ‸a; include "b";', "b.ds": "a = ;" }, "not all of the program can be read: b.ds:1"],
    ['var ‸a; include "gone";', "cannot find 'gone'"],
    [{ "main.ds": "var ‸a;", "gtkds.config.json": '{ "exports": ["a"] }' }, "'exports' of gtkds.config.json"],
    [{ "main.ds": "var ‸a;", "src/use.ts": 'import { a } from "../main.ds";' }, "src/use.ts:1:10"],
    [{ "main.ds": 'include "lib/a"; ‸a();', "node_modules/lib/a.ds": "function a() {}" }, "installed package"],
    [{ "main.ds": 'include "b"; ‸a;', "b.ds": Buffer.from("var a; // é", "latin1") }, "b.ds is not UTF-8"],
    [
      { "part.ds": "‸a();", "x.ds": 'function a() {} include "part";', "y.ds": 'include "part";' },
      "nothing in y.ds declares 'a'",
    ],
    [{ "a.html": '<script>function ‸go() {} setTimeout("go()", 1);</script>' }, "is run as code"],
    [{ "a.html": '<script>function ‸goOn() {} var n = "On"; setTimeout("go" + n + "()");</script>' }, "is run as code"],
    [
      { "a.html": `<script>function ‸go() {} document.write("<p onclick='go(" + 1 + ")'>");</script>` },
      "looks like code",
    ],
    [{ "a.html": "<script>function ‸go() {} window[location.hash]();</script>" }, "the computed key"],
    [{ "a.html": "<script>function ‸onload() {}</script>" }, "global of the platform"],
    [{ "a.html": '<p onclick="‸event.go()">' }, "the browser or Node supplies it"],
    [{ "a.html": '<script>var ‸a = 1;</script><script type="module">alert(a);</script>' }, "a.html:1:56"],
    [
      {
        "a.html": '<script>var ‸a;</script><script type="module" src="m.js"></script>',
        "m.js": 'import "./n.js";',
        "n.js": "a++;",
      },
      "n.js:1:1",
    ],
    [
      { "a.html": '<script>function ‸ready() {}</script><script src="https://example.com/a.js"></script>' },
      "another host",
    ],
    [
      {
        "a.html":
          '<script>var q = q || []; q.push({ ‸id: 1 });</script><script src="https://example.com/a.js"></script>',
      },
      "another host",
    ],
    [{ "a.html": "<script>function ‸go() {}</script>", "frame.html": '<p onclick="parent.go()">' }, "frame.html:1:13"],
  ])("%j", async (program, reason) => {
    expect(await refusalOf(program)).toContain(reason);
  });
});

test("a rename reaches a new file that is not saved, and sees a file that appeared on the disk", async () => {
  const editor = await openEditor({ "lib.ds": "var ‸a;" });
  await editor.expectFindings([]);
  await editor.type("new.ds", 'include "lib"; a++;');
  await editor.type("untitled:Untitled-1", 'include "lib"; a--;');
  editor.project.write({ "later.ds": 'include "lib"; a;' });
  expect(await editor.rename("b")).toEqual({
    "lib.ds": "var b;",
    "new.ds": 'include "lib"; b++;',
    "untitled:Untitled-1": 'include "lib"; b--;',
    "later.ds": 'include "lib"; b;',
  });
});

test("a byte-order mark takes a column only where the editor keeps it in the text", async () => {
  const editor = await openEditor({ "main.ds": '\ufeffinclude "b"; ‸a;', "b.ds": "\ufeffvar a;" });
  expect(await editor.rename("c")).toEqual({ "main.ds": '\ufeffinclude "b"; c;', "b.ds": "var c;" });
});

test("a file that is reached through a link is changed once", async () => {
  const editor = await openEditor({
    "real/lib.ds": "var a;",
    "x.ds": 'include "real/lib"; ‸a;',
    "y.ds": 'include "link/lib"; a;',
  });
  editor.project.shell("ln -s real link");
  expect(Object.values(await editor.rename("b")).sort()).toEqual([
    'include "link/lib"; b;',
    'include "real/lib"; b;',
    "var b;",
  ]);
});
