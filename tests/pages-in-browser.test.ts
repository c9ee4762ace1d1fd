import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { chromiumPath, LOOPBACK, OFFLINE } from "./support/chromium.ts";
import { lacks } from "./support/programs-on-path.ts";
import { createProject } from "./support/project.ts";
import { SITES } from "./support/sites.ts";

const { default: gtkds } = await import("../dist/vite.js");
const TYPES = { ".html": "text/html", ".js": "text/javascript" };
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });

/** The test answers every request itself, so neither host is looked up. */
const [SITE, REMOTE] = ["http://site.test", "http://remote.test"];

/** A project with each site in a folder of its own, under `sites`. */
function projectOfSites() {
  const project = createProject();
  for (const [site, files] of Object.entries(SITES)) {
    for (const [name, content] of Object.entries(files)) {
      const text = Buffer.from(content).toString("latin1").replaceAll('"remote/', `"${REMOTE}/${site}/remote/`);
      project.write({ [`sites/${site}/${name}`]: Buffer.from(text, "latin1") });
    }
  }
  return project;
}

describe.skipIf(lacks(chromiumPath, "Chromium"))("a page in Chromium", () => {
  let browser = null;
  let page = null;
  let lines = [];
  let folders = {};
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
    page = await browser.newPage();
    page.on("console", (message) => message.type() === "log" && lines.push(message.text()));
    page.on("pageerror", ({ message }) => lines.push(`uncaught: ${message}`));
    await page.route(/^http:\/\/\w+\.test\//, (route) => {
      const { origin, pathname } = new URL(route.request().url());
      const file = path.join(folders[origin], decodeURIComponent(pathname));
      if (!fs.existsSync(file)) return route.fulfill({ status: 404 });
      return route.fulfill({ body: fs.readFileSync(file), contentType: TYPES[path.extname(file)] });
    });
  });
  afterAll(() => browser.close());

  async function logOf(project, folder, site, count = 1) {
    folders = { [SITE]: project.path(folder), [REMOTE]: project.path("sites") };
    lines = [];
    await page.goto(`${SITE}/${site}/index.html`);
    await page.evaluate(async () => {
      const pause = () => new Promise((resolve) => setTimeout(resolve, 10));
      for (const element of document.querySelectorAll(".click")) await pause(element.click());
      await Promise.all([window.loaded, pause()]);
    });
    // The comparison that follows says what is missing.
    await vi.waitUntil(() => lines.length >= count, 3000).catch(() => {});
    return lines;
  }

  const originals = {};
  async function expectTheSame(project, folder, sites) {
    for (const site of sites) {
      originals[site] ??= await logOf(project, "sites", site);
      expect(originals[site].join(), site).toMatch(/^(?!.*uncaught)./);
      expect.soft(await logOf(project, folder, site, originals[site].length), site).toEqual(originals[site]);
    }
  }

  test.each(["es", "iife"])("does the same once built as %s", async (format) => {
    const project = projectOfSites();
    const { status, stderr } = project.shell(
      `gtkds build sites/*/index.html --lang js --format ${format} --out-dir dist`,
    );
    expect(status, stderr).toBe(0);
    await expectTheSame(project, "dist", Object.keys(SITES));
  });

  test("does the same once built by Vite", async () => {
    const project = projectOfSites();
    // Vite reads every page as UTF-8, ignores a base, and leaves no pause for promise jobs.
    const sites = Object.keys(SITES).filter((site) => !["Windows-1251", "addresses", "promise jobs"].includes(site));
    const input = sites.map((site) => project.path(`sites/${site}/index.html`));
    await build({
      root: project.path("sites"),
      plugins: [gtkds({ lang: "js", scriptTags: true })],
      logLevel: "silent",
      build: { outDir: "../dist", rolldownOptions: { input } },
    });
    await expectTheSame(project, "dist", sites);
  });

  test("opens from disk as classic tags", async () => {
    const project = createProject({
      "index.html": '<meta charset="utf-8"><script src="main.ds"></script><script>console.log(new Tea().name)</script>',
      "main.ds": 'class Tea { var name = "thé"; }',
    });
    expect(project.gtkds("build", "index.html", "--format", "iife", "--out-dir", "dist").stderr).toBe("");
    lines = [];
    await page.goto(pathToFileURL(project.path("dist/index.html")).href);
    await eventually(() => expect(lines).toEqual(["thé"]));
  });

  test("is reloaded by Vite's server after an edit, and after an error is mended", async () => {
    const project = createProject().copy("examples/script-tags");
    const server = await createServer({ root: project.dir, logLevel: "silent", server: LOOPBACK });
    onTestFinished(() => page.goto("about:blank").then(() => server.close()));
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    const shows = (selector, text) =>
      eventually(async () => expect(await page.locator(selector).textContent({ timeout: 500 })).toMatch(text));
    await page.getByRole("button", { name: "Add a guest" }).click();
    await shows("#share", "£16.00");
    const source = project.read("js/money.js");
    project.write({ "js/money.js": `${source}var = 1;` });
    await shows("vite-error-overlay .file", /js\/money\.js:\d+:\d+/);
    project.write({ "js/money.js": source.replace("£", "€") });
    await shows("#share", "€24.00");
  });
});
