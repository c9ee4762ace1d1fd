import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, LOOPBACK, OFFLINE } from "../../../tests/support/chromium.ts";
import { lacks } from "../../../tests/support/programs-on-path.ts";

describe.skipIf(lacks(chromiumPath, "Chromium"))("the playground", () => {
  let [browser, server, outDir] = [];
  const requested = [];
  beforeAll(async () => {
    outDir = fs.mkdtempSync(path.join(os.tmpdir(), "gtkds-playground-"));
    const config = { root: path.dirname(import.meta.dirname), logLevel: "error", build: { outDir, emptyOutDir: true } };
    await build(config);
    server = await preview({ ...config, preview: LOOPBACK });
    server.httpServer.prependListener("request", ({ url }) => requested.push(url));
    browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    fs.rmSync(outDir, { recursive: true });
  });

  async function open(address = server.resolvedUrls.local[0]) {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    onTestFinished(() => page.close().then(() => expect(errors).toEqual([])));
    await page.goto(address);
    const shows = (selector) => expect.poll(() => page.innerText(selector), { timeout: 30_000 });
    await shows("#result .cm-content").toMatch(/\w/);
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    async function type(text) {
      await page.click("#source .cm-content");
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.insertText(text);
    }
    return { page, shows, press, type };
  }

  test("what is typed is compiled, runs, and is shared by a link that runs nothing", async () => {
    const { page, shows, press, type } = await open();
    await page.selectOption("[name=warnings]", "on");
    await type('var mode = 0755;\nprintln("<b>é", mode, {}.gone);');
    await shows("#result").toContain("0o755");
    await press("Run");
    await shows("#output").toMatch(/^main\.ds:2:\d+: warning: '{}\.gone' is undefined\n<b>é493undefined\nFinished\.$/);
    await press("Share");
    await shows("#notice").toContain("link");

    const reopened = await open(page.url());
    await reopened.shows("#result").toContain("0o755");
    expect(await reopened.page.inputValue("[name=warnings]")).toBe("on");
    expect(await reopened.page.locator("#files button").allInnerTexts()).toEqual(["main.ds", "list.ds"]);
    expect(await reopened.page.locator("iframe, #output *").count()).toBe(0);

    const damaged = await open(`${page.url().slice(0, -12)}AAAAAAAAAAAA`);
    await damaged.shows("#notice").toContain("damaged");
    await damaged.shows("#source").toContain("class shop.Cart");
  });

  test("every sample runs", async () => {
    const { page, shows, press } = await open();
    const outputs = {
      "Classes and includes": "Ada pays for 2 items",
      "A warning finds a typo":
        "'order.totl' is undefined\nmain.ds:4:51: warning: 'discuont' is not declared; did you mean 'discount'?",
      "An old script": "493 314 120 5",
      "A migration": "Score 3 ***\nScore 0",
    };
    for (const [name, expected] of Object.entries(outputs)) {
      await page.selectOption("#sample", name);
      await press("Run");
      await shows("#output").toContain("Finished.");
      expect(await page.innerText("#output")).toContain(expected);
    }
    await page.locator("#results").getByText("game.js").click();
    await shows("#result").toMatch(/import {.*draw.*} from "\.\/view\.js"/);
    await shows("#messages").toContain("3 files became");
  });

  test("pointing at one side marks the other, in the right file", async () => {
    const { page, shows } = await open();
    await page.locator("#source").getByText('"teapot"').hover();
    await shows("#result .counterpart").toBe('"teapot"');
    await page.locator("#result .cm-scroller").evaluate((scroller) => scroller.scrollTo(0, 0));
    await page.locator("#result").getByText("push").hover();
    await shows("#source .counterpart").toBe("push");
    await shows("#files [aria-selected=true]").toBe("list.ds");
  });

  test("a mistake is shown at its place, and a new file mends a missing include", async () => {
    const { page, shows, press, type } = await open();
    await type("\0\u0001<img>");
    await shows("#messages").toMatch(/^main\.ds:1:1: error: .*binary/);
    await type('var a;\ninclude "more.ds";');
    await shows("#messages").toMatch(/^main\.ds:2:9: error: cannot find 'more\.ds'/);
    page.once("dialog", (dialog) => dialog.accept("more.ds"));
    await press("Add");
    await type("null.x;");
    await shows("#result").toContain("null.x");
    await page.locator("#files").getByText("main.ds").click();
    await press("Run");
    await press("more.ds:1:6");
    await shows("#files [aria-selected=true]").toBe("more.ds");
  });

  test("running code reaches neither the page nor its server, and a loop is stopped", async () => {
    const { page, shows, press, type } = await open();
    await type(`println(typeof document, " ", typeof parent, " ", origin);
      fetch("${server.resolvedUrls.local[0]}reached", { mode: "no-cors" }).catch(function () {
        println("refused");
        for (;;) println("again");
      });`);
    await press("Run");
    await shows("#output").toMatch(/^undefined undefined null\n.*refused\n.*left out\.\nStopped: it was busy/s);
    expect(requested).not.toContain("/reached");
    expect(await page.locator("iframe").count()).toBe(0);
  });
});
