import { expect, test } from "vitest";
import { codeFrame, declarationsPath, formatDiagnostic, pathAsUrl } from "../src/index.ts";
import { mergeOptions } from "../src/options.ts";

test("the first options win, and come first in lists", () => {
  const merged = mergeOptions(
    { exact: false, lang: undefined, prefix: ["a"] },
    { exact: true, lang: "js", prefix: ["b"] },
  );
  expect(merged).toEqual({ exact: false, lang: "js", prefix: ["a", "b"] });
});

test("a frame's marks stand under tabs and wide letters", () => {
  expect(codeFrame(7, { text: "\t漢 = x", start: 5, length: 1 }).split("\n")).toEqual([
    "  7 |     漢 = x",
    "    |          ^",
  ]);
});

test("a message has colour only on request, and its text cannot steer the terminal", () => {
  const diagnostic = {
    severity: "error",
    code: "syntax",
    message: "\x1b[2J",
    file: "a\nb",
    line: 1,
    column: 2,
    notes: [],
  };
  expect(formatDiagnostic(diagnostic)).toBe("a\\u000ab:1:2: error: \\u001b[2J");
  expect(formatDiagnostic(diagnostic, { color: true })).toContain("\x1b[31merror:");
});

test("names of outputs", () => {
  expect(["a.mjs", "a.cjs", "a.js", "a"].map(declarationsPath)).toEqual(["a.d.mts", "a.d.cts", "a.d.ts", "a.d.ts"]);
  expect(pathAsUrl("c:/é #1?/100%.ds")).toBe("c%3A/é %231%3F/100%25.ds");
});
