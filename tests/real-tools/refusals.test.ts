import { expect, test } from "vitest";
import { createProject } from "../support/project.ts";
import { compileProgram } from "../support/realm.ts";
import { comparingModule, WRITES } from "../support/refusals.ts";
import { condaBin } from "./support/conda.ts";

test.each([
  ["nodejs=26", "node"],
  ["bun", "bun"],
])("%s ignores the writes that it ignores in a script, and no others", (spec, command) => {
  const project = createProject({ "main.mjs": comparingModule(compileProgram(WRITES, { lang: "js" }).code) });
  const { stdout, stderr } = project.shell(`'${condaBin(spec)}/${command}' main.mjs`);
  expect(stderr).toBe("");
  const [script, compiled] = stdout.trim().split("\n\n");
  expect(compiled).toBe(script);
});
