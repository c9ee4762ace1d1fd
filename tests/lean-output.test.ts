// The output leaves out a guard, a test of `this` or a class helper where it is not needed. These programs only seem not to need one.

import { expect, test } from "vitest";
import { runAsScript, runCompiled } from "./support/realm.ts";

const detached = (body) => `function P() {} P.prototype.go = function () { ${body} }; var go = P.prototype.go;`;
const COUNT = `${detached("return this.items.length;")} log(go());`;

test.each([
  `globalThis.items = [1]; ${COUNT}`,
  `this.items = [1]; ${COUNT}`,
  `(function (w) { w.items = [1]; })(this); ${COUNT}`,
  `function List() { this.items = [1]; } List(); ${COUNT}`,
  `Object.assign(this, { location: { hash: "#a" } }); ${detached("return this.location.hash;")} log(go());`,
  `Object.assign(this, { process: { pid: 7 } }); ${detached("return this.process.pid;")} log(go());`,
  `(function (S) { S.prototype.kind = function () { this.charAt(0); return typeof this; }; })(String); log("a".kind());`,
  "var o = {}; this.o = Math; o.PI = 1; log(o.PI);",
  "var o = {}; function replace() { globalThis.o = 'text'; } replace(); o.x = 1; log(o.x);",
])("runs as a script does: %s", async (source) => {
  expect((await runCompiled(source, { lang: "js" })).lines).toEqual((await runAsScript(source)).lines);
});

test.each([
  "var alias = n; alias.A = Map; class n.B extend n.A { var b; }",
  "for (var i = 0; i < 2; i++) { class n.B extend n.A { var b; } n.A = Map; }",
])("a base may have become a native class: %s", async (rest) => {
  const { lines } = await runCompiled(`var n = {}; class n.A { var a; } ${rest} log(new n.B().size);`);
  expect(lines).toEqual(["0"]);
});

test("a function that the program adds to Math may give undefined", async () => {
  const { warnings } = await runCompiled("Math.nothing = function () {}; var y = Math.nothing(); log(y);");
  expect(warnings).toEqual([expect.stringContaining("'y' is undefined")]);
});
