import path from "node:path";
import { generatedPositionFor, LEAST_UPPER_BOUND, TraceMap } from "@jridgewell/trace-mapping";
import { chromium } from "playwright-core";
import { build, createLogger, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { chromiumPath, LOOPBACK, OFFLINE } from "./support/chromium.ts";
import { lacks } from "./support/programs-on-path.ts";
import { createProject, ROOT } from "./support/project.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

describe.skipIf(lacks(chromiumPath, "Chromium"))("in Chromium", () => {
  let browser = null;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
  });
  afterAll(() => browser.close());

  async function open(server, complaints = []) {
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => server.close()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => ["warning", "error"].includes(message.type()) && complaints.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    return { page, complaints };
  }

  async function develop(project) {
    const complaints = [];
    const complain = (message) => complaints.push(message);
    const customLogger = { ...createLogger("silent"), warn: complain, warnOnce: complain, error: complain };
    const server = await createServer({ root: project.dir, customLogger, server: LOOPBACK });
    return open(await server.listen(), complaints);
  }

  async function expectShopToWork({ page, complaints }) {
    for (const index of [0, 0, 2]) await page.getByRole("button").nth(index).click();
    expect(await page.textContent("#total")).toBe("£33.00");
    expect(complaints).toEqual([]);
  }

  test("the page works, shows an edit to an included file, and recovers from an error in one", async () => {
    const project = createProject().copy("examples/vite");
    const { page, complaints } = await develop(project);
    await expectShopToWork({ page, complaints });
    const source = project.read("src/shop.ds");
    project.write({ "src/shop.ds": source.replace('"Add"', '"Buy"') });
    await page.getByRole("button", { name: "Buy" }).first().waitFor();
    project.write({ "src/shop.ds": source.replace("var count = 0;", "var count = ;") });
    await eventually(async () =>
      expect(await page.locator("vite-error-overlay .file").textContent()).toMatch(/src\/shop\.ds:2:\d+/),
    );
    project.write({ "src/shop.ds": `${source.replace('"Add"', '"Take"')}include "new.ds";` });
    await eventually(async () =>
      expect(await page.locator("vite-error-overlay .message").textContent()).toContain("cannot find 'new.ds'"),
    );
    project.write({ "src/new.ds": "" });
    await page.getByRole("button", { name: "Take" }).first().waitFor();
    expect(await page.locator("vite-error-overlay").count()).toBe(0);
  });

  test("a breakpoint that is set through the map, on a line of an included file, is hit", async () => {
    const project = createProject().copy("examples/vite");
    const { page } = await develop(project);
    await page.getByRole("button").first().waitFor();
    const session = await page.context().newCDPSession(page);
    const parsed = new Promise((resolve) =>
      session.on("Debugger.scriptParsed", (script) => script.url.includes("main.ds") && resolve(script)),
    );
    await session.send("Debugger.enable");
    const { scriptId, sourceMapURL } = await parsed;
    const map = new TraceMap(Buffer.from(sourceMapURL.split("base64,")[1], "base64").toString());
    const sourceLine =
      project
        .read("src/shop.ds")
        .split("\n")
        .findIndex((row) => row.includes("this.cents += cents")) + 1;
    const { line, column } = generatedPositionFor(map, {
      source: "shop.ds",
      line: sourceLine,
      column: 0,
      bias: LEAST_UPPER_BOUND,
    });
    await session.send("Debugger.setBreakpoint", {
      location: { scriptId, lineNumber: line - 1, columnNumber: column },
    });
    const paused = new Promise((resolve) => session.once("Debugger.paused", resolve));
    const clicked = page.evaluate(() => document.querySelector("button").click());
    const [{ callFrameId, functionName }] = (await paused).callFrames;
    const { result } = await session.send("Debugger.evaluateOnCallFrame", { callFrameId, expression: "cents" });
    expect([functionName, result.value]).toEqual(["charge", 450]);
    await session.send("Debugger.resume");
    await clicked;
  });

  test("the built page runs under a policy without unsafe-eval", async () => {
    const { dir: root } = createProject().copy("examples/vite");
    await build({ root, logLevel: "silent" });
    const headers = { "Content-Security-Policy": "default-src 'self'; img-src data:" };
    await expectShopToWork(await open(await preview({ root, logLevel: "silent", preview: { ...LOOPBACK, headers } })));
  });

  test("an old library in node_modules is pre-bundled, beside a CommonJS one", async () => {
    const project = createProject({
      "index.html": '<link rel="icon" href="data:,"><script type="module" src="/main.ds"></script>',
      "main.ds":
        'import { Old } from "old"; import { word } from "common"; document.title = Old.get() + word + window.Old.n;',
      "node_modules/old/package.json": '{ "name": "old", "main": "old.js" }',
      "node_modules/old/old.js": "var Old = { n: 010, get: function () { with (this) return n; } };",
      "node_modules/common/package.json": '{ "name": "common" }',
      "node_modules/common/index.js": 'exports.word = "+";',
      "package.json": "{}",
      "vite.config.mjs":
        'import gtkds from "gtkds/rollup"; export default { plugins: [gtkds(), gtkds({ lang: "js", include: "**/node_modules/old/**" })] };',
    });
    const { page, complaints } = await develop(project);
    await eventually(async () => expect(await page.title()).toBe("8+8"));
    expect(complaints).toEqual([]);
    expect(project.list("node_modules/.vite/deps")).toContain("old.js");
  });

  test("the compiler itself compiles a program of two files from memory", async () => {
    const server = await preview({
      root: ROOT,
      configFile: false,
      logLevel: "silent",
      build: { outDir: path.join(ROOT, "dist") },
      preview: LOOPBACK,
    });
    server.resolvedUrls.local[0] += "THIRD-PARTY-LICENSES.txt";
    const { page } = await open(server);
    const result = await page.evaluate(`import("/index.js").then(async ({ compile }) => {
      const host = { readFile: (path) => ({ "/a.ds": "class A { var n = 7; }" })[path] };
      const { code, map } = compile('include "a.ds"; var n = new A().n;', { host, dts: true, sourceMap: "inline" });
      return [(await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })))).n, map.sources];
    })`);
    expect(result).toEqual([7, ["script.ds", "a.ds"]]);
  });
});
