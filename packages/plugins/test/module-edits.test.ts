import vm from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { minify } from "terser";
import { expect, test } from "vitest";
import { compileProgram, createRealm, runAsScript } from "../../../tests/support/realm.ts";
import { CLASSIC_SCRIPTS } from "../../../tests/support/samples.ts";
import { withGuards } from "../src/core/guards/index.ts";
import { withoutModuleSyntax } from "../src/core/without-module-syntax.ts";
import { withOwnCoverage } from "../src/jest/own-coverage.ts";

const ALL_HAZARDS = { renames: "all", dropsStrictMode: true };
const afterEveryEdit = (output) =>
  withoutModuleSyntax(withOwnCoverage(withGuards(output, ALL_HAZARDS)), "{ export() {} }");

async function linesOf(code) {
  const realm = createRealm();
  try {
    vm.runInContext(code, realm.context);
  } catch (error) {
    realm.fail(error);
  }
  await new Promise(setImmediate);
  return realm.lines;
}

test.each(Object.entries(CLASSIC_SCRIPTS))("%s does the same after every edit for a tool", async (_, source) => {
  const { code } = afterEveryEdit(compileProgram(source, { lang: "js", warnings: "all" }));
  expect(await linesOf(code)).toEqual((await runAsScript(source)).lines);
});

test("the map still leads into an included file", () => {
  const files = { "main.ds": 'include "b.ds";', "b.ds": "\nvar f = function () { return f.a.b; }; f = 4242;" };
  const { code, map } = afterEveryEdit(compileProgram(files));
  const before = code.slice(0, code.indexOf("4242")).split("\n");
  const place = originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1).length });
  expect(place).toMatchObject({ source: "b.ds", line: 2, column: 43 });
});

test("every name that a program can see outlasts a minifier", async () => {
  const source = `(function () {
    log(early.name); function early() {}
    var bound = function () {}, arrow = () => {}, both = function inner() {}, late; late = class {};
    class Box {} class Own { static name = "own"; }
    log(bound.name, arrow.name, both.name, late.name, Box.name, Own.name, ((given = () => {}) => given.name)());
    log(new function Made() {}().constructor.name, { key: function () {} }.key.name);
  })();`;
  const { code } = withGuards(compileProgram(source, { lang: "js" }), { renames: "all" });
  const { lines } = await createRealm().load((await minify(code, { module: true })).code);
  expect(lines).toEqual((await runAsScript(source)).lines);
});

test("a function that is only called costs nothing", () => {
  const output = { code: "(function run() { function a() {} var b = () => {}; a(); b(); })();", map: null };
  expect(withGuards(output, { renames: "all" }).code).toBe(output.code);
});
