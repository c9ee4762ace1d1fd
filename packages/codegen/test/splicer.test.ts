import { SourceFile } from "@gtkds/core-parser";
import { decode } from "@jridgewell/sourcemap-codec";
import { expect, test } from "vitest";
import { assemble } from "../src/assemble.ts";
import { Layer } from "../src/marks.ts";
import { Splicer } from "../src/splicer.ts";

function spliced(text, edits, id = 0, tokenStarts = []) {
  const splicer = new Splicer(text);
  for (const edit of edits) edit(splicer);
  const tree = { start: 0, end: text.length, omittedSemicolons: [], tokenStarts };
  const inclusion = { id, file: new SourceFile("", `${id}.js`, text), tree };
  return { inclusion, ...splicer.finish(inclusion, false, true) };
}

const splice = (text, edits) => spliced(text, edits).pieces[0].code;

test("wraps nest by range and then by layer, in whatever order they come", () => {
  const edits = [
    (out) => out.wrap({ start: 0, end: 3 }, "whole(", ")", Layer.own),
    (out) => out.wrap({ start: 0, end: 1 }, "[", "]", Layer.operand),
    (out) => out.wrap({ start: 0, end: 1 }, "<", ">", Layer.own),
    (out) => out.replace(2, 3, "B"),
  ];
  expect(splice("a+b", edits)).toBe("whole([<a>]+B)\n");
  expect(splice("a+b", edits.toReversed())).toBe("whole([<a>]+B)\n");
});

test("an edit inside a replaced range is dropped, and words stay apart", () => {
  expect(splice("return(a)in b", [(out) => out.replace(7, 8, "x"), (out) => out.replace(6, 9, "y")])).toBe(
    "return y in b\n",
  );
});

test("a replacement may span lines, among thousands of edits", () => {
  const inserts = Array.from({ length: 5000 }, (_, line) => (out) => out.insert(25_000 + 5 * line, "+"));
  expect(splice("line\n".repeat(10_000), [(out) => out.replace(5, 25_000, "-"), ...inserts])).toBe(
    `line\n-${"+line\n".repeat(5000)}`,
  );
});

test("the map follows edits, and goes into an included file and out again", () => {
  const far = " ".repeat(900);
  const inner = spliced(`\n'\u2028'${far}c`, [], 1, [1, 904]);
  const edits = [
    (out) => out.replace(0, 1, "first"),
    (out) => out.include({ start: 3, end: 7 }, inner.inclusion, "{", "}"),
    (out) => out.insert(8, "(\n+"),
  ];
  const outer = spliced("a;\ngap; b", edits, 0, [0, 3, 8]);
  const frame = { prologue: "//\n", prologueLines: 1, epilogue: "" };
  const { code, map } = assemble([outer.inclusion], [outer, inner], frame);
  expect(code).toBe(`//\nfirst;\n{\n\n'\u2028'${far}c\n} (\n+b\n`);
  expect(decode(map.mappings).map((line) => line.join(" "))).toEqual([
    "",
    "0,0,0,0 5,0,0,1",
    "0,0,1,0",
    "",
    "0,1,1,0",
    "0,1,2,0 901,1,2,901",
    "1,0,1,4",
    "1,0,1,5",
    "",
  ]);
});
