import gtkds from "gtkds/rollup";
import { rollup, watch } from "rollup";
import { minify } from "terser";
import { createServer, build as viteBuild } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "./support/project.ts";
import { createRealm, runCompiled } from "./support/realm.ts";
import { CLASSIC_SCRIPTS } from "./support/samples.ts";

async function bundle(project, input, options, output = {}) {
  const logs = [];
  const build = await rollup({
    input: project.path(input),
    plugins: [gtkds(options)],
    onLog: (_, log) => logs.push(log),
  });
  return { logs, output: (await build.generate({ format: "es", ...output })).output };
}

const SHAKEN = ["with", "eval-variables", "getter-order", "writes-ignored", "arguments-tied"];

test.each([
  ...SHAKEN.map((name) => [name, CLASSIC_SCRIPTS[name], { lang: "js" }]),
  [
    "an unused read of a getter",
    "var o = { get a() { log('ran') } }; o.a; class A { function get b() { log('too') } } new A().b; with (o) a;",
    { warnings: "off" },
  ],
  [
    "a variable that only eval uses",
    "function peek(code) { var hidden = 5; return eval(code) } log(peek('hid' + 'den'))",
    {},
  ],
  [
    "warnings",
    "var o = { total: 1 }; function f(p) { o.totl; typeof g(); return p } function g() { return o.quiet } f(); nobody; log(1)",
    {},
  ],
  [
    "classes",
    "class A { function A(n) { this.n = n } } class B extend A {} class E extend Error {} log(new B(1), B.name, new E('x').message)",
    {},
  ],
])("%s: the same after tree-shaking and minifying", async (_, source, options) => {
  const project = createProject({ "main.ds": source, "entry.js": 'import "./main.ds";' });
  const { output } = await bundle(project, "entry.js", options);
  const realm = await createRealm().load((await minify(output[0].code, { module: true })).code);
  const plain = await runCompiled(source, options);
  const withoutFile = (lines) => lines.map((line) => line.replace(/^.*main\.ds/, ""));
  expect([realm.lines, withoutFile(realm.warnings)]).toEqual([plain.lines, withoutFile(plain.warnings)]);
});

test("a script is not shaken unless optimize says so", async () => {
  const project = createProject({ "main.ds": "(function () { function unused() {} })();" });
  const keeps = async (options) => (await bundle(project, "main.ds", options)).output[0].code.includes("unused");
  expect([await keeps({}), await keeps({ optimize: true })]).toEqual([true, false]);
});

test("a function keeps its name where two scripts declare it", async () => {
  const project = createProject({
    "a.ds": "function make() {} log(make.name);",
    "b.ds": "function make() {} log(make.name);",
    "entry.js": 'import "./a.ds"; import "./b.ds";',
  });
  const build = await rollup({ input: project.path("entry.js"), plugins: [gtkds()], output: { format: "es" } });
  const { output } = await build.generate({ format: "es" });
  expect((await createRealm().load(output[0].code)).lines).toEqual(['"make"', '"make"']);
});

test("a bundle has one runtime, and an id may have a query", async () => {
  const project = createProject({
    "a#1/a.ds": "class A { function m() { this.x; } }",
    "b.ds": "class B { function m() { this.y; } }",
    "entry.js": 'export { A } from "./a#1/a.ds"; export { B } from "./b.ds?v=1";',
  });
  const { output } = await bundle(project, "entry.js");
  expect(output[0].code.match(/\("gtkds"\)/g)).toHaveLength(1);
  expect(Object.keys((await createRealm().load(output[0].code)).exports)).toEqual(["A", "B"]);
});

test("warnings and errors go through Rollup with their place and frame", async () => {
  const project = createProject({
    "good.ds": "class A {\n var all = []; }",
    "bad.ds": 'include "one"; include "two";',
    "one.ds": "\nvar = 1",
    "two.ds": "}",
  });
  expect((await bundle(project, "good.ds")).logs).toMatchObject([
    {
      plugin: "gtkds",
      pluginCode: "class-shared-field",
      loc: { line: 2, column: 5 },
      frame: expect.stringContaining("^^^"),
    },
  ]);
  await expect(bundle(project, "bad.ds")).rejects.toMatchObject({
    loc: { file: project.path("one.ds"), line: 2, column: 4 },
    message: expect.stringContaining("two.ds:1:1: error"),
  });
  expect(() => gtkds({ inclde: "*.js" })).toThrow("did you mean 'include'?");
});

test("the configuration chooses the files, and dts adds an asset", async () => {
  const project = createProject({
    "gtkds.config.json": '{ "lang": "js", "include": "old/*.js", "dts": true }',
    "old/a.js": "var n = 010;",
  });
  const { output } = await bundle(project, "old/a.js", {}, { entryFileNames: "a.mjs" });
  expect(output[1]).toMatchObject({ fileName: "a.d.mts", source: expect.stringContaining("n: number") });
});

test("Rollup's watch mode follows an included file, also one that is missing", async () => {
  const project = createProject({ "main.ds": 'include "part.ds";' });
  const watcher = watch({
    input: project.path("main.ds"),
    plugins: [gtkds()],
    output: { file: project.path("out/main.mjs") },
  });
  onTestFinished(() => watcher.close());
  await new Promise((resolve) => watcher.on("event", ({ code }) => code === "ERROR" && resolve()));
  for (const name of ["first", "second"]) {
    // The watcher is ready a moment after it reports, so the edit is repeated until it is seen.
    const editAndLook = () => {
      project.write({ "part.ds": `var ${name};` });
      expect(project.read("out/main.mjs")).toContain(name);
    };
    await vi.waitFor(editAndLook, { timeout: 30_000, interval: 500 });
  }
});

const FAILING = {
  "main.ds": 'class A { include "lib/fail.ds"; }',
  "lib/fail.ds": '\nfunction fail() { return new Error("here"); }',
};

test("Vite's SSR loads a script, with stacks into included files", async () => {
  const project = createProject(FAILING);
  const server = await createServer({
    root: project.dir,
    configFile: false,
    logLevel: "silent",
    plugins: [gtkds()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const { A } = await server.ssrLoadModule("/main.ds");
  expect(server.ssrRewriteStacktrace(new A().fail().stack)).toMatch(/lib\/fail\.ds:2:26/);
});

test("Vite builds a script for a server, with a map into included files", async () => {
  const project = createProject({ ...FAILING, "entry.js": 'import { A } from "./main.ds"; throw new A().fail();' });
  await viteBuild({
    root: project.dir,
    configFile: false,
    logLevel: "silent",
    plugins: [gtkds()],
    build: { ssr: "entry.js", sourcemap: true },
  });
  expect(project.shell("node --enable-source-maps dist/entry.*js").stderr).toContain("lib/fail.ds:2:26");
});

test("Vitest imports a script, a classic library and CommonJS", () => {
  const project = createProject({
    ...FAILING,
    "node_modules/old/package.json": "{}",
    "node_modules/old/index.js": 'if (typeof module === "object") module.exports = 0; else this.Old = { mode: 0644 };',
    "vendor/common.js": 'with (require("node:path")) exports.name = basename("/a/b");',
    "vitest.config.mjs": `import gtkds from "gtkds/vite";
      export default { plugins: [gtkds(), gtkds({ lang: "js", include: "**/node_modules/old/**" }), gtkds({ lang: "commonjs", include: "vendor/**" })] };`,
    "old.test.js": `import { expect, test } from "vitest"; import Old from "old"; import { name } from "./vendor/common.js";
      test("libraries", () => expect([Old.mode, name]).toEqual([420, "b"]));`,
    "a.test.js":
      'import { test } from "vitest"; import { A } from "./main.ds"; test("passes", () => new A()); test("fails", () => { throw new A().fail(); });',
  });
  const { stdout, stderr } = project.link("vitest").shell("NO_COLOR=1 vitest run");
  expect(stdout).toMatch(/1 failed \| 2 passed/);
  expect(stderr).toContain("lib/fail.ds:2:26");
});
