import fs from "node:fs";
import { expect, test } from "vitest";
import { openEditor } from "./editor.ts";

const whole = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

test.each([
  [
    "main.ds",
    {
      "main.ds": '‸var shop = {};\r\ninclude "cart";\r\nnew Late(); class Late {}\r\nprintln("😀", crat, crat);',
      "cart.ds": "class shop.Cart extend shop.Lst {\n  var items = [];\n  function f() { return items; }\n}",
    },
  ],
  ["main.ds", { "main.ds": "‸class A { override function f() { super(); } }\nexport { gone };" }],
  [
    "page.html",
    {
      "page.html":
        '‸<p id="box" onclick="sav(value)">\n<script src="a.js"></script>\n<script>let n; box.go();</script>',
      "a.js": "let n;\nfunction save() {}",
    },
  ],
])("the findings are those of gtkds check %s", async (entry, files) => {
  const editor = await openEditor(files);
  const expected = JSON.parse(editor.project.gtkds("check", entry, "--json").stdout);
  expect(expected.length).toBeGreaterThan(2);
  await editor.expectFindings(expected.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`));
});

test("a finding has its whole word, its suggestion and its other places", async () => {
  const editor = await openEditor({ "main.ds": '‸var cart;\ninclude "b";', "b.ds": "crat;\ncrat;" });
  await editor.expectFindings(["b.ds:1:1 undeclared-name"]);
  expect(editor.diagnostics("b.ds")).toMatchObject([
    {
      severity: 1,
      range: { end: { character: 4 } },
      message: expect.stringContaining("did you mean 'cart'?"),
      relatedInformation: [
        { message: "also used here", location: { uri: editor.uriOf("b.ds"), range: { start: { line: 1 } } } },
        { message: "included from here", location: { uri: editor.uriOf("main.ds"), range: { start: { line: 1 } } } },
      ],
    },
  ]);
});

test.each([
  ["var cart; ‸crat.add({});", "var cart; cart.add({});"],
  ["var cart; println({ ‸crat });", "var cart; println({ crat: cart });"],
  ["class A { var n; function f() { return ‸n + 1; } }", "class A { var n; function f() { return this.n + 1; } }"],
  ["var a = {}; class a.List {} class B extend a.‸Lisst {}", "var a = {}; class a.List {} class B extend a.List {}"],
  ["include '‸lib/prat.ds';", "include 'lib/part.ds';"],
  ["var cart; export { ‸crat };", "var cart; export { cart };"],
])("the quick fix for %s", async (text, fixed) => {
  const editor = await openEditor({ "main.ds": text, "lib/part.ds": "" });
  const actions = await editor.ask("codeAction", { range: whole, context: { diagnostics: [] } });
  expect(actions.map(({ edit }) => editor.applied(edit))).toEqual([{ "main.ds": fixed }]);
  await editor.type("main.ds", fixed);
  await editor.expectFindings([]);
});

test("an included file is checked in its place, and by itself once nothing includes it", async () => {
  const editor = await openEditor({
    "main.ds": 'var tax; class A { include "m"; }',
    "m.ds": "‸static function f() { return tax; }",
  });
  await editor.expectFindings([]);
  await editor.type("main.ds", 'class A { include "m"; }');
  await editor.expectFindings(["m.ds:1:30 undeclared-name"]);
  await editor.type("main.ds", 'var tax; class A { include "m"; } (');
  await editor.expectFindings(["main.ds:1:36 syntax"]);
  await editor.type("main.ds", "class A {}");
  await editor.expectFindings(["m.ds:1:8 syntax"]);
  await editor.close("main.ds");
  await editor.expectFindings([]);
});

test("a missing include is found once it is typed or saved, and findings go when their program is closed", async () => {
  const editor = await openEditor({ "main.ds": '‸include "new"; include "sub/other"; made();' });
  await editor.expectFindings(["main.ds:1:9 file-not-found", "main.ds:1:24 file-not-found"]);
  await editor.type("new.ds", "function made() {}");
  await editor.expectFindings(["main.ds:1:24 file-not-found"]);
  editor.project.write({ "sub/other.ds": "wrong();" });
  await editor.client.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  await editor.expectFindings(["sub/other.ds:1:1 undeclared-name"]);
  await editor.close("new.ds");
  await editor.close("main.ds");
  await editor.expectFindings([]);
});

test("a change on the disk shows after the next edit, in an editor that does not report it", async () => {
  const editor = await openEditor({ "main.ds": '‸include "b"; f();', "b.ds": "function f() {}" });
  await editor.expectFindings([]);
  editor.project.write({ "b.ds": "function g() {}" });
  await editor.type("main.ds", 'include "b";  f();');
  await editor.expectFindings(["main.ds:1:15 undeclared-name"]);
});

test("gtkds.config.json counts, saved or not", async () => {
  const editor = await openEditor({ "src/main.ds": '‸include "part";', "lib/part.ds": "" });
  await editor.expectFindings(["src/main.ds:1:9 file-not-found"]);
  await editor.type("gtkds.config.json", '{ ‸"includePath": ["lib"] }');
  await editor.expectFindings(["gtkds.config.json:1:3 bad-option"]);
  const [{ edit }] = await editor.ask("codeAction", { range: whole, context: { diagnostics: [] } });
  await editor.type("gtkds.config.json", editor.applied(edit)["gtkds.config.json"]);
  await editor.expectFindings([]);
  editor.project.write({ "gtkds.config.json": '{ "lang": "js" }' });
  await editor.close("gtkds.config.json");
  await editor.expectFindings(["src/main.ds:1:9 syntax"]);
});

test("a .js file is left alone unless a page, an include or the configuration makes it a script", async () => {
  const editor = await openEditor({ "main.ds": "‸", "old/a.js": "wrong();", "module.js": "wrong();" });
  await editor.type("old/a.js");
  await editor.type("module.js", "‸wrong();");
  await editor.type("gtkds.config.json", '{ "include": ["old/*.js"] }');
  await editor.expectFindings(["old/a.js:1:1 undeclared-name"]);
  expect(await editor.ask("rename", { newName: "x" })).toBeNull();
});

test.each([
  ["binary text", "\0\u0001\u0002PK\ufffd", "file-binary"],
  ["deep nesting", "[".repeat(100_000), "nesting-too-deep"],
  ["a cycle", 'include "main";', "include-cycle"],
  ["a binary include", 'include "image.ds";', "file-binary"],
  ["a huge include", 'include "huge.ds";', "file-too-large"],
  ["a folder", 'include "folder.ds";', "file-unreadable"],
  ["an unclosed comment", "var a; /* ", "syntax"],
])("%s gives a message, and every question an answer", async (_, text, code) => {
  const editor = await openEditor({
    "main.ds": `‸${text}`,
    "image.ds": Buffer.from([0xff, 0, 0xfe, 0x80]),
    "huge.ds": "",
    "folder.ds/a": "",
  });
  fs.truncateSync(editor.project.path("huge.ds"), 65 * 2 ** 20);
  await editor.client.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  await expect
    .poll(() => editor.diagnostics("main.ds")?.map((found) => found.code), { timeout: 20_000 })
    .toEqual([code]);
  for (const method of ["definition", "hover", "references", "completion", "documentSymbol"]) await editor.ask(method);
  await editor.type("main.ds", "wrong;");
  await editor.expectFindings(["main.ds:1:1 undeclared-name"]);
});

test("a chain that is longer than the stack is deep can be asked about, and is not renamed unseen", async () => {
  const editor = await openEditor({ "main.ds": `var o = { ‸n: 1 }; o${".n".repeat(50_000)};` });
  expect(await editor.places("definition")).toEqual(["main.ds:1:11"]);
  await expect(editor.rename("m")).rejects.toThrow("too large to follow");
});

test("a question about a file that is not open, or is no file, has an empty answer", async () => {
  const { client, uriOf } = await openEditor({});
  for (const uri of [uriOf("gone.ds"), "git:/a.ds?HEAD"]) {
    const params = { textDocument: { uri }, position: { line: 5, character: 5 } };
    expect(await client.sendRequest("textDocument/definition", params)).toEqual([]);
    expect(await client.sendRequest("textDocument/completion", params)).toEqual([]);
  }
});
