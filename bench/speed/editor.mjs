import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { CLI, manyFiles, median, printTable, scratch } from "../tools.mjs";

const EDITS = 1000;
/** Loaded into the server, so that it can say how much of its heap is still in use after a collection. */
const HEAP_PROBE = `process.on("message", () => { gc(); process.send(process.memoryUsage().heapUsed); });`;

const files = manyFiles(1000);
const cwd = scratch({ ...files, "heap-probe.cjs": HEAP_PROBE });
const uri = pathToFileURL(path.join(cwd, "c500.ds")).href;

/** Each has a file that no earlier build has seen, so none is answered from the cache. */
function firstBuild(round) {
  fs.writeFileSync(path.join(cwd, "build.ds"), `${files["main.ds"]}var round${round};\n`);
  const start = performance.now();
  execFileSync(process.execPath, [CLI, "build", "build.ds", "-o", "out/main.mjs"], { cwd, env: {}, stdio: "pipe" });
  return performance.now() - start;
}

const build = median([0, 1, 2, 3, 4].map(firstBuild));
fs.rmSync(path.join(cwd, "build.ds"));

const server = spawn(process.execPath, ["--expose-gc", "--require", "./heap-probe.cjs", CLI, "lsp", "--stdio"], {
  cwd,
  env: {},
  stdio: ["pipe", "pipe", "inherit", "ipc"],
});
const editor = createMessageConnection(server.stdout, server.stdin);
let onFindings;
editor.onNotification("textDocument/publishDiagnostics", (list) => onFindings(list));
editor.listen();
await editor.sendRequest("initialize", { processId: process.pid, rootUri: pathToFileURL(cwd).href, capabilities: {} });

let version = 0;
/** From an edit that misspells a name in a new way, to the finding that has that name. */
async function edit() {
  const name = `wrong${++version}`;
  const text = files["c500.ds"].replace("this.id", name);
  const found = new Promise((resolve) => {
    onFindings = ({ diagnostics }) => diagnostics.some(({ message }) => message.includes(`'${name}'`)) && resolve();
  });
  const start = performance.now();
  if (version === 1)
    editor.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "gtkds", version, text } });
  else
    editor.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  await found;
  return performance.now() - start;
}

async function heapInMegabytes() {
  server.send("measure");
  return (await new Promise((resolve) => server.once("message", resolve))) / 2 ** 20;
}

/** Right after an edit, so that nothing is known yet. The cursor is on `id` in `this.id`. */
async function timeToAnswer(method) {
  const times = [];
  for (let round = 0; round < 5; round++) {
    await edit();
    const start = performance.now();
    await editor.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position: { line: 3, character: 32 } });
    times.push(performance.now() - start);
  }
  return median(times);
}

const opening = await edit();
const typed = [];
// A typist leaves time between edits.
for (let count = 0; count < 50; count++, await sleep(100)) typed.push(await edit());
const early = await heapInMegabytes();
for (let count = 0; count < EDITS; count++) await edit();
const late = await heapInMegabytes();
const [definition, completion] = [await timeToAnswer("definition"), await timeToAnswer("completion")];
server.kill();

const timeRow = (name, time) => [
  name,
  `${time.toFixed(0)} ms`,
  `the first build, ${build.toFixed(0)} ms`,
  (time / build).toFixed(2),
];
printTable(
  ["The language server, on 1,000 files", "Figure", "Against", "Ratio"],
  [
    timeRow("Findings after an edit", median(typed)),
    timeRow("Findings after the first file is opened", opening),
    timeRow("Go to a member's definition, after an edit", definition),
    timeRow("Completion of members", completion),
    [
      `Heap after ${EDITS.toLocaleString("en-US")} more edits`,
      `${late.toFixed(1)} MB`,
      `after the first 50, ${early.toFixed(1)} MB`,
      (late / early).toFixed(2),
    ],
  ],
);
