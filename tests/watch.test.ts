import { expect, test, vi } from "vitest";
import { CLI, createProject } from "./support/project.ts";

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** Starts a watching build. `preload` is a module that changes what the system does for it. */
function watching(project, words, preload) {
  if (preload)
    project.write({
      "preload.mjs": `import fs from "node:fs";\n${preload}\n(await import("node:module")).syncBuiltinESMExports();`,
    });
  const child = project.start(
    ...(preload ? ["--import", "./preload.mjs"] : []),
    CLI,
    "build",
    ...words,
    "-o",
    "out.mjs",
    "--watch",
  );
  return {
    says: (text) => until(() => expect(child.output).toContain(text)),
    builds: (text) => until(() => expect(project.read("out.mjs")).toContain(text)),
    child,
  };
}

test("an entry script is awaited, also under its short name and behind a link", async () => {
  const project = createProject();
  const { says, builds } = watching(project, ["main", "--bundle"]);
  await says("the build failed");
  project.shell("echo 'var first;' > one.ds; echo 'var second;' > two.ds; ln -s one.ds main.ds");
  await builds("first");
  project.shell("ln -sf two.ds main.ds");
  await builds("second");
  project.shell("ln -sf three.ds main.ds");
  await says("cannot find");
  project.write({ "three.ds": "var third;" });
  await builds("third");
});

test("a missing import is awaited under each name that would do, and as a package", async () => {
  const project = createProject({
    "main.ds": 'import { a } from "./lib"; import { b } from "@shop/late"; println(a, b);',
  });
  const { says, builds } = watching(project, ["main.ds", "--bundle"]);
  await says("the build failed");
  project.write({
    "lib/index.js": 'export const a = "from a folder";',
    "node_modules/@shop/late/package.json": '{ "main": "dist/late.js" }',
  });
  await says("watching 2 files");
  project.write({ "node_modules/@shop/late/dist/late.js": 'export const b = "from a package";' });
  await builds("from a package");
});

test("a file that appears after the build has looked for it, and before anything watches, is seen", async () => {
  const project = createProject({ "main.ds": 'include "lib/part.ds";' });
  const appears = `const { watch } = fs;
    fs.watch = (...given) => {
      if (!fs.existsSync("lib")) fs.mkdirSync("lib"), fs.writeFileSync("lib/part.ds", "var here;");
      return watch(...given);
    };`;
  await watching(project, ["main.ds"], appears).builds("here");
});

test("with no watchers left it says so once, and goes on by polling", async () => {
  const project = createProject({ "main.ds": "var first;" });
  const full = 'fs.watch = () => { throw Object.assign(new Error("full"), { code: "ENOSPC" }); };';
  const { says, builds, child } = watching(project, ["main.ds"], full);
  await says("watching 1 file");
  project.write({ "main.ds": 'include "lib/part.ds";' });
  await says("the build failed");
  project.write({ "lib/part.ds": "var second;" });
  await builds("second");
  expect(child.output.match(/warning: the system has no file watchers left/g)).toHaveLength(1);
});

test("a row is built again when any script changes, or a manifest's tree gains one", async () => {
  const project = createProject({ "a.js": "var first;", "app/all.js": "//= require_tree ." });
  const { builds } = watching(project, ["a.js", "app/all.js", "--lang", "js", "--directives"]);
  await builds("first");
  project.write({ "a.js": "var second;" });
  await builds("second");
  project.write({ "app/deep/one.js": "var third;" });
  await builds("third");
  project.write({ "app/deep/two.js": "var fourth;" });
  await builds("fourth");
});
