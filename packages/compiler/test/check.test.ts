import { expect, test } from "vitest";
import { analyseForCheck } from "../src/check.ts";
import { understand } from "../src/pipeline.ts";

test.each([
  ["class A { var a, a; var list = []; override function f() { super(); } async function A() {} }", 5],
  ["var a; export { a as b, a as b, gone };", 2],
  ["let a; let a; class A { override var b; }", 1],
])("a check finds the errors of a build without lowering %s", (source, count) => {
  const job = { path: "main.ds", source, options: {} };
  const { list } = analyseForCheck(job).diagnostics;
  expect(list).toHaveLength(count);
  expect(list).toEqual(understand(job).diagnostics.list);
});
