import { expect, test } from "vitest";
import { migrateFiles } from "../../../tests/support/migrations.ts";

const HEAD = '<!doctype html>\n<meta charset="utf-8">\n';
const migrate = (body, files, options) =>
  migrateFiles({ "index.html": HEAD + body, ...files }, { inputs: ["index.html"], ...options });

test("the tags become one entry, and the rest of the folder is copied", () => {
  const { texts, copies } = migrate(
    '<p>Hi</p>\n<script src="js/a.js"></script>\n<script>\n<!--\n  show(1);\n//-->\n</script>\n',
    {
      "js/a.js": "function show() {}\n",
      "style.css": "",
      ".env": "",
      "node_modules/x/x.js": "",
    },
  );
  expect(texts["index.html"]).toBe(`${HEAD}<p>Hi</p>\n<script type="module" src="index.js"></script>\n`);
  expect(texts["index-inline.js"]).toBe('import { show } from "./js/a.js";\n\nshow(1);\n');
  expect(copies.map(({ path }) => path)).toEqual(["style.css"]);
});

test("a library between two scripts, and a deferred script above them, keep their turns", () => {
  const { texts, report } = migrate(
    ["late.js defer", "a.js", "lib.js", "b.js"].map((rest) => `<script src=${rest}></script>\n`).join(""),
    { "late.js": "b();", "a.js": "function a() { return b(); }", "lib.js": "", "b.js": "function b() {}" },
    { exclude: ["lib.js"] },
  );
  expect(texts["index.html"].slice(HEAD.length)).toBe(
    '<script type="module" src="index.js"></script>\n<script src=lib.js defer></script>\n<script type="module" src="index-2.js"></script>\n',
  );
  expect(texts["index-2.js"]).toBe('import "./b.js";\nimport "./late.js";\n');
  expect(report.globals.after).toEqual(["b"]);
});

test("what the page can reach stays global, and nothing else", () => {
  const { texts, report } = migrate(
    `<a onclick="save(); count++" href="javascript:go()"></a><div ng-controller="Ctrl" class="own"></div><input onchange="value">
<script src="lib.js"></script><script src="a.js"></script><script type="module">fromModule();</script>`,
    {
      "lib.js": "function find(name) { return window[name]; }",
      "a.js": `var count = 0, value, name = 5;
function save() {}
function go() {} function Ctrl() {} function own() {} function tick() {} function row() {} function fromModule() {} function late() {}
setTimeout("tick()", 9);
var html = '<b onclick="row(1)">', extra = "extra.js";`,
      "extra.js": "var own2 = late(); (function (own) { return own; })();",
    },
    { exclude: ["lib.js"] },
  );
  expect(report.globals.after).toEqual(["Ctrl", "count", "fromModule", "go", "late", "name", "row", "save", "tick"]);
  expect(texts["a.js"]).toContain(
    "window.count = 0;\nvar value;\nwindow.name = 5;\nfunction save() {}\nwindow.save = save;\n",
  );
});

test("a script that writes into the page stays classic, with the scripts that it needs", () => {
  const { texts, report } = migrate(
    '<script src="a.js"></script><script>document.write(year);</script><script src="b.js"></script>',
    {
      "a.js": "var year = 2007;",
      "b.js": "var next = year + 1;",
    },
  );
  expect(texts["index.html"]).toContain(
    '<script src="a.js"></script><script>document.write(year);</script><script type="module"',
  );
  expect(report.files).toEqual([{ path: "b.js", from: "b.js" }]);
  expect(report.findings).toMatchObject([
    { file: "index.html", line: 3, message: expect.stringContaining("document.write") },
  ]);
});

test("a library's document.write that may never run is pointed at, and holds nothing back", () => {
  const { toCheck, report } = migrate(
    '<script src="lib.js"></script><script src="a.js"></script>',
    { "lib.js": "var hooks = [\nfunction (text) { document.write(text); }];", "a.js": "hooks.pop();" },
    { exclude: ["lib.js"] },
  );
  expect(report.entries).toEqual(["index.js"]);
  expect(toCheck).toMatchObject([{ file: "lib.js", line: 2 }]);
});

test("the report points at a script from another host, and at another page that loads a module", () => {
  const { toCheck, report } = migrate('<script src="https://example.com/x.js"></script><script src="a.js"></script>', {
    "a.js": "var _q = _q || []; _q.push(1); var own = 1; own++;",
    "about.html": '\n<script src="a.js"></script>',
  });
  expect(toCheck.map(({ file, line }) => `${file}:${line}`).sort()).toEqual(["about.html:2", "index.html:3"]);
  expect(report.globals.after).toEqual(["_q"]);
});

test("a declared name hides the element that has it", () => {
  const { report } = migrate("<p id=box></p><script src=a.js></script>", { "a.js": "var box; console.log(box);" });
  expect(report.globals.after).toEqual([]);
  const { texts } = migrate('<p id=box onclick="box = 1"></p><script src=a.js></script>', { "a.js": "var box;" });
  expect(texts["a.js"]).toContain('if (!Object.hasOwn(window, "box")) window.box = undefined');
});

test("the report points at a worker that imports a script which is now a module", () => {
  const { toCheck } = migrate("<script src=a.js></script>", {
    "a.js": 'var rate = 2; new Worker("worker.js");',
    "worker.js": 'importScripts("more.js");',
    "more.js": '\nimportScripts("a.js");',
  });
  expect(toCheck).toMatchObject([{ file: "more.js", line: 2, message: expect.stringContaining("now a module") }]);
});

test("a handler that was always broken is only a warning", () => {
  const { texts } = migrate('<a href="javascript:void()"></a><script src=a.js></script>', { "a.js": "var a;" });
  expect(texts["index.html"]).toContain('<a href="javascript:void()"></a><script type="module"');
});

test("the report says where a let that stays global joins a property of the window", () => {
  const { toCheck } = migrate('<b onclick="count++"></b><script src=a.js></script>', {
    "a.js": "let count = 0;\nwindow.count = 9;",
  });
  expect(toCheck).toMatchObject([{ file: "a.js", line: 2, message: expect.stringContaining("now one value") }]);
});

test("a function that a handler or a timer's text calls still gets the window as this", () => {
  const { texts } = migrate('<b onclick="a(); new Made()"></b><script src=a.js></script>', {
    "a.js": `function a() { return this; }
function b() { return this; }
function Made() { this.x = 1; }
setTimeout("b(); new Made()");`,
  });
  expect(texts["a.js"].match(/this \?\? window/g)).toHaveLength(2);
  expect(texts["a.js"]).toContain("this.x = 1");
});

test("a name that a frame's srcdoc reaches stays global", () => {
  const frame = '<iframe srcdoc="<b onclick=parent.hello()>"></iframe><script src=a.js></script>';
  expect(migrate(frame, { "a.js": "function hello() {}" }).report.globals.after).toEqual(["hello"]);
});
