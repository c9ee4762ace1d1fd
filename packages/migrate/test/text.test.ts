import { expect, test } from "vitest";
import { migrateFiles, runMigrated } from "../../../tests/support/migrations.ts";
import { runCompiled } from "../../../tests/support/realm.ts";
import { formatReport } from "../src/index.ts";

test("new lines follow the file's quotes, semicolons, indent and line ends, below its licence", () => {
  const { texts, toCheck } = migrateFiles({
    "a.js": "var n = 0\r\nfunction show() {\r\n\treturn 'n' + n\r\n}\r\n",
    "b.js":
      "#!/usr/bin/env node\n/*! MIT */\n'use strict';\n// Counts.\nn += 2;\nshow();\n//# sourceMappingURL=b.js.map\n",
  });
  expect(toCheck).toEqual([]);
  expect(texts["a.js"]).toBe(
    "export var n = 0\r\nexport function show() {\r\n\treturn 'n' + n\r\n}\r\n\r\nexport function setN(value) {\r\n\tn = value\r\n}\r\n",
  );
  expect(texts["b.js"]).toBe(
    "#!/usr/bin/env node\n/*! MIT */\n'use strict';\nimport { n, setN, show } from './a.js';\n\n// Counts.\nsetN(n + 2);\nshow();\n",
  );
});

test("a declaration that becomes an assignment keeps its comments and its semicolon's place", () => {
  const { texts } = migrateFiles({
    "a.js": "var n = 1; function get() { return n; }",
    "b.js": "var own = 1, // One.\n    n = 2\n;[own].map(get)\n",
  });
  expect(texts["b.js"]).toContain("var own = 1; // One.\nsetN(2)\n;[own].map(get)\n");
});

test("a statement that goes leaves no stray space, and a variable that is only set stays one variable", () => {
  const { texts } = migrateFiles({
    "a.js": "var App = App || {};\nvar state = 0;\n",
    "b.js": "var App = App || {}; // Shared.\nApp.go = function () { state = 1; };\n",
  });
  expect(texts["b.js"]).toBe(
    'import { App, setState } from "./a.js";\n\n// Shared.\nApp.go = function () { setState(1); };\n',
  );
});

test("a file that needs nothing is left as it is", () => {
  const source = "\ufeff(function () {\r\n  var a = 1;\n  $(function () { this.go(a) });\r\n}).call(this);  ";
  expect(migrateFiles({ "a.js": source }).texts["a.js"]).toBe(source);
});

test("a scratch name becomes a variable of each function and file that uses it", () => {
  const { texts, report } = migrateFiles({
    "a.js": "function a(list) { for (i = 0; i < 2; i++) list.push(i); }\nfor (var k = 0; k < 2; k++) a([]);\n",
    "b.js": "function b(o) { for (i in o) console.log(i); }\nfor (var k = 0; k < 2; k++) b({});\n",
  });
  expect(texts["a.js"]).toBe(
    "function a(list) { for (var i = 0; i < 2; i++) list.push(i); }\nfor (var k = 0; k < 2; k++) a([]);\n",
  );
  expect(texts["b.js"]).toBe(
    "function b(o) { for (var i in o) console.log(i); }\nfor (var k = 0; k < 2; k++) b({});\n",
  );
  expect(report.imports).toBe(0);
});

test("the entry takes another name, and the graph marks a cycle", () => {
  const { texts, graph, report } = migrateFiles({
    "src/index.js": "function a() { return b(); }\n",
    "src/lib/b#.js": "function b() { return a; }\n",
    "src/c.js": "a();\n",
  });
  expect(report.entries).toEqual(["main.js"]);
  expect(texts["main.js"]).toBe('import "./index.js";\nexport { b } from "./lib/b%23.js";\nimport "./c.js";\n');
  expect(graph).toContain('m1["lib/b#35;.js"]');
  expect(graph).toContain('m0 ==>|"b"| m1\n  m1 ==>|"a"| m0\n  m2 -->|"a"| m0\n');
  expect(graph).toContain("class m0,m1 cycle");
});

test("an excluded library is copied, and the names that it uses stay global", () => {
  const { texts, copies, report } = migrateFiles(
    {
      "vendor/lib.js": "function run() { return hook(); }",
      "app.js": "function hook() {}\nfunction own() {}\nrun();\n",
    },
    { exclude: ["vendor/**"] },
  );
  expect(copies).toEqual([{ from: "/vendor/lib.js", path: "vendor/lib.js" }]);
  expect(texts["app.js"]).toBe("function hook() {}\nglobalThis.hook = hook;\nfunction own() {}\nrun();\n");
  expect(formatReport(report)).toContain(
    "vendor/lib.js:1:25: 'hook' stays global: this script, which stays classic, uses it",
  );
});

test("a worker and a manifest lose their directives", () => {
  const files = {
    "worker.js": 'var n = 1;\n// Helpers.\nimportScripts("a.js");\ntwice(n);\n',
    "all.js": "// My app.\n//= require a\ntwice(1);\n",
    "a.js": "function twice(x) { return 2 * x; }\n",
  };
  const migrate = (input) => migrateFiles(files, { inputs: [input], options: { lang: "js", directives: true } }).texts;
  expect(migrate("worker.js")["index.js"]).toBe(
    'import "./worker.js";\n// Helpers.\nimport "./a.js";\nimport "./worker-2.js";\n',
  );
  expect(migrate("all.js")["all.js"]).toBe('// My app.\nimport { twice } from "./a.js";\n\ntwice(1);\n');
});

test.each(["copy", "chain"])("the dialect does what it does compiled, with inherit: %s", async (inherit) => {
  const files = {
    "main.ds": `var shop = {};
include "list.ds";
class Point {
    var x = 0, y;
    const ORIGIN = "o";
    static var count = 0;
    function Point(x) { this.x = x; Point.count++; }
    function get double() { return this.x * 2; }
    function set double(value) { this.x = value / 2; }
    include "members.ds";
}
class Point3 extend Point {
    function Point3(x, z) { super(x); this.z = z; }
    override function show() { return super.show() + super.double + this.z; }
}
class Oops extend Error { function Oops(text) { super(text); this.code = 1; } }
function Old() { this.made = true; }
class shop.New extend Old {}
function inner() { include "body.ds"; return five; }
function later() { return "later"; }
var p = new Point3(1, 2);
p.double = 8;
println(p.show(), Point.count, p.y, p.ORIGIN, missing, inner(), __LINE__, p instanceof Point);
log(new Oops("m").message, new Oops() instanceof Error, new shop.New(), new shop.List().size(), { missing });
export { p as point };
include "list.ds";`,
    "list.ds": "class shop.List { function size(n) { return n ? 0 : arguments.callee(1); } }\nlog(later());",
    "members.ds": "function show() { return [this.x]; }",
    "body.ds": "var five = 5 // A comment ends this file.",
  };
  const migrated = migrateFiles(files, { inputs: ["main.ds"], options: { inherit } });
  const [before, after] = [await runCompiled(files, { inherit, warnings: "off" }), await runMigrated(migrated)];
  expect(after.lines).toEqual(before.lines);
  expect(after.exports.point.z).toBe(2);
  expect(migrated.toCheck).toEqual([]);
  expect(migrated.report.files.map(({ path }) => path)).toEqual(["main.js", "list.js", "main-2.js", "list-2.js"]);
});
