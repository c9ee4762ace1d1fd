import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject, ROOT } from "./support/project.ts";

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
const INSTALL = "npm install --prefer-offline --no-audit --no-fund --loglevel=error";

function emptyProject() {
  const project = createProject(USE);
  fs.rmSync(project.path("../node_modules"), { recursive: true });
  return project;
}

function expectItToWork(project) {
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

test("the packed package is well formed, and works once installed", () => {
  const project = emptyProject();
  // From a copy, as packing in place would build again under the other tests.
  project.shell(
    `mkdir ../copy && cp -r ${["dist", "jest.js", "config.schema.json", "package.json", "README.md", "LICENSE"].map((name) => JSON.stringify(`${ROOT}/${name}`)).join(" ")} ../copy`,
  );
  const packed = project.shell(
    "cd ../copy && npm pkg delete scripts && npm pack --loglevel=error && publint --strict *.tgz && attw --profile esm-only *.tgz && attw *.tgz --profile node16 --entrypoints webpack rspack",
  );
  expect(packed.status, packed.stdout + packed.stderr).toBe(0);
  expect(project.shell(`${INSTALL} ../copy/*.tgz`).status).toBe(0);
  expectItToWork(project);

  project.write({
    "use.mts":
      'import { compile, type Options } from "gtkds"; import plugin from "gtkds/rollup"; import { onWarning } from "gtkds/runtime"; import "gtkds/register"; import "gtkds/esbuild"; import "gtkds/webpack"; import "gtkds/jest";\nconst options: Options = { lang: "js" }; onWarning(({ line }) => line + compile("", options).code.length); plugin({ include: /a/ });',
  });
  expect(project.shell("tsc --strict --noEmit --module nodenext --target es2022 --lib esnext use.mts")).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test("installed from a git URL, it builds itself and works", { timeout: 400_000 }, () => {
  const project = emptyProject();
  const sources = [
    "packages",
    "build",
    "scripts",
    "package.json",
    "package-lock.json",
    "rollup.config.mjs",
    "tsconfig.json",
    ".gitignore",
  ];
  const commit =
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm copy";
  project.shell(
    `mkdir ../copy && cp -r ${sources.map((name) => JSON.stringify(`${ROOT}/${name}`)).join(" ")} ../copy && cd ../copy && ${commit}`,
  );
  const installed = project.shell(`${INSTALL} "git+file://${project.path("../copy")}"`, { timeout: 360_000 });
  expect(installed.status, installed.stderr).toBe(0);
  expectItToWork(project);
});
