// earlier-release/program.mjs is what release 0.1.0 made of program.ds, with `--exact --runtime import`, and output.txt is
// what it printed on the runtime of that release. Neither may ever be written anew.

import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";

test("a module that an earlier release compiled runs on today's runtime", () => {
  const project = createProject().copy("tests/earlier-release");
  expect(project.shell("node program.mjs 2>&1").stdout).toBe(project.read("output.txt"));
});

test("its source still does the same", () => {
  const project = createProject().copy("tests/earlier-release");
  expect(project.shell("gtkds run --exact program.ds 2>&1").stdout).toBe(project.read("output.txt"));
});
