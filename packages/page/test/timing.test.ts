import { describe, expect, test } from "vitest";
import { compilePage } from "../src/index.ts";
import { hostOf } from "./support.ts";

/** Each part is a script, or markup if it starts with `<`. */
function compiled(parts, { format = "es", head = "<meta charset=utf-8>", files = {} } = {}) {
  const text = parts.map((part) => (part.startsWith("<") ? part : `<script>${part}</script>`)).join("\n");
  const host = hostOf({ "index.html": `${head}<body>${text}`, "a.js": "var a;", ...files });
  return compilePage({ path: "/site/index.html", options: { lang: "js" }, host }, { format });
}

/** The lines of the tags that stay classic. */
function staying(parts, settings) {
  const { page, classic } = compiled(parts, settings).scripts;
  return classic.map(({ tag }) => page.file.locate(tag.range.start).line);
}

describe("a script stays classic, with those before it, if it", () => {
  test.each([
    'document.write("x")',
    'window.jQuery || window.document["writeln"]("x")',
    'with (document) write("x")',
    '(function (w, d) { d.write("x"); })(window, document)',
    '(function (w) { var n = w.document; n.write("x"); })(this)',
    'function out(target) { target.write("x"); } out(document)',
    'document.write.call(document, "x")',
    `eval("document.write('x')")`,
    '["x"].forEach(function (text) { document.write(text); })',
    '(function (factory) { factory(); })(function () { document.write("x"); })',
    'var all = { one: function () { document.write("x"); } }; for (var key in all) all[key]()',
    'function unnamed() { document.write("x"); } window["un" + "named"]()',
    "(function () { var doc = document; if (frame) doc = frame.contentDocument; doc.write(1); })()",
    "(function () { var d = frame.contentDocument; while (more()) { d.write(1); d = document; } })()",
    'function tags() { return document.getElementsByTagName("script"); } var all = tags(), me = all[all.length - 1]',
    "var { currentScript } = document",
    'var { write } = document; write.call(document, "x")',
    'eval(unescape("%64%6f"))',
    "var me = document.scripts[document.scripts.length - 1]",
    'var me = $("script").last()',
    `var me = document.querySelector('script[src*="me"]')`,
    'document.addEventListener("readystatechange", function () {})',
  ])("has %s", (code) => {
    expect(staying(["1", code, "3"]).slice(0, 2)).toEqual([1, 2]);
  });

  test.each([
    ["by its name", "function out() { document.write(1); }", "out()"],
    ["as a method", "var lib = { out: function () { document.write(1); } }", "lib.out()"],
    ["through another function", "function out() { document.write(1); } function go() { out(); }", "go()"],
    ["under another name", "(function () { function out() { document.write(1); } window.go = out; })()", "go()"],
    ["through a bound copy", "var say = document.write.bind(document)", "say(1)", [1, 2, 3, 4]],
    ["through a property", "var app = { d: document }", "app.d.write(1)"],
    ["by a string", "var lib = {}; lib.out = function () { document.write(1); }", 'lib["out"]()'],
  ])("calls a library that writes %s", (_, library, call, lines = [1, 2, 3]) => {
    expect(staying([library, "2", call, "4"])).toEqual(lines);
  });

  test.each(["window.onload = go", "onload = go", 'addEventListener("load", go)', 'on(window, "load", go)'])(
    "has %s ahead of the body's onload",
    (code) => {
      const head = `<script>${code}</script>\n<script>image.onload = go</script>\n<body onload="go()">`;
      expect(staying([code], { head })).toEqual([1]);
    },
  );

  test.each(["document.head.appendChild(style)", 'document.getElementsByTagName("head")[0].append(style)'])(
    "has %s ahead of a style sheet",
    (code) => expect(staying([code, "<style></style>", code])).toEqual([1]),
  );

  test("adds a style sheet to the head, but not if it adds only a script", () => {
    const adding = (name) =>
      `(function () { var added = document.createElement("${name}"); document.head.appendChild(added); })()`;
    expect(staying([adding("link"), "<style></style>"])).toEqual([1]);
    expect(staying([adding("script"), "<style></style>"])).toEqual([]);
  });

  test("may be needed by an earlier listener as the document turns interactive", () => {
    const listener = (state) => `document.onreadystatechange = () => document.readyState === "${state}" && start()`;
    expect(staying([listener("interactive"), "function start() {}"])).toEqual([1, 2]);
    expect(staying([listener("complete"), "function start() {}"])).toEqual([1]);
  });

  test("may call a writer that was handed to other code", () => {
    expect(staying(["register(function () { document.write(1); })", "runAll()"])).toEqual([1, 2]);
  });

  test.each([
    "document.body.appendChild(box)",
    'var count = document.querySelectorAll("p").length',
    'function start() { return document.getElementById("later"); } start()',
    '$("p").hide()',
    "var first = document.forms[0]",
    'customElements.define("x-box", Box)',
    'addEventListener("error", report, true)',
  ])("has %s, and more of the page follows", (code) => {
    expect(staying(["1", code, "<p id=later>text</p>", "4"])).toEqual([1, 2]);
    expect(staying(["<p id=later>text</p>", code])).toEqual([]);
  });

  test.each([
    '<script src=a.js integrity="sha256-x"></script>',
    "<script src=a.js onload=go()></script>",
    "<svg><script>1</script></svg>",
  ])("is %s", (tag) => {
    expect(staying(["1", tag, "3"])).toEqual([1, 2]);
  });
});

test.each([
  '<script src="https://host/lib.js"></script>',
  '<script async src="//host/lib.js"></script>',
  '<script async type=module src="m.js"></script>',
  '<img src=x onerror="failed()">',
  "<iframe src=inner.html></iframe>",
  '<iframe srcdoc="<body onload=parent.failed()>"></iframe>',
])("the scripts before %s stay classic", (markup) => {
  const parts = ["function failed() {}", markup, "3"];
  expect(staying(parts)).toEqual([1]);
  expect(compiled(parts).diagnostics).toMatchObject([{ code: "script-stays-classic", line: 2 }]);
  expect(staying(parts, { format: "iife" })).toEqual([]);
});

test.each([
  "// document.write(1)",
  'var advice = "never use document.write"',
  "function spare() { document.write(1); }",
  "var lib = { spare: function () { helper(); } }; function helper() { document.write(1); }",
  'var frame = {}; var doc = frame.contentWindow.document; doc.write("x")',
  'var popup = window.open(); popup.document.write("x")',
  'stream.write("x")',
  "var { write } = stream",
  'addEventListener("error", report)',
  "(function () { var t = document; known || (t = frame.contentDocument, t.write(1)); })()",
  "(function () { var doc = document; if (frame) { doc = frame.contentDocument; doc.write(1); } })()",
  '(function (d, t) { d.getElementsByTagName(t)[0].before(made); })(document, "script")',
  "document.write = function () {}",
  'var first = document.getElementsByTagName("script")[0]; first.parentNode.insertBefore(made, first)',
  `$('script[type="text/x-handlebars"]')`,
  "request.onreadystatechange = function () {}",
  '<img src=x onerror="this.hidden = true">',
  '<script defer src="https://host/lib.js"></script>',
  "<script src=a.js data-unread=1></script>",
])("nothing stays classic for %s", (part) => {
  expect(compiled(["var hidden", part, "3"]).diagnostics).toEqual([]);
  expect(staying(["var hidden", part, "3"])).toEqual([]);
});

test("a deferred script that needs its tag holds no other back", () => {
  const files = { "b.js": "document.currentScript" };
  expect(staying(["1", "<script defer src=b.js></script>", "3"], { files })).toEqual([2]);
});

test("text that is not ASCII stays classic only where the page does not say how it is read", () => {
  expect(staying(['"é"', "// é"], { head: "" })).toEqual([1]);
  expect(staying(["<script src=b.js></script>"], { head: "", files: { "b.js": Buffer.from('\ufeff"é"') } })).toEqual(
    [],
  );
  expect(staying(['"é"'])).toEqual([]);
});

test("a script that the page's policy blocks is not made to run", () => {
  const head = `<meta http-equiv=Content-Security-Policy content="default-src 'self'">`;
  expect(staying(["1", "<script src=a.js></script>"], { head })).toEqual([1]);
});

test("a script that leaves a promise job ends its module", () => {
  const { runs } = compiled(["1", "Promise.resolve().then(go)", "3", "function later() { p.then(go); }", "5"]).scripts;
  expect(runs.map(({ tags }) => tags.length)).toEqual([2, 3]);
});
