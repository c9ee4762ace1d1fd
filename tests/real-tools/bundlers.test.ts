import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { createProject } from "../support/project.ts";
import { BUNDLERS, WEBPACKS } from "./support/bundlers.ts";

const CLASSIC = { lang: "js", include: "**/node_modules/old/**" };

async function buildAndRun(bundler, files, job = {}) {
  const project = createProject(files);
  expect((await bundler.build(project, job)).error).toBeUndefined();
  return { project, ...project.node("--enable-source-maps", "dist/main.mjs") };
}

describe.each(Object.entries(BUNDLERS))("%s", (_, bundler) => {
  test("maps reach into included files, and the runtime is there once", async () => {
    const { project, stderr } = await buildAndRun(bundler, {
      "main.js": 'import { A } from "./a.ds"; import { B } from "./b/b.ds"; new A().go(new B());',
      "a.ds": "class A { function go(b) { b.fail(this.go); } }",
      "b/b.ds": 'class B { include "fail here.ds"; }',
      "b/fail here.ds": '\nfunction fail() { this.fail; throw new Error("here"); }',
    });
    expect(stderr).toMatch(/Error: here\n.*b\/fail(?: |%20)here\.ds:2:\d+\)?\n.*a\.ds:1:\d+/);
    expect(project.read("dist/main.mjs").match(/\(.gtkds.\)/g)).toHaveLength(1);
  });

  test("errors and warnings arrive with their place", async () => {
    const project = createProject({
      "main.js": 'import "./a.ds";',
      "a.ds": 'class A { include "part.ds"; }',
      "part.ds": "\n var all = [];",
    });
    expect((await bundler.build(project, {})).warnings).toEqual([expect.stringMatching(/part\.ds:2:6.*is shared/)]);
    project.write({ "part.ds": "\n\nvar = 1;" });
    expect((await bundler.build(project, {})).error).toMatch(/part\.ds:3:5/);
  });

  test("watch mode recovers from each kind of break, and follows every file", async () => {
    const project = createProject({ "main.js": 'import "./a.ds";', "a.ds": "var = 1;", "package.json": "{}" });
    const latest = await bundler.watch(project, {});
    const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });
    const edit = async (files, check) => {
      // A watcher is ready a moment after its build has ended.
      await new Promise((resolve) => setTimeout(resolve, 700));
      project.write(files);
      await soon(check);
    };
    const hasBuilt = (word) => () => {
      expect(latest().error).toBeUndefined();
      expect(project.read("dist/main.mjs")).toContain(word);
    };
    await soon(() => expect(latest().error).toContain("a.ds:1:5"));
    await edit({ "a.ds": 'console.log("mended");' }, hasBuilt("mended"));
    await edit({ "a.ds": 'include "lib/part";' }, () => expect(latest().error).toContain("cannot find"));
    await edit({ "lib/part.js": 'console.log("appeared");' }, hasBuilt("appeared"));
    await edit({ "lib/part.js": "\n}" }, () => expect(latest().error).toContain("part.js:2:1"));
    await edit({ "lib/part.js": 'console.log("edited");' }, hasBuilt("edited"));
    await edit({ "lib/part.ds": 'console.log("preferred");' }, hasBuilt("preferred"));
    project.write({ "first.ds": 'console.log("configured");' });
    await edit({ "gtkds.config.json": '{ "prefix": ["first.ds"] }' }, hasBuilt("configured"));
    project.write({ "tree/a.js": 'console.log("listed");', "gtkds.config.json": '{ "directives": true }' });
    await edit({ "a.ds": "//= require_tree ./tree" }, hasBuilt("listed"));
    await edit({ "tree/b.js": 'console.log("added");' }, hasBuilt("added"));
  });

  test("a classic library sees no module system, and its data is left alone", async () => {
    const { stdout, stderr } = await buildAndRun(
      bundler,
      {
        "main.js": 'import Old from "old"; import words from "old/words.json"; console.log(Old.mode, words.hello);',
        "node_modules/old/package.json": "{}",
        "node_modules/old/words.json": '{ "hello": "hej", "bye": "hej da" }',
        "node_modules/old/index.js": `(function (root, make) {
          if (typeof define === "function" && define.amd) define(["not-installed"], make);
          else if (typeof module === "object") module.exports = make(require("not-installed"));
          else root.Old = make();
        })(this, function () { return { mode: 0644 }; });`,
      },
      { uses: [{}, CLASSIC] },
    );
    expect(stderr + stdout).toBe("420 hej\n");
  });

  test("a script runs though its package says that it has no effects", async () => {
    const { stdout } = await buildAndRun(bundler, {
      "package.json": '{ "sideEffects": ["main.js"] }',
      "main.js": 'import "./a.ds";',
      "a.ds": 'console.log("ran");',
    });
    expect(stdout).toBe("ran\n");
  });

  test.each(["node_modules/old", "vendor"])("CommonJS in %s behaves as under Node", async (folder) => {
    const files = {
      "main.js": `import old from "./${folder}/index.js"; console.log(old.seen, old.late(), old.optional, order.join());`,
      [`${folder}/package.json`]: "{}",
      [`${folder}/index.js`]: `order = ["index"];
        this.early = 010;
        exports.seen = require("./cycle").seen + require("./data.json").mark;
        exports.late = function () { return require("./late"); };
        try { exports.optional = require("not-installed"); } catch (error) { exports.optional = "none"; }
        order.push("end");
        if (order) return;
        order.push("never");`,
      [`${folder}/data.json`]: '{ "mark": "!" }',
      [`${folder}/cycle.js`]:
        'order.push("cycle"); var package = require("./index"); with (package) exports.seen = early + "/" + typeof late;',
      [`${folder}/late.js`]: 'order.push("late"); module.exports = (function () { return this === globalThis; })();',
    };
    const { project, stdout } = await buildAndRun(bundler, files, {
      uses: [{ lang: "commonjs", include: `**/${folder}/**` }],
    });
    project.write({ "oracle.mjs": files["main.js"] });
    expect(stdout).toBe("8/undefined! true none index,cycle,end,late\n");
    expect(project.node("oracle.mjs").stdout).toBe(stdout);
  });

  test("a licence stays, though the statement behind it does not", async () => {
    const files = {
      "main.js": 'import "./a.ds";',
      "a.ds": "/*! Gauge, MIT licence */\n;(function (root) { console.log(arguments); })(1);",
    };
    const { project } = await buildAndRun(bundler, files);
    // webpack moves it into a file beside the bundle.
    const written = project.list("dist").filter((name) => !name.endsWith(".map"));
    expect(written.map((name) => project.read(`dist/${name}`)).join()).toContain("Gauge, MIT licence");
  });

  test("with dts, a script that is an entry gets its declarations", async () => {
    const project = createProject({ "a.ds": "var n = 1;" });
    await bundler.build(project, { entries: { main: "a.ds" }, uses: [{ dts: true }] });
    expect(project.read("dist/main.d.mts")).toContain("n: number");
  });
});

test.each(Object.keys(WEBPACKS))("the cache of %s on disk covers included files and options", async (name) => {
  const project = createProject({
    "main.js": 'import "./a.ds";',
    "a.ds": 'include "b.ds";',
    "b.ds": "console.log(1, {}.x);",
  });
  const onDisk = { type: "persistent", storage: { type: "filesystem", directory: project.path("cache") } };
  const config = {
    "Rspack 1": { cache: true, experiments: { cache: onDisk } },
    "Rspack 2": { cache: onDisk },
  }[name] ?? { cache: { type: "filesystem", cacheDirectory: project.path("cache") } };
  // A cache does not trust a file that is as new as the build.
  for (const file of project.list()) fs.utimesSync(project.path(file), 1e9, 1e9);
  const build = async (options) => {
    const { stats } = await BUNDLERS[name].build(project, { config, uses: [options] });
    const { stdout, stderr } = project.node("dist/main.mjs");
    return { stdout, warns: stderr !== "", stats };
  };
  expect(await build({})).toMatchObject({ stdout: "1 undefined\n", warns: true });
  expect(project.list("cache")).not.toEqual([]);
  expect(await build({ warnings: "off" })).toMatchObject({ stdout: "1 undefined\n", warns: false });
  project.write({ "b.ds": "console.log(2);" });
  expect(await build({ warnings: "off" })).toMatchObject({ stdout: "2\n" });
});
