import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".json": "application/json" };

/** The apps name fonts and counters on other hosts. None of those names resolves in this browser. */
export function launch() {
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-background-networking"];
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args });
}

async function serve(root) {
  const server = createServer((request, response) => {
    try {
      const file = path.join("/", decodeURIComponent(request.url.split("?")[0]));
      const body = fs.readFileSync(path.join(root, file));
      response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

/** Runs in the page before its scripts, so that each game is the same. */
function seedRandom() {
  let seed = 20070101;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

/** Opens a folder's `index.html`, and lets `use` work the app. `shown` is what that saw, and is missing if it got stuck. */
export async function visit(browser, folder, use) {
  const server = await serve(folder);
  const origin = `http://127.0.0.1:${server.address().port}/`;
  const page = await browser.newPage({ viewport: { width: 800, height: 700 } });
  let errors = 0;
  try {
    page.on("pageerror", () => errors++);
    page.setDefaultTimeout(20_000);
    await page.route(
      ({ href }) => !href.startsWith(origin),
      (route) => route.abort(),
    );
    await page.addInitScript(seedRandom);
    await page.goto(`${origin}index.html`);
    return { shown: await use(page).catch(() => undefined), errors };
  } finally {
    await page.close();
    server.closeAllConnections();
    server.close();
  }
}
