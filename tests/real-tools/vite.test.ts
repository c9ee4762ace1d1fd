// The dev server, pre-bundling, workers and SSR of each Vite. `bundlers.test.ts` has its build.

import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import gtkds from "../../dist/vite.js";
import { findProgram } from "../support/programs-on-path.ts";
import { createProject } from "../support/project.ts";
import { VITES } from "./support/bundlers.ts";

const LOOPBACK = { host: "127.0.0.1", port: 0 };
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });
const pageWith = (tags) => `<!doctype html><link rel="icon" href="data:,">${tags}`;

const LIBRARIES = {
  "package.json": '{ "type": "module" }',
  "node_modules/old/package.json": '{ "name": "old", "main": "index.js" }',
  "node_modules/old/index.js": "var Old = { n: 010, get: function () { with (this) return n; } };",
  "node_modules/old/extra.js": "var extra = 011, more = 1;",
  "node_modules/old/old.css": "body { color: rgb(1, 2, 3); }",
  "node_modules/old/job.js": "postMessage(010 + 2);",
  "node_modules/common/package.json": '{ "name": "common" }',
  "node_modules/common/index.js": 'with (require("./part")) exports.mode = mode;',
  "node_modules/common/part.js": "this.mode = 0644;",
};
const plugins = () => [
  gtkds(),
  gtkds({ lang: "js", include: ["**/node_modules/old/**", "**/legacy/**"] }),
  gtkds({ lang: "commonjs", include: ["**/node_modules/common/**", "**/vendor/**"] }),
];

let browser = null;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  browser = await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
});
afterAll(() => browser.close());

/** `logged` gathers what the page logs, and what it throws. */
async function open(server) {
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  const logged = [];
  page.on("pageerror", (error) => logged.push(error.message));
  page.on("console", (message) => message.type() === "log" && logged.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  return { page, logged };
}

describe.each(Object.entries(VITES))("%s", (_, vite) => {
  const configOf = (project, more) => ({
    root: project.dir,
    configFile: false,
    logLevel: "silent",
    plugins: plugins(),
    ...more,
  });
  const develop = async (project, more) =>
    open(await (await vite.createServer(configOf(project, { server: LOOPBACK, ...more }))).listen());

  test("the dev server follows included files, and recovers from an error", async () => {
    const project = createProject({
      "index.html": pageWith('<script type="module" src="/main.ds"></script>'),
      "main.ds": 'include "../outside.ds";',
      "../outside.ds": 'console.log("first");',
    });
    const { page, logged } = await develop(project);
    const edit = async (files, check) => {
      // The page connects to the server a moment after it has loaded.
      await new Promise((resolve) => setTimeout(resolve, 700));
      project.write(files);
      await eventually(check);
    };
    const hasLogged = (word) => () => expect(logged.at(-1)).toBe(word);
    const shows = (text) => async () =>
      expect(await page.locator("vite-error-overlay .window").innerText({ timeout: 500 })).toContain(text);
    await eventually(hasLogged("first"));
    await edit({ "../outside.ds": 'console.log("second");' }, hasLogged("second"));
    await edit({ "../outside.ds": "\nvar = 1;" }, shows("outside.ds:2:"));
    await edit({ "../outside.ds": 'console.log("mended");' }, hasLogged("mended"));
    await edit({ "main.ds": 'include "lib/new";' }, shows("cannot find 'lib/new'"));
    await edit({ "lib/new.js": 'console.log("appeared");' }, hasLogged("appeared"));
    await edit({ "lib/new.ds": 'console.log("preferred");' }, hasLogged("preferred"));
  });

  test.each([
    ["the scan finds", {}],
    ["the configuration lists", { noDiscovery: true, include: ["old", "old/ex*.js", "common"] }],
    ["the server meets", { entries: [] }],
  ])("libraries that %s are pre-bundled, with their default and their names", async (_, optimizeDeps) => {
    const project = createProject({
      ...LIBRARIES,
      "index.html": pageWith('<script type="module" src="/main.js"></script>'),
      "main.js": `import Library, { Old } from "old"; import { extra } from "old/extra.js"; import "old/old.css";
        import common, { mode } from "common";
        console.log([Library === Old, Old.get(), extra, mode, common.mode, getComputedStyle(document.body).color].join(" "));`,
    });
    const { logged } = await develop(project, { optimizeDeps });
    await eventually(() => expect(logged.at(-1)).toBe("true 8 9 420 420 rgb(1, 2, 3)"));
    expect(project.list("node_modules/.vite/deps")).toEqual(expect.arrayContaining(["old.js", "common.js"]));
  });

  test("a change to an option, in the plugin or in gtkds.config.json, pre-bundles again", async () => {
    const project = createProject({ ...LIBRARIES, "node_modules/old/index.js": "var mode = {}.missing;" });
    const preBundled = async (options) => {
      const given = configOf(project, {
        plugins: [gtkds({ lang: "js", ...options })],
        optimizeDeps: { include: ["old"] },
      });
      await vite.optimizeDeps(await vite.resolveConfig(given, "serve"));
      return project.read("node_modules/.vite/deps/old.js");
    };
    expect(await preBundled({ include: /node_modules\/other/ })).not.toContain("globalThis");
    expect(await preBundled({ include: /node_modules\/old/ })).toContain("globalThis");
    project.write({ "gtkds.config.json": '{ "exports": ["added"] }' });
    expect(await preBundled({ include: /node_modules\/old/ })).toContain("added");
  });

  const WORKERS = {
    ...LIBRARIES,
    "index.html": pageWith('<script type="module" src="/main.js"></script>'),
    "main.js": `import url from "old/job.js?url"; import Imported from "./imported.ds?worker";
      const workers = [
        new Worker(url),
        new Imported(),
        new Worker(new URL("./module.js", import.meta.url), { type: "module" }),
        new Worker(new URL("./legacy/classic.js", import.meta.url)),
        new Worker(new URL("./classic.ds", import.meta.url)),
      ];
      const answer = (worker) => new Promise((resolve) => (worker.onmessage = worker.onerror = (event) => resolve(event.data ?? event.message)));
      Promise.all(workers.map(answer)).then((answers) => console.log(answers.join(" ")));`,
    "job.ds": "class Job { var size = 010; }",
    "imported.ds": 'include "job.ds"; postMessage(new Job().size + 3);',
    "module.js": 'import { Job } from "./job.ds"; postMessage(new Job().size + 4);',
    "legacy/classic.js": '"use strict"; function own() { return this; } postMessage(own() ? "sloppy" : 13);',
    "classic.ds": 'include "job.ds"; postMessage(new Job().size + 6);',
  };

  test("workers of every kind run in the dev server", async () => {
    const { logged } = await develop(createProject(WORKERS));
    await eventually(() => expect(logged.at(-1)).toBe("10 11 12 13 14"));
  });

  test("workers of every kind run in the build", async () => {
    const project = createProject(WORKERS);
    await vite.build(configOf(project));
    const { logged } = await open(await vite.preview(configOf(project, { preview: LOOPBACK })));
    await eventually(() => expect(logged.at(-1)).toBe("10 11 12 13 14"));
  });

  test("the dev server sends a classic tag its file as it is, and says where CommonJS needs a bundle", async () => {
    const project = createProject({
      "index.html": pageWith(
        '<script src="/legacy/a.js"></script><script type="module" src="/vendor/alone.js"></script>',
      ),
      "legacy/a.js": "console.log(document.currentScript.tagName + 010);",
      "vendor/alone.js": "console.log(this === exports && 011);",
      "vendor/linked.js": '\nrequire("./alone");',
    });
    const { page, logged } = await develop(project);
    await eventually(() => expect(logged).toEqual(["SCRIPT8", "9"]));
    await page.evaluate('import("/vendor/linked.js").catch(() => {})');
    expect(await page.locator("vite-error-overlay .window").innerText()).toMatch(
      /optimizeDeps\.include[\s\S]*linked\.js:2:/,
    );
  });

  test("CommonJS outside node_modules runs in the dev server once it has a name", async () => {
    const project = createProject({
      "index.html": pageWith('<script type="module">import { mode } from "own"; console.log(mode);</script>'),
      "vendor/index.js": 'with (require("./part")) exports.mode = mode;',
      "vendor/part.js": "this.mode = 0644;",
    });
    const named = { resolve: { alias: { own: project.path("vendor") } }, optimizeDeps: { include: ["own"] } };
    const { logged } = await develop(project, named);
    await eventually(() => expect(logged).toEqual(["420"]));
  });

  const SERVER = {
    ...LIBRARIES,
    "entry.js": `import Old from "old"; import common from "common"; import local from "./vendor/local.cjs"; import { A } from "./a.ds";
      export const text = [Old.get(), common.mode, local.mode].join(" "), error = new A().fail();`,
    "vendor/local.cjs": 'exports.mode = require("common").mode + 01;',
    "a.ds": 'class A { include "lib/fail.ds"; }',
    "lib/fail.ds": '\nfunction fail() { return new Error("here"); }',
  };

  test("SSR loads scripts and libraries, with stacks into included files", async () => {
    const project = createProject(SERVER);
    const server = await vite.createServer(
      configOf(project, { server: { middlewareMode: true, ws: false, hmr: false } }),
    );
    onTestFinished(() => server.close());
    const { text, error } = await server.ssrLoadModule("/entry.js");
    expect(text).toBe("8 420 421");
    expect(server.ssrRewriteStacktrace(error.stack)).toMatch(/fail\.ds:2:26/);
  });

  test("a build for a server does the same", async () => {
    const project = createProject({
      ...SERVER,
      "run.js": 'import { text, error } from "./dist/entry.js"; console.log(text, error.stack);',
    });
    await vite.build(configOf(project, { build: { ssr: "entry.js", sourcemap: true } }));
    const { stdout, stderr } = project.node("--enable-source-maps", "run.js");
    expect(stdout + stderr).toMatch(/^8 420 421 Error: here\n.*lib\/fail\.ds:2:26/);
  });

  test("a library's build gives a script the module of a cjs bundle", async () => {
    const project = createProject({
      "legacy/lib.js": "(function () { module.exports = { size: 010 }; })();",
    });
    await vite.build(
      configOf(project, { build: { lib: { entry: "legacy/lib.js", formats: ["cjs"], fileName: () => "lib.cjs" } } }),
    );
    expect(project.node("-p", 'require("./dist/lib.cjs").size').stdout).toBe("8\n");
  });
});
