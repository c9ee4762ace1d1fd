import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { CLI, createProject, ROOT } from "./support/project.ts";

test("the command answers an editor, survives a message that is no JSON, and ends when told to", async () => {
  const project = createProject();
  const server = project.start(CLI, "lsp", "--stdio");
  const editor = createMessageConnection(server.stdout, server.stdin);
  const textDocument = {
    uri: pathToFileURL(project.path("a.ds")).href,
    languageId: "gtkds",
    version: 1,
    text: "Math.",
  };
  editor.listen();
  await editor.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  server.stdin.write("Content-Length: 3\r\n\r\n{{{");
  await editor.sendNotification("textDocument/didOpen", { textDocument });
  const items = await editor.sendRequest("textDocument/completion", {
    textDocument,
    position: { line: 0, character: 5 },
  });
  expect(items).toContainEqual(expect.objectContaining({ label: "floor", detail: "Math.floor(x): number" }));
  await editor.sendRequest("shutdown");
  editor.sendNotification("exit");
  expect(await once(server, "exit")).toEqual([0, null]);
});

test.each([
  [["lsp"], "as 'gtkds lsp --stdio'"],
  [["lsp", "--stdio", "main.ds"], "takes no script"],
  [["lsp", "--stdio", "--lang", "js"], "options from gtkds.config.json"],
])("gtkds %j is wrong usage", (words, message) => {
  expect(createProject().gtkds(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("the server is one file of less than 1 MB, which no other command loads", () => {
  const dist = path.join(ROOT, "dist");
  const holdsServer = (name) =>
    /\.c?js$/.test(name) && fs.readFileSync(path.join(dist, name)).includes("publishDiagnostics");
  const [name, ...others] = fs.readdirSync(dist).filter(holdsServer);
  expect(others).toEqual([]);
  expect(fs.statSync(path.join(dist, name)).size).toBeLessThan(1_000_000);

  const project = createProject({ "a.html": "<script>var a;</script>", "a.ds": "" });
  project.shell(
    `mkdir ../copy && cp -r '${dist}' '${ROOT}/package.json' ../copy && ln -s '${ROOT}/node_modules' ../copy`,
  );
  fs.rmSync(project.path(`../copy/dist/${name}`));
  for (const words of [["a.ds"], ["build", "a.ds"], ["check", "a.html"]])
    expect(project.node("../copy/dist/cli.js", ...words)).toMatchObject({ status: 0, stderr: "" });
});
