import { spawn } from "node:child_process";
import path from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "../support/programs-on-path.ts";
import { createProject, ROOT } from "../support/project.ts";
import { condaBin } from "./support/conda.ts";

const SETTINGS = { "workbench.startupEditor": "none", "files.autoSave": "afterDelay", "chat.disableAIFeatures": true };
const SLOW = { timeout: 60_000, interval: 250 };

/** code-server is VS Code with its window in a browser. Returns its address. */
async function startEditor(project) {
  const home = project.path("../editor");
  const bin = condaBin("code-server");
  const command = `${bin}/code-server`;
  // It runs on the first Node of the path, and needs the one that came with it.
  const env = { ...process.env, PATH: `${bin}:${process.env.PATH}`, EXTENSIONS_GALLERY: "{}" };
  const folders = [
    "--user-data-dir",
    home,
    "--extensions-dir",
    `${home}/extensions`,
    "--config",
    `${home}/config.yaml`,
  ];
  project.write({ "../editor/User/settings.json": JSON.stringify(SETTINGS), "../editor/config.yaml": "auth: none\n" });
  expect(project.node(path.join(ROOT, "packages/vscode/pack.mjs"), "../gtkds.vsix")).toMatchObject({ status: 0 });
  const installed = project.shell(
    `'${command}' ${folders.map((word) => `'${word}'`).join(" ")} --install-extension ../gtkds.vsix`,
    { env },
  );
  expect(installed.stdout, installed.stderr).toContain("successfully installed");

  const offline = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  const server = spawn(command, [...folders, ...offline, "--bind-addr", "127.0.0.1:0"], { env, detached: true });
  onTestFinished(() => void process.kill(-server.pid, "SIGKILL"));
  let output = "";
  server.stdout.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, SLOW).toContain("listening on http");
  return /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];
}

test("the packed extension colours a script in VS Code, and starts the project's server", async () => {
  const project = createProject({
    "main.ds": 'include "list";\nvar cart = new List();\nprintln(crat);\n',
    "list.ds": "class List {}\n",
    "page.html":
      '<button onclick="save()">Save</button>\n<script src="first.js"></script><script src="second.js"></script>\n',
    "first.js": "function save() {}\n",
    "second.js": "save();\n",
    "gtkds.config.json": '{\n// A comment.\n"warnings": "on"\n}\n',
  });
  const address = await startEditor(project);
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(SLOW.timeout);
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}/?folder=${encodeURIComponent(project.dir)}`);
  const word = (text) => page.locator(".editor-instance .view-line span span", { hasText: text }).first();
  const open = async (name, text) => {
    await page.getByRole("treeitem", { name }).first().dblclick();
    await word(text).click();
  };
  const rename = async (newName) => {
    await page.keyboard.press("F2");
    await page.locator("input.rename-input").fill(newName);
    await page.keyboard.press("Enter");
  };
  const colourOf = (text) => word(text).getAttribute("class");

  await open("main.ds", "crat");
  await page.locator(".squiggly-error").waitFor();
  await expect.poll(async () => (await colourOf("include")) !== (await colourOf("crat")), SLOW).toBe(true);
  await word("list").click();
  await page.keyboard.press("F12");
  await page.locator(".tab.active", { hasText: "list.ds" }).waitFor();

  await open("gtkds.config.json", "warnings");
  await word("warnings").hover();
  await page.locator(".monaco-hover", { hasText: "undefined" }).waitFor();

  await open("second.js", "save");
  await rename("alert");
  await page.locator(".notification-toast", { hasText: "'alert' is a global of the platform" }).waitFor();
  await word("save").click();
  await rename("store");
  await expect.poll(() => project.read("page.html"), SLOW).toContain('onclick="store()"');
  await expect.poll(() => project.read("first.js"), SLOW).toBe("function store() {}\n");
});
