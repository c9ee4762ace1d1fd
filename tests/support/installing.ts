import fs from "node:fs";
import { expect } from "vitest";
import { createProject } from "./project.ts";

const USE = {
  "package.json": "{}",
  "main.ds": "class A { var n = 7; }\nunittest { assert(new A().n == 7); }\nprintln(new A().n);",
  "load.mjs": 'import "./main.ds";',
  "api.mjs":
    'import { compile } from "gtkds"; import plugin from "gtkds/rollup"; import { onWarning } from "gtkds/runtime"; console.log(compile("var a").map.version, plugin().name, typeof onWarning);',
  // None of the tools is installed here.
  "adapters.cjs": `require("gtkds/webpack")(); require("gtkds/rspack")();
    for (const name of ["vite", "esbuild", "jest"]) import("gtkds/" + name);`,
};
export const INSTALL = "npm install --prefer-offline --no-audit --no-fund --loglevel=error";

/** A project that has not installed gtkds yet. */
export function emptyProject() {
  const project = createProject(USE);
  fs.rmSync(project.path("../node_modules"), { recursive: true });
  return project;
}

export function expectItToWork(project) {
  const commands = [
    "gtkds main",
    "gtkds check main",
    "gtkds build main --bundle -o out.mjs --dts",
    "gtkds test main --coverage > /dev/null",
  ];
  const line = [
    ...commands.map((command) => `node_modules/.bin/${command}`),
    "node out.mjs",
    "node --import gtkds/register load.mjs",
    "node api.mjs",
    "node adapters.cjs",
  ].join(" && ");
  expect(project.shell(line)).toEqual({ status: 0, stdout: "7\n7\n7\n3 gtkds function\n", stderr: "" });
}
