import { SourceFile } from "@gtkds/core-parser";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { expect, test } from "vitest";
import { MappingsJoiner } from "../src/join-mappings.ts";
import { Layer } from "../src/marks.ts";
import { Splicer } from "../src/splicer.ts";

function splice(text, edits) {
  const splicer = new Splicer(text);
  for (const edit of edits) edit(splicer);
  const inclusion = { file: new SourceFile("", "", text), tree: { omittedSemicolons: [], tokenStarts: [] } };
  return splicer
    .finish(inclusion, false, false)
    .map(({ code }) => code)
    .join("");
}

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

test("a replacement may span the place where a stretch would end", () => {
  const text = "line\n".repeat(10_000);
  expect(splice(text, [(out) => out.replace(5, 40_002, "-"), (out) => out.insert(45_000, "+")])).toBe(
    `line\n-${text.slice(40_002, 45_000)}+${text.slice(45_000)}`,
  );
});

test("joined mappings keep each part's source and lines", () => {
  const joiner = new MappingsJoiner();
  joiner.add(
    encode([
      [
        [0, 0, 0, 0],
        [4, 0, 0, 900],
      ],
      [],
    ]),
    0,
    { line: 0, column: 0 },
  );
  joiner.add(encode([[], [[2, 0, 1, 3]], []]), 1, { line: 70, column: 0 });
  expect(decode(joiner.text)).toEqual([
    [
      [0, 0, 0, 0],
      [4, 0, 0, 900],
    ],
    [],
    [[2, 1, 71, 3]],
    [],
  ]);
});
