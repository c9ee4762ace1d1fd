// The `scriptTags` option in each Vite. `../pages-in-browser.test.ts` tries more pages in the newest.

import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import gtkds from "../../dist/vite.js";
import { chromiumPath, LOOPBACK, OFFLINE } from "../support/chromium.ts";
import { createProject } from "../support/project.ts";
import { VITES } from "./support/bundlers.ts";

const FILES = {
  "index.html": `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
    <script src="/js/own.js"></script><script src="/public.js"></script>
    <script defer src="js/late.js"></script>
    <script src="js/main.js"></script><script>inject(function (colour) { console.log(colour, own, "%MODE%"); });</script>`,
  "js/own.js": "var own = new URL(document.currentScript.src).pathname;",
  "js/late.js": 'console.log("late", document.currentScript.defer);',
  "public/public.js": "const services = { colour: 010 };",
  "js/main.js": String.raw`function inject(user) { with (services) user(eval(/^function\s*\(([^)]*)/.exec(user)[1])); }`,
};

let browser = null;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
});
afterAll(() => browser.close());

async function logOf(server) {
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  const logged = [];
  page.on("pageerror", (error) => logged.push(error.message));
  page.on("console", (message) => message.type() === "log" && logged.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  return logged;
}

describe.each(Object.entries(VITES))("%s", (_, vite) => {
  const configOf = ({ dir }) => ({
    root: dir,
    base: "/app/",
    configFile: false,
    logLevel: "silent",
    plugins: [gtkds({ lang: "js", scriptTags: true })],
    server: LOOPBACK,
    preview: LOOPBACK,
  });

  test("serves a page of classic tags, and reloads it", async () => {
    const project = createProject(FILES);
    const logged = await logOf(await (await vite.createServer(configOf(project))).listen());
    expect(logged).toEqual(["8 /app/js/own.js development", "late true"]);
    project.write({ "public/public.js": "const services = { colour: 9 };" });
    await vi.waitFor(() => expect(logged).toContain("9 /app/js/own.js development"), 30_000);
  });

  test("builds it, with only the scripts that stay classic under their own names", async () => {
    const project = createProject(FILES);
    await vite.build(configOf(project));
    expect(await logOf(await vite.preview(configOf(project)))).toEqual(["8 /app/js/own.js production", "late true"]);
    expect(project.list("dist/js")).toEqual(["late.js", "own.js"]);
  });
});
