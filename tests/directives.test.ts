import { compileFile } from "gtkds";
import { describe, expect, test } from "vitest";
import { memoryHost } from "./support/realm.ts";
import { createRowRealm } from "./support/rows.ts";

/** The first file is the entry. A `@` stands for a statement that logs the file's name. */
function build(given, options) {
  const files = Object.fromEntries(
    Object.entries(given).map(([name, text]) => [name, text.replace(/@(?!\w)/g, `log("${name}")`)]),
  );
  return compileFile(Object.keys(files)[0], { lang: "js", directives: true, host: memoryHost(files), ...options });
}

async function run(files, options) {
  const { lines } = await createRowRealm().load(build(files, options).code);
  return lines.join(" ").replaceAll('"', "");
}

function messagesOf(files, options) {
  let diagnostics: { file: string; line: number; column: number; severity: string; message: string }[];
  try {
    ({ diagnostics } = build(files, options));
  } catch (error) {
    if (!error.diagnostics) throw error;
    ({ diagnostics } = error);
  }
  return diagnostics.map(
    ({ file, line, column, severity, message }) => `${file}:${line}:${column}: ${severity}: ${message}`,
  );
}

describe("Sprockets", () => {
  test.each([
    [
      "a file comes once, after what it requires",
      { "m.js": "//= require a\n//= require b\n@", "a.js": "//= require b\n@", "b.js": "@" },
      "b.js a.js m.js",
    ],
    [
      "a cycle is no error",
      { "m.js": "//= require a\n@", "a.js": "//= require b\n@", "b.js": "//= require a\n@" },
      "a.js b.js m.js",
    ],
    [
      "every spelling of a comment counts, but only in the header",
      {
        "m.js":
          "\n// =require \"a\"\n/* A block.\n *= require 'b c'\n */\n\n/*= require d.js */\n//= depend_on x\n//= requires y\n// require z\n@\n//= require never",
        "a.js": "@",
        "b c.js": "@",
        "d.js": "@",
      },
      "a.js b c.js d.js m.js",
    ],
    [
      "a tree is sorted by path, without hidden files, other kinds and the manifest",
      {
        "m.js": "//= require_tree .\n@",
        "a/z.js": "@",
        "a.js": "@",
        "a-b.js": "@",
        "B.js": "@",
        "a_.js": "@",
        ".h.js": "@",
        "x.css": "@",
        "n.js~": "@",
        ".d/e.js": "@",
      },
      "B.js a-b.js a.js a/z.js a_.js m.js",
    ],
    [
      "a directory is not searched deeply",
      { "m.js": "//= require_self\n//= require_directory ./d\n@", "d/a.js": "@", "d/e/b.js": "@" },
      "m.js d/a.js",
    ],
    [
      "a stub takes out all that it requires",
      {
        "m.js": "//= require a\n//= require b\n//= require c\n//= stub a\n@",
        "a.js": "//= require b\n@",
        "b.js": "@",
        "c.js": "//= stub m\n@",
      },
      "c.js m.js",
    ],
    [
      "a plain name is on the load path, and not beside the file",
      { "m.js": "//= require d/a\n", "d/a.js": "//= require b\n//= require ./b\n", "b.js": "@", "d/b.js": "@" },
      "b.js d/b.js",
    ],
    [
      "a name may be a folder with an index, or a package",
      {
        "m.js": "//= require d\n//= require p\n//= require p/dist/p\n//= require q.min",
        "d/index.js": "//= require_tree .\n@",
        "d/a.js": "@",
        "node_modules/p/package.json": '{ "main": "dist/p.js" }',
        "node_modules/p/dist/p.js": "@",
        "q.min.js": "@",
      },
      "d/a.js d/index.js node_modules/p/dist/p.js q.min.js",
    ],
    [
      "the files are one script: hoisted together, and ended by a throw",
      {
        "m.js": "//= require a\n//= require b\n@",
        "a.js": "log(later())",
        "b.js": "(function () { throw 1 })()\nfunction later() { return 2 }",
      },
      "2 uncaught 1",
    ],
    [
      "a later file cannot make itself strict",
      { "m.js": '//= require a\n"use strict"; made = 010; log(made)', "a.js": "@" },
      "a.js 8",
    ],
    [
      "the first file makes all strict",
      { "m.js": "//= require a\nmade = 1", "a.js": '"use strict";' },
      "uncaught ReferenceError",
    ],
  ])("%s", async (_, files, expected) => expect(await run(files)).toBe(expected));

  test.each([
    ["require gone", "cannot find 'gone'"],
    ["stub gone", "cannot find 'gone'"],
    ["require", "'require' takes one path"],
    ["require a // why", "'require a // why' takes one path"],
    ['require "a', "'require \"a' has a quote that is not closed"],
    ["require /a", "'require /a' cannot take an absolute path"],
    ["require_tree d", "'require_tree d' needs a path that starts with './' or '../'"],
    ["require_directory ./a.js", "'require_directory ./a.js' names no folder"],
    ["require d/c", "'require d/c' takes 'd/c.js.coffee', which must be made into plain JavaScript first"],
    ["require_tree ./d", "'require_tree ./d' takes 'd/c.js.coffee', which must be made into plain JavaScript first"],
    ["stub ./m", "'stub ./m' leaves nothing, not even the manifest"],
    ["require_self", "'require_self' may stand only once in a file"],
  ])("'%s' is an error at its place", (directive, message) => {
    const files = { "m.js": `//= require_self\n//= ${directive}`, "a.js": "", "d/c.js.coffee": "" };
    expect(messagesOf(files)).toEqual([`m.js:2:5: error: ${message}`]);
  });

  test("a manifest cannot leave the root", () => {
    const files = { "app/m.js": "//= require ../secret", "secret.js": "" };
    expect(messagesOf(files, { root: "app" })).toEqual([
      "app/m.js:1:5: error: 'secret.js' is outside the root folder 'app'",
    ]);
  });
});

describe("ExtendScript", () => {
  test.each([{}, { lang: "gtkds" }])("an include is the file's text at that place, with %j", async (options) => {
    const files = {
      "m.jsx": [
        "#target photoshop",
        '#targetengine "session"',
        "var a = 1",
        "#include lib\\paths.jsxinc",
        "function f(local) {",
        "  //@include 'inner.jsx';",
        "}",
        'if (!a)\n  // @include "late.jsx" // why',
        'f(2); var text = `\n#include "no"\n`; /*\n//@include "no"\n*/ // @include http://*',
        "#include 'late.jsx'",
      ].join("\n"),
      "lib/paths.jsxinc": '#includepath "x;../more"\n@',
      "inner.jsx": "log(local); return",
      "more/late.jsx": "@",
    };
    expect(await run(files, options)).toBe("lib/paths.jsxinc 2 more/late.jsx");
  });

  test("a private name is no directive", async () => {
    expect(
      await run({ "m.jsx": "#target a\nclass A {\n#target = 1; m() { return this.#target }\n}\nlog(new A().m())" }),
    ).toBe("1");
  });

  test("a missing file and a cycle are errors at their places", () => {
    expect(messagesOf({ "m.jsx": '#include "gone.jsx"\n//@include m.jsx' })).toEqual([
      "m.jsx:1:10: error: cannot find 'gone.jsx'",
      "m.jsx:2:12: error: include cycle: m.jsx → m.jsx",
    ]);
  });
});

describe.each([{}, { scope: "module" }, { lang: "gtkds" }])("importScripts, with %j", (options) => {
  test.each([
    [
      "each is a script of its own, which starts at the call",
      {
        "w/m.js":
          '"use strict"; const K = 1; log(typeof f, g()); importScripts("lib/a.js?v=1", `b%20c.js`); log(f(), g(), L, v); function g() { return 2 }',
        "w/lib/a.js":
          'let L = K + 010; var v = 3; function f() { return 4 } function g() { return 5 } self.importScripts("./d.js")',
        "w/b c.js": "L++; @",
        "w/d.js": "@",
      },
      "undefined 2 w/d.js w/b c.js 4 5 10 3",
    ],
    [
      "what one throws goes to the importer, whose blocks it does not see",
      {
        "m.js":
          'var n = 1; try { let n = 2; importScripts("a.js", "b.js") } catch (error) { log(error) } if (!n) importScripts("c.js"); log(typeof c)',
        "a.js": "throw n",
        "b.js": "@",
        "c.js": "const c = 1",
      },
      "1 undefined",
    ],
    [
      "a second import runs it again",
      { "m.js": 'importScripts("a.js", "a.js", "b.js", "b.js"); @', "a.js": "@", "b.js": "let b" },
      "a.js a.js uncaught SyntaxError",
    ],
  ])("%s", async (_, files, expected) => expect(await run(files, options)).toBe(expected));
});

test("an importScripts that cannot be followed is reported", () => {
  const lines = [
    'importScripts("gone.js")',
    'importScripts("m.js")',
    'importScripts("https://example.com/a.js")',
    "importScripts(name)",
    'function f() { importScripts("m.js") }',
  ];
  expect(messagesOf({ "m.js": lines.join("\n") }).map((message) => message.replace(/ is not followed.*/, ""))).toEqual([
    "m.js:1:15: error: cannot find 'gone.js'",
    "m.js:2:15: error: include cycle: m.js → m.js",
    `m.js:3:1: warning: '${lines[2]}'`,
    `m.js:4:1: warning: '${lines[3]}'`,
    `m.js:5:16: warning: 'importScripts("m.js")'`,
  ]);
});

test("without the option, each directive draws a warning, and the rest of the script is kept", async () => {
  const files = { "m.js": '//= require a\n#include "b"\n//@include "c"\nif (0) importScripts("d")\n@' };
  expect(messagesOf(files, { directives: false })).toEqual(
    [
      "1:5: warning: 'require a'",
      `2:1: warning: '#include "b"'`,
      `3:1: warning: '//@include "c"'`,
      `4:8: warning: 'importScripts("d")'`,
    ].map((start) => `m.js:${start} is not followed: that needs --directives`),
  );
  expect(await run(files, { directives: false })).toBe("m.js");
});
