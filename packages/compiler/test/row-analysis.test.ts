import { expect, test } from "vitest";
import { analyseJob, SourceFile } from "../src/index.ts";

const host = (files) => ({ readFile: (path) => files[path.slice(1)] });
const analyseRow = (scripts, files = {}) =>
  analyseJob({ path: "index.html", scripts, options: { lang: "js" }, host: host(files) });
const placesOf = ({ diagnostics }) =>
  diagnostics.list.map(({ code, file, line, column }) => [code, file, line, column]);

function stretch(file, code, rest) {
  const start = file.text.indexOf(code);
  return { file, start, end: start + code.length, ...rest };
}

test("names resolve across files, inline scripts and handlers, each at its own place", () => {
  const page = new SourceFile(
    "/index.html",
    "index.html",
    '<p onclick="let event; return go(n)">é\n<script>"use strict"; let n</script>',
  );
  const scripts = [
    { path: "a.js" },
    stretch(page, '"use strict"; let n'),
    stretch(page, "let event; return go(n)", { parameters: ["event"] }),
  ];
  const analysed = analyseRow(scripts, { "a.js": "function go() { return n; }" });
  expect(placesOf(analysed)).toEqual([]);
  expect(analysed.program.scripts.map(({ input }) => input)).toEqual(scripts);
  expect(analysed.program.roots.map(({ tree }) => tree.strict)).toEqual([false, true, false]);
  const uses = analysed.analysis.references
    .filter(({ use }) => use !== "initialize")
    .map(({ node, context: { inclusion }, binding }) => [
      inclusion.file.text.slice(node.start, node.end),
      inclusion.script.index,
      binding.inclusion.script.index,
    ]);
  expect(uses).toEqual([
    ["n", 0, 1],
    ["go", 2, 0],
    ["n", 2, 1],
  ]);
});

test("a stretch with escapes has the offsets of the file", () => {
  const page = new SourceFile("/index.html", "index.html", "<p onclick='a &amp;&amp; b'>");
  const decoded = { text: "a && b", offsets: [12, 13, 14, 19, 24, 25, 26] };
  const { analysis } = analyseRow([{ file: page, start: 12, end: 26, decoded, parameters: [] }]);
  expect(analysis.undeclared.map(({ node }) => page.text.slice(node.start, node.end))).toEqual(["a", "b"]);
});

test("a broken stretch and a missing file are reported in the page", () => {
  const page = new SourceFile("/index.html", "index.html", "<script src=gone.js></script>\n<script>if (a</script>)");
  const namedAt = { file: page, range: stretch(page, "gone.js") };
  const analysed = analyseRow([{ path: "gone.js", namedAt }, stretch(page, "if (a")]);
  expect(placesOf(analysed)).toEqual([
    ["file-not-found", "index.html", 1, 13],
    ["syntax", "index.html", 2, 14],
  ]);
  expect(analysed.program.missing).toContain("/gone.js");
});

test.each([
  [["let a", "let a"], [1]],
  [["var a", "class a {}"], [1]],
  [["const a = 1", "if (0) { var a; }"], [1]],
  [["{ function a() {} }", "let a"], [1]],
  [["let a", "{ function a() {} }"], [1]],
  [["var a; function b() {}", "function a() {} var b"], []],
  [["let a", "let b, a", "let b"], [1]],
])("of the row %j, the scripts %j are refused", (sources, expected) => {
  const analysed = analyseRow(sources.map((source, index) => ({ path: `${index}.js`, source })));
  expect([...analysed.analysis.refused.keys()].map(({ index }) => index)).toEqual(expected);
  expect(placesOf(analysed).map(([code]) => code)).toEqual(expected.map(() => "script-refused"));
});
