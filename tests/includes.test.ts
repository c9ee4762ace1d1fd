import { expect, test } from "vitest";
import { compileProgram, errorsOf, runCompiled } from "./support/realm.ts";

const STRICTNESS = "log((function () { return !this })());";

test.each([
  ["declarations hoist", 'log(f(), v); include "a.ds";', "var v = 1; function f() { return 2 }", ["2 undefined"]],
  ["it runs each time", 'for (var i = 0; i < 2; i++) include "a.ds"\ninclude "a"', "log(i)", ["0", "1", "2"]],
  ["a branch holds the whole file", 'if (0) include "a.ds"; else log("else")', "log(1); log(2) // end", ['"else"']],
  ["its end ends its last statement", 'include "a.ds";\n(function () { log(2) })()', "var x = log", ["2"]],
  [
    "names resolve at each place",
    'var x = 1; include "a"; (function (x) { include "a" })(2); with ({ x: 3 }) include "a"',
    "log(x)",
    ["1", "2", "3"],
  ],
  [
    "return, break and yield",
    'function* g() { out: for (;;) { include "a" } log("after") } log([...g()])',
    "yield 1; break out",
    ['"after"', "[1]"],
  ],
  [
    "among members, with super",
    'class A { function m() { return 1 } } class B extend A { include "a" } log(new B().m())',
    "function m() { return super.m() + 1 }",
    ["2"],
  ],
  [
    "a strict file leaves the rest non-strict",
    `function f(a = 0) { include "a"; ${STRICTNESS} } f()`,
    `"use strict"; ${STRICTNESS}`,
    ["true", "false"],
  ],
  [
    "a file is as strict as its place",
    'include "a"; (function () { "use strict"; include "a" })()',
    STRICTNESS,
    ["false", "true"],
  ],
  ["elsewhere it is a name", 'var include = log; include("a"); include\n"a"', "log('included')", ['"a"']],
])("%s", async (_, main, included, expected) => {
  expect((await runCompiled({ "main.ds": main, "a.ds": included })).lines).toEqual(expected);
});

test("prefix files come first, and do not share their strictness", async () => {
  const files = { "main.ds": STRICTNESS, "a.ds": `"use strict"; ${STRICTNESS}`, "b.js": "log('b')" };
  expect((await runCompiled(files, { prefix: ["a.ds", "b"] })).lines).toEqual(["true", '"b"', "false"]);
});

test("the search order is own folder, -L folders, entry folder, node_modules", () => {
  const candidates = ["sub/x.ds", "sub/x.js", "one/x.ds", "two/x.ds", "x.ds", "node_modules/x.js"];
  const found = candidates.map((_, taken) => {
    const files = {
      "main.ds": 'include "sub\\\\a";',
      "sub/a.ds": 'include "x";',
      ...Object.fromEntries(candidates.slice(taken).map((name) => [name, ""])),
    };
    return compileProgram(files, { includePaths: ["one", "two"] }).files.at(-1);
  });
  expect(found).toEqual(candidates.map((name) => `/${name}`));
});

test("every broken file is reported, once", () => {
  const files = {
    "main.ds": 'include "a"; include "a"; include "lst.ds"; include "c";',
    "a.ds": "\nvar = 1",
    "list.ds": "",
    "c.ds": 'include "main";',
  };
  expect(errorsOf(files)).toEqual([
    "a.ds:2:5: unexpected '='",
    "main.ds:1:35: cannot find 'lst.ds'",
    "c.ds:1:9: include cycle: main.ds → c.ds → main.ds",
  ]);
});

test.each([
  ['include "a"; include "a";', "let once;", "a.ds:1:5: 'once' has already been declared"],
  ["include a.ds;", "", "main.ds:1:9: the path of an include must be in quotes"],
  ['include "a";', "return;", "a.ds:1:1: 'return' outside of function"],
  ['{ include "a"; }', 'import "m";', "a.ds:1:1: 'import' is valid only at top level"],
  ['include "a"; }', "{", "main.ds:1:14: unexpected '}'"],
])("%s with %s is refused", (main, included, message) => {
  expect(errorsOf({ "main.ds": main, "a.ds": included })).toEqual([message]);
});

test("there is no cap of 255 files or 65,535 lines", async () => {
  const names = Array.from({ length: 300 }, (_, n) => `f${n}.ds`);
  const files = { ...Object.fromEntries(names.map((name) => [name, ""])), "f299.ds": `${"\n".repeat(70_000)}nothing` };
  const { warnings } = await runCompiled({ ...files, "main.ds": names.map((name) => `include "${name}";`).join("") });
  expect(warnings).toEqual(["f299.ds:70001:1: warning: 'nothing' is not declared"]);
});
