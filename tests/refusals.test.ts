// Each engine words its errors differently, so whether a write was refused is tested on several.
// tests/real-tools/refusals.test.ts adds the newest Node, and JavaScriptCore.

import { expect, test } from "vitest";
import { findProgram, lacks } from "./support/programs-on-path.ts";
import { createProject } from "./support/project.ts";
import { compileProgram } from "./support/realm.ts";
import { comparingModule, WRITES } from "./support/refusals.ts";

function outcomesUnder(command, before = "") {
  const { code } = compileProgram(WRITES, { lang: "js" });
  const { stdout, stderr } = createProject({ "main.mjs": before + comparingModule(code) }).shell(`${command} main.mjs`);
  expect(stderr).toBe("");
  return stdout.trim().split("\n\n");
}

test("V8 ignores the writes that it ignores in a script, and no others", () => {
  const [script, compiled] = outcomesUnder("node");
  expect(compiled).toBe(script);
});

test("so it does where nothing tells a proxy from an object, as in a browser", () => {
  const [script, compiled] = outcomesUnder("node", "delete process.getBuiltinModule;");
  expect(compiled).toBe(script);
});

test.skipIf(lacks(findProgram("gjs"), "gjs"))("so does SpiderMonkey", () => {
  const [script, compiled] = outcomesUnder("gjs -m");
  expect(compiled).toBe(script);
});
