import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../../../tests/support/project.ts";
import { configSchema, readConfig } from "../src/config-file.ts";

function configOf(text) {
  const project = createProject({ "gtkds.config.json": text });
  return { project, ...readConfig(project.path("src/main.ds")) };
}

test("the schema is that of the table of options", async () => {
  await expect(`${JSON.stringify(configSchema(), null, 2)}\n`).toMatchFileSnapshot("../../../config.schema.json");
});

test.each([
  ["", {}],
  [" \r\n", {}],
  ["// Nothing yet.", {}],
  ["\ufeff/* a */ { /* b */ } // c", {}],
  ['{ "exports": ["a", /* "b", */ "c",], // why\r\n "exact": true, }', { exports: ["a", "c"], exact: true }],
  ['{ "$schema": "https://example.com/*/a.json", "lang": "gtkds", "lang": "js" }', { lang: "js" }],
])("%j opens", (text, options) => {
  expect(configOf(text)).toEqual(expect.objectContaining({ options, diagnostics: [] }));
});

test.each([
  ['// a\n{ /* b */ "lang": "java" }', "2:19: 'lang' must be 'gtkds', 'js' or 'commonjs', not 'java'"],
  ["{ /* open", "1:3: invalid configuration: unexpected end of comment"],
  ["{,}", "1:2: invalid configuration: value expected"],
  ["// a\nnull", "2:1: invalid configuration: it must be a JSON object"],
  ['{ "__proto__": { "lang": "js" } }', "1:3: unknown option '__proto__'"],
  ["[".repeat(100_000), "1:1: invalid configuration: it is nested too deeply"],
])("wrong configuration %# is refused at its place", (text, expected) => {
  const { options, diagnostics } = configOf(text);
  expect(diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`)).toEqual([expected]);
  expect(options).toEqual({});
});

// This list stands for the files that people have. Add to it, and change nothing in it.
const FIRST_RELEASE = {
  lang: ["gtkds", "js"],
  scope: ["module", "global"],
  warnings: ["off", "on", "all", "error"],
  exact: [true, false],
  inherit: ["copy", "chain"],
  includePaths: [[], ["/lib", "/more"]],
  prefix: [[], ["/first.ds"]],
  exports: [[], ["Made", "$é"]],
  root: ["/"],
  encoding: ["koi8-r", "Shift_JIS"],
  runtime: ["inline", "import"],
  sourceMap: [true, false, "inline"],
  dts: [true, false],
  trace: [true, false, [], ["*.ds"]],
  include: ["**/*.ds", [], ["a/**", "b/**"]],
  exclude: ["old/**", ["old/**"]],
};

test.each([0, 1, 2, 3])("a file of the first release with value %i of every option opens whole", (index) => {
  const stored = Object.fromEntries(
    Object.entries(FIRST_RELEASE).map(([name, values]) => [name, values[index % values.length]]),
  );
  const { options, include, exclude, diagnostics } = configOf(JSON.stringify({ $schema: "", ...stored }));
  expect(diagnostics).toEqual([]);
  expect({ ...options, include, exclude }).toEqual(stored);
});

test("the file is read once, and again after each change", async () => {
  const project = createProject({ "gtkds.config.json": '{ "warnings": "off" }' });
  const warnings = (script = "src/main.ds") => readConfig(project.path(script)).options.warnings;
  const reads = vi.spyOn(fs, "readFileSync");
  onTestFinished(() => reads.mockRestore());
  await pause(50);
  expect(["a.ds", "b.ds", "src/deep/c.ds"].map(warnings)).toEqual(["off", "off", "off"]);
  expect(reads.mock.calls.filter(([path]) => String(path).endsWith("gtkds.config.json"))).toHaveLength(1);

  // These have one size, and come too quickly for the file's times to tell them apart.
  for (const level of ["all", "off", "all"]) {
    project.write({ "gtkds.config.json": `{ "warnings": "${level}" }` });
    expect(warnings()).toBe(level);
  }
  project.write({ "src/gtkds.config.json": '{ "warnings": "error" }' });
  expect(warnings()).toBe("error");
  fs.rmSync(project.path("src/gtkds.config.json"));
  expect(warnings()).toBe("all");
});
