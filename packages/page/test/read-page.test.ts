import { analyseJob } from "@gtkds/compiler";
import { Diagnostics } from "@gtkds/core-parser";
import { describe, expect, test } from "vitest";
import { addressOf, editPage, inRunningOrder, listFolder, readPage, rowJob, scriptTagText } from "../src/index.ts";
import { hostOf, pageOf } from "./support.ts";

const latin1 = (text) => Buffer.from(text, "latin1");

describe("script tags", () => {
  test("are found as a browser finds them, in the order in which they run", () => {
    const page = pageOf(`<!-- <script src=comment.js></script> --><SCRIPT DEFER SRC=late.js></SCRIPT>
      <script async src=any.js></script><script type=module src=m.js></script><script nomodule src=old.js></script>
      <script type="text/template">x</script><script language=vbscript>x</script><script src=""></script>
      <template><script src=t.js></script></template><noscript><script src=n.js></script></noscript>
      <textarea><script src=text.js></script></textarea><script for=button event=onclick>x</script>
      <script defer language=JavaScript1.2>inline</script><script src=//host/lib.js></script><script>cut short`);
    expect(inRunningOrder(page).map(({ kind, timing, path }) => [kind, timing, path])).toEqual([
      ["nomodule", "blocking", "/site/old.js"],
      ["classic", "blocking", undefined],
      ["remote", "blocking", undefined],
      ["classic", "defer", "/site/late.js"],
      ["module", "defer", "/site/m.js"],
      ["classic", "async", "/site/any.js"],
    ]);
  });

  test.each([
    ['<script src=" js\\a%20b.js?v=1#x "></script>', "/site/js/a b.js"],
    ['<script src="/../../a.js"></script>', "/site/a.js"],
    ['<script src="../a&amp;b.js"></script>', "/a&b.js"],
    ['<base href="app/main.html"><script src="a.js"></script>', "/site/app/a.js"],
    ['<script src="a.js"></script><base href="app/">', "/site/a.js"],
    ['<base href="https://host/"><script src="a.js"></script>', undefined],
  ])("%s names %s", (text, path) => expect(pageOf(text).tags[0].path).toBe(path));
});

test("a handler's names resolve across the row, at the page's own columns", () => {
  const page =
    pageOf(`<form><input name=amount><button only=x onclick="ok &amp;&amp; add(&quot;a&quot;, amount, value, lost)">
<a href="JavaScript:show(%22a%22,gone)"></a><script>var ok; function add() {} function show() {}</script>`);
  const job = rowJob(page, { path: page.file.path, options: { lang: "js" } }, { handlers: true });
  const found = analyseJob(job).analysis.undeclared.map(({ node }) => page.file.text.slice(node.start, node.end));
  expect(found).toEqual(["lost", "gone"]);
});

test("a script is read in the encoding of its tag or its page, as a browser reads it", () => {
  const page = pageOf('<meta charset=latin1><script src=a.js></script><script src=b.js charset="utf-8"></script>', {
    "a.js": Buffer.from('"é"'),
    "b.js": Buffer.from('"é"'),
  });
  const { program } = analyseJob(rowJob(page, { path: page.file.path, options: {} }, { handlers: false }));
  expect(program.roots.map(({ file }) => file.text)).toEqual(['"Ã©"', '"é"']);
});

describe("an edit leaves every other byte", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["broken UTF-8 and mixed line ends", latin1, "\xef\xbb\xbf<P>\xff\xc3\xa9\xe2\x82\r\n\r", "\r\n\xf0\x1a"],
    ["Shift JIS", latin1, "<meta charset=shift_jis>\x83\x5c\x95\x5c<b>", "\x81"],
    ["ISO-2022-JP", latin1, '<meta charset=iso-2022-jp>\x1b$B<"<>\x1b(B', "<p>"],
    ["UTF-16", utf16, "\ufeff<p>\u3c3c\u{1f600}\r\n", "\u3e3c"],
    ["UTF-16 big-endian", (text) => utf16(text).swap16(), "\ufeff\u3c00<p>", ""],
  ])("in %s", (_, bytes, before, after) => {
    const page = pageOf(bytes(`${before}<ScRiPt\r\nsrc=a.js></sCrIpT >${after}`));
    const edited = editPage(page, [{ range: page.tags[0].range, text: "<hr>" }]);
    expect(Buffer.from(edited)).toEqual(bytes(`${before}<hr>${after}`));
  });
});

test("an address that is written into a page stays text", () => {
  const path = `/site/a:"><img src=x> &amp; é#?%.js`;
  const text = scriptTagText({ src: addressOf(path, "/site"), nonce: '"><b>' });
  const [tag] = pageOf(text).tags;
  expect([tag.path, tag.attributes.get("nonce").value, tag.range.end]).toEqual([path, '"><b>', text.length]);
});

test("a page that is missing is reported", () => {
  const diagnostics = new Diagnostics();
  expect(readPage({ path: "gone.html", options: {}, host: hostOf({}) }, diagnostics)).toBeUndefined();
  expect(diagnostics.list).toMatchObject([{ code: "file-not-found", file: "gone.html" }]);
});

test("a folder's listing leaves out packages, the output and hidden names", () => {
  const names = ["a.css", "img/b.png", "img/.DS_Store", ".git/config", "lib/node_modules/c.js", "dist/old.js"];
  const host = hostOf(Object.fromEntries(names.map((name) => [name, ""])));
  expect(listFolder(host, "/site", { output: "/site/dist" }).files).toEqual(["/site/a.css", "/site/img/b.png"]);
});
