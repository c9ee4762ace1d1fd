import { expect, test } from "vitest";
import { createProject } from "../support/project.ts";
import { install } from "./support/installed.ts";

/** `run` gives Jest's own report, and what it wrote. */
function jestProject(config, files) {
  const project = createProject({
    ...files,
    "package.json": JSON.stringify({ jest: { cacheDirectory: "../cache", ...config } }),
  });
  for (const name of ["jest", "jest-environment-jsdom"]) install(project, name);
  const run = (words = "", env = "") => {
    const { status, stdout, stderr } = project.shell(`${env} jest --runInBand --no-color ${words}`);
    return { status, text: stdout + stderr };
  };
  return { project, run };
}

function expectToPass({ status, text }, count) {
  expect(text).toContain(`Tests:       ${count} passed, ${count} total`);
  expect(status).toBe(0);
}

const DIALECT = { transform: { "\\.ds$": "gtkds/jest" }, moduleFileExtensions: ["js", "json", "ds"] };

test("scripts import each other and CommonJS, with live names and cycles", () => {
  const { run } = jestProject(DIALECT, {
    "a.ds": `import { count, bump, self } from "./b.ds"; import * as all from "./b.ds"; import path, { join } from "path";
      export * from "./b.ds"; export { count as again }; export default function () {}
      function early() { return "early"; }
      var module = "own", seen = []
      bump()
      seen.push(count, { count }.count, all.count, eval("count"), self() === globalThis, path.join === join, typeof require);
      (function (count) { seen.push(count); })("inner");
      function later() { return import("./b.ds"); }`,
    "b.ds": `import { early } from "./a.ds";
      var count = 0, fromCycle = early(); function bump() { count++; } function self() { return this; }`,
    "a.test.js": `const a = require("./a.ds");
      test("links", async () => {
        expect(a.seen).toEqual([1, 1, 1, 1, true, true, "undefined", "inner"]);
        a.bump();
        expect([a.again, a.count, a.fromCycle, a.module, a.default.name]).toEqual([2, 2, "early", "own", "default"]);
        expect(await a.later()).toBe(require("./b.ds"));
      });`,
    "mocked.test.js": `jest.mock("./b.ds", () => ({ count: 7, bump() {}, self() {} }));
      test("mocks", () => expect(require("./a.ds").again).toBe(7));`,
  });
  expectToPass(run(), 2);
});

test("a stack, an error and a warning each have their place, and an edit to an included file is seen", () => {
  const { project, run } = jestProject(
    { ...DIALECT, dependencyExtractor: "gtkds/jest" },
    {
      "a.ds": 'class A { include "lib/part.ds"; }',
      "lib/part.ds": 'var all = [];\nfunction go() { throw new Error("here"); }',
      "a.test.js": 'const { A } = require("./a.ds"); test("goes", () => new A().go());',
    },
  );
  const { text } = run();
  expect(text).toMatch(/go \(lib\/part\.ds:2:23\)/);
  expect(text).toContain("lib/part.ds:1:5: warning:");
  project.write({ "lib/part.ds": "\n\nvar = 1;" });
  expect(run().text).toContain("lib/part.ds:3:5: error:");
  project.write({ "lib/part.ds": "function go() {}" });
  expectToPass(run("--findRelatedTests lib/part.ds"), 1);
});

test.each(["babel", "v8"])("coverage by %s counts the lines of each source file", (provider) => {
  const { project, run } = jestProject(DIALECT, {
    "a.ds": 'include "part.ds";\nvar result = used({ a: { b: 1 } });\n',
    "part.ds": "function used(o) {\n  if (o.a.b)\n    return 1;\n  return 2;\n}\nfunction unused(o) {\n  o.x = 3;\n}\n",
    "a.test.js": 'test("uses", () => expect(require("./a.ds").result).toBe(1));',
  });
  expectToPass(run(`--coverage --coverageProvider ${provider} --coverageReporters lcovonly`), 1);
  const records = project.read("coverage/lcov.info").split("end_of_record").slice(0, -1);
  expect(records.map((record) => /SF:(.*)/.exec(record)[1])).toEqual(["a.ds", "part.ds"]);
  const missed = (record) => [...record.matchAll(/^DA:(\d+),0$/gm)].map(([, line]) => Number(line));
  expect(records.map(missed)).toEqual([[], provider === "babel" ? [4, 7] : [4, 5, 6, 7, 8]]);
  // The compiler's own checks and functions are not the user's to cover.
  if (provider === "babel") expect(records[1]).toMatch(/FNF:2\n[\s\S]*BRF:2\n/);
});

test.each(["node", "jsdom"])("global scripts are tested unchanged under %s", (testEnvironment) => {
  const { run } = jestProject(
    { testEnvironment, transform: { "\\.js$": ["gtkds/jest", { lang: "js" }] }, setupFiles: ["./base.js"] },
    {
      "base.js": "var App = { mode: 0644 };\nfunction twice(n) { return 2 * n; }\nlet unit = 'px';",
      "widget.js": `with (App) total = twice(mode);
      (function (root) { if (typeof module === "object") module.exports = {}; else root.Widget = { self: function () { return this; } }; })(this);`,
      "widget.test.js": `const { Widget: exported } = require("./widget.js");
      test("globals", () => {
        expect([total, App.mode, exported === Widget, (0, Widget.self)() === globalThis]).toEqual([840, 420, true, true]);
        const spy = jest.spyOn(globalThis, "twice").mockReturnValue(5);
        jest.isolateModules(() => require("./widget.js"));
        expect([total, spy.mock.calls]).toEqual([5, [[420]]]);
      });`,
    },
  );
  expectToPass(run(), 1);
});

test("CommonJS stays CommonJS, also under coverage, where Jest would parse it as strict", () => {
  const { run } = jestProject(
    { transform: { "old/.*\\.js$": ["gtkds/jest", { lang: "commonjs" }] } },
    {
      "old/index.js":
        'with (require("./part")) exports.mode = mode;\nif (module.parent !== 1) return;\nexports.mode = 0;',
      "old/part.js": "this.mode = 0644;",
      "a.test.js": 'test("mode", () => expect(require("./old").mode).toBe(420));',
    },
  );
  expectToPass(run("--coverage"), 1);
});

test("under Jest's ES modules a script stays one, and a test may be written in the dialect", () => {
  const { run } = jestProject(
    { ...DIALECT, extensionsToTreatAsEsm: [".ds"], testMatch: ["**/*.test.ds"] },
    {
      "a.ds": "class A { var n = 010; }",
      "a.test.ds": 'import { A } from "./a.ds"; test("n", function () { expect(new A().n).toBe(8); });',
    },
  );
  expectToPass(run("", "NODE_OPTIONS=--experimental-vm-modules"), 1);
});
