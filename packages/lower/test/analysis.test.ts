import { understand } from "@gtkds/compiler";
import { expect, test } from "vitest";

const study = (source, options = {}) =>
  understand({ path: "/a.ds", source, options, host: { readFile: () => undefined } });

test.each([
  ["var x; function f(x) { return x }", "parameter"],
  ["function f() { return x; { var x } }", "var"],
  ["var x; { let x; x }", "let"],
  ["try {} catch (x) { x }", "catch"],
  ["(function x() { x })", "own-name"],
  ["{ function x() {} } x", "var"],
  ["{ function x() {} x }", "block-function"],
  ["'use strict'; { function x() {} } x", undefined],
  ["function f(a = x) { var x }", undefined],
])("in %s, x is bound as %s", (source, kind) => {
  const { references } = study(source).analysis;
  expect(references.findLast(({ node, use }) => node.name === "x" && use === "value").binding?.kind).toBe(kind);
});

test.each([
  ["function f(a, b) { 'use strict'; return this.a = arguments[0] + b }", { exact: true, warnings: "off" }],
  ["var o = { m: function () { return this.a } }; function f() { return f.apply(o, arguments) }", { warnings: "off" }],
  ["function f() { var n = 0; for (var i = 0; i < 9; i++) n += i; return n + f() }", { warnings: "on" }],
])("%s needs no rewrite with %o", (source, options) => {
  expect(study(source, options).plan.rewrites).toEqual([[]]);
});
