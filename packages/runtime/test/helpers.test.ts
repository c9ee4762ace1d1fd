import { expect, test } from "vitest";
import { nearest, showValue } from "../src/index.ts";

test.each([
  ["totl", "total"],
  ["Lsit", "List"],
  ["TOTAL", "total"],
  ["x", undefined],
  ["elephant", undefined],
])("the name nearest to %s is %s", (name, expected) => {
  expect(nearest(name, ["y", "List", "total"])).toBe(expected);
});

test.each([
  [-0, "-0"],
  ["a\nb", '"a\\nb"'],
  [[1, [2], { a: 3 }, 4, 5, 6, 7], "[1, […], {…}, 4, 5, … 2 more]"],
  [Object.defineProperty({}, "a", { get: Date, enumerable: true }), "{ a: [accessor] }"],
  [new RangeError("far"), "RangeError: far"],
  [new Proxy({}, {}), "[proxy]"],
  [Object.create(null), "{}"],
])("value %# is shown as $1", (value, expected) => {
  expect(showValue(value)).toBe(expected);
});
