import fs from "node:fs";
import path from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createProject } from "../../../tests/support/project.ts";
import { serve } from "../src/server.ts";

/** Marks the cursor in a test's text. */
const CURSOR = "‸";
const LANGUAGES = { ".ds": "gtkds", ".js": "javascript", ".html": "html", ".json": "json" };
const CAPABILITIES = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };

/** Talks to a server in this process, about a folder with these files. The one with a cursor in it is opened. */
export async function openEditor(marked, { subfolder = "" } = {}) {
  const clean = (text) => (typeof text === "string" ? text.replace(CURSOR, "") : text);
  const project = createProject(
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [path.join(subfolder, name), clean(text)])),
  );
  const dir = project.path(subfolder);
  const [up, down] = [new PassThrough(), new PassThrough()];
  const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  const client = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  const faults = [];
  const published = new Map();
  const texts = new Map();
  let version = 0;
  let cursor = { name: "", position: {} };
  const uriOf = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(path.join(dir, name)).href);
  const nameOf = (uri) => (uri.startsWith("file:") ? path.relative(dir, fileURLToPath(uri)) : uri);
  const textOf = (name) => texts.get(name) ?? fs.readFileSync(path.join(dir, name), "utf8").replace(/^\ufeff/, "");
  const documentOf = (name) => TextDocument.create(name, "", 0, textOf(name));

  serve(server);
  client.onNotification("window/logMessage", ({ message }) => faults.push(message));
  client.onNotification("textDocument/publishDiagnostics", (list) => published.set(nameOf(list.uri), list));
  client.listen();
  onTestFinished(async () => {
    await client.sendRequest("shutdown");
    client.dispose();
    server.dispose();
    expect(faults).toEqual([]);
  });
  await client.sendRequest("initialize", { processId: null, rootUri: uriOf(""), capabilities: CAPABILITIES });
  await client.sendNotification("initialized", {});

  const editor = {
    project,
    dir,
    client,
    uriOf,
    textOf,
    /** Opens the file if need be, and gives it this unsaved text. */
    async type(name, text = textOf(name)) {
      const textDocument = { uri: uriOf(name), version: ++version };
      const languageId = LANGUAGES[path.extname(name)] ?? "gtkds";
      const isOpen = texts.has(name);
      texts.set(name, clean(text));
      if (text.includes(CURSOR)) cursor = { name, position: documentOf(name).positionAt(text.indexOf(CURSOR)) };
      if (isOpen)
        await client.sendNotification("textDocument/didChange", {
          textDocument,
          contentChanges: [{ text: clean(text) }],
        });
      else
        await client.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId, text: clean(text) },
        });
    },
    async close(name) {
      texts.delete(name);
      await client.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    ask: (method, more) =>
      client.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(cursor.name) },
        position: cursor.position,
        ...more,
      }),
    /** The answer as `FILE:LINE:COLUMN`, counted from 1. */
    async places(method) {
      const locations = await editor.ask(method, { context: { includeDeclaration: true } });
      return locations
        .map(({ uri, range: { start } }) => `${nameOf(uri)}:${start.line + 1}:${start.character + 1}`)
        .sort();
    },
    /** The new text of each file that the edit changes. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
    rename: async (newName) => editor.applied(await editor.ask("rename", { newName })),
    diagnostics: (name) => published.get(name)?.diagnostics,
    /** Waits until the findings, each as `FILE:LINE:COLUMN CODE`, are these. */
    expectFindings: (expected) =>
      expect
        .poll(
          () =>
            published.size > 0 &&
            [...published]
              .flatMap(([name, { diagnostics }]) =>
                diagnostics.map(
                  ({ code, range: { start } }) => `${name}:${start.line + 1}:${start.character + 1} ${code}`,
                ),
              )
              .sort(),
          { interval: 5, timeout: 20_000 },
        )
        .toEqual(expected.toSorted()),
  };
  for (const [name, text] of Object.entries(marked))
    if (typeof text === "string" && text.includes(CURSOR)) await editor.type(name, text);
  return editor;
}
