import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";

export const require = createRequire(import.meta.url);
export const CLI = path.resolve(import.meta.dirname, "../dist/cli.js");

export const average = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
export const largeScript = () => fs.readFileSync(require.resolve("typescript/lib/typescript.js"), "utf8");

const scratchFolders = [];
process.on("exit", () => {
  for (const dir of scratchFolders) fs.rmSync(dir, { recursive: true, force: true });
});

/** A folder with these files, until the process ends. */
export function scratch(files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "gtkds-bench-")));
  scratchFolders.push(dir);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), text);
  return dir;
}

/** A `main.ds` that includes `count` files, each with a class of twenty methods. */
export function manyFiles(count) {
  const methods = Array.from({ length: 20 }, (_, m) => `  function m${m}(a) { return this.id + a.n * ${m}; }\n`);
  const files = { "main.ds": "var app = {};\nclass app.Base { var id; }\n" };
  for (let i = 0; i < count; i++) {
    files[`c${i}.ds`] = `class app.C${i} extend app.Base {\n  var open;\n${methods.join("")}}\n`;
    files["main.ds"] += `include "c${i}.ds";\n`;
  }
  return files;
}

/** The median time of each, in milliseconds. They take turns, so that a slow spell of the machine hits all alike. */
export function race(runners, rounds, warmUps = 0) {
  const times = Object.fromEntries(Object.keys(runners).map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, run] of Object.entries(runners)) {
      const start = performance.now();
      run();
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Without blank lines, lines of punctuation, and comments. */
function linesOfCode(text) {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter((line) => /\w/.test(line) && !line.startsWith("//") && !/^\/?\*/.test(line));
}

/** The share of the source's lines that the output has unchanged. Each line of the output counts for one at most. */
export function shareKept(source, output) {
  const counts = new Map();
  for (const line of linesOfCode(output)) counts.set(line, (counts.get(line) ?? 0) + 1);
  const lines = linesOfCode(source);
  let kept = 0;
  for (const line of lines) {
    if (!counts.get(line)) continue;
    counts.set(line, counts.get(line) - 1);
    kept++;
  }
  return kept / lines.length;
}

export function printTable(head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([line(head), line(head.map(() => "---")), ...rows.map(line), ""].join("\n"));
}
