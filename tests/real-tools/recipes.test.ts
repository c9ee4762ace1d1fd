// Runs each recipe of `docs/builds.md`: the files that its section shows, and then its command.

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.ts";
import { install } from "./support/installed.ts";

const SECTIONS = fs.readFileSync(path.join(ROOT, "docs/builds.md"), "utf8").split(/^## /m);

const FILES = {
  "package.json": '{ "type": "module" }',
  "index.html": '<script type="module" src="/src/main.js"></script>',
  "src/main.js": 'import { Cart } from "./cart.ds"; console.log(new Cart().size);',
  "src/cart.ds": 'class Cart { include "size.ds"; }',
  "src/size.ds": "var size = 010;",
  "src/legacy/tax.js": "var rate = 024;",
  "cart.test.cjs": `const { Cart } = require("./src/cart.ds"); require("./src/legacy/tax.js");
    test("size", () => { expect(rate).toBe(20); process.stdout.write(new Cart().size + "\\n"); });`,
};

function projectWithRecipe(heading, packages) {
  const section = SECTIONS.find((text) => text.startsWith(`${heading}\n`));
  const shown = [...section.matchAll(/^```js (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]);
  const project = createProject({ ...FILES, ...Object.fromEntries(shown) });
  for (const name of packages) install(project, name);
  return { project, command: /^```sh\n(.*)/m.exec(section)[1].replace("npx ", "") };
}

test.each([
  ["Node", [], ""],
  ["Rollup", [], "node dist/main.js"],
  [
    "Vite and Vitest",
    [],
    "node --import 'data:text/javascript,globalThis.document={createElement:()=>({relList:{supports:()=>true}})}' dist/assets/index-*.js",
  ],
  ["esbuild", ["esbuild"], "node dist/main.js"],
  ["webpack", ["webpack", "webpack-cli"], "node dist/main.js"],
  ["Rspack", ["@rspack/core", "@rspack/cli"], "node dist/main.js"],
  ["Jest", ["jest"], ""],
])("the recipe for %s works", (heading, packages, runOutput) => {
  const { project, command } = projectWithRecipe(heading, packages);
  const first = project.shell(command);
  expect(first.status, first.stdout + first.stderr).toBe(0);
  expect((runOutput ? project.shell(runOutput) : first).stdout).toBe("8\n");
});

test("each adapter fits its tool's own types, by import and by require", () => {
  const project = createProject({
    "use.mts": `import type * as esbuild from "esbuild"; import type * as rspack from "@rspack/core";
      import type * as vite from "vite"; import type * as webpack from "webpack";
      import forEsbuild from "gtkds/esbuild"; import forRspack from "gtkds/rspack";
      import forVite from "gtkds/vite"; import forWebpack from "gtkds/webpack";
      export const all: [esbuild.BuildOptions, rspack.Configuration, vite.UserConfig, webpack.Configuration] = [
        { plugins: [forEsbuild()] }, { plugins: [forRspack()] }, { plugins: [forVite()] }, { plugins: [forWebpack()] },
      ];`,
    "use.cts": `import gtkds = require("gtkds/webpack");
      export const config: import("webpack").Configuration = { plugins: [gtkds({ lang: "js" })] };
      // @ts-expect-error
      gtkds({ lang: "python" });`,
  });
  for (const name of ["esbuild", "webpack", "@rspack/core"]) install(project, name);
  const { stdout } = project
    .link("vite")
    .shell("tsc --strict --noEmit --skipLibCheck --module nodenext use.mts use.cts");
  expect(stdout).toBe("");
});

test.each([
  ["vite", "vite4", 'import { build } from "vite"; await build({ plugins: [gtkds()] });', "Vite 5 or later"],
  ["esbuild", "esbuild17", 'import { build } from "esbuild"; await build({ plugins: [gtkds()] });', "this is 0.17."],
])("an old %s is told that it is too old", (name, folder, use, message) => {
  const project = createProject({ "build.mjs": `import gtkds from "gtkds/${name}"; ${use}` });
  install(project, name, folder);
  expect(project.node("build.mjs")).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
