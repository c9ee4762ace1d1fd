// Times whole `gtkds build` processes on a page of many scripts: against the same text in one file, and at ten times the size.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CLI, median, printTable, scratch } from "../tools.mjs";

const ROUNDS = 5;
const REPORT = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

/** About 5 KB, with the uses of the document that make the build look closer. */
function script(number) {
  const methods = Array.from(
    { length: 40 },
    (_, m) =>
      `Part${number}.prototype.m${m} = function (a) {\n  this.total += a.n * ${m} + LIMIT${number};\n  return this.total;\n};\n`,
  );
  return `const LIMIT${number} = ${number};
function Part${number}() { this.total = 0; this.box = document.getElementById("box${number}"); }
function debug${number}(text) { document.write(text); }
${methods.join("")}`;
}

function site(count) {
  const numbers = Array.from({ length: count }, (_, number) => number);
  const markup = numbers.map(
    (n) => `<p id="box${n}"><button onclick="new Part${n}().m1({ n: 1 })">${n}</button></p>\n`,
  );
  const tags = numbers.map((n) => `<script src="part${n}.js"></script>\n`);
  return scratch({
    "index.html": `<!doctype html>\n<meta charset="utf-8">\n${markup.join("")}${tags.join("")}`,
    ...Object.fromEntries(numbers.map((n) => [`part${n}.js`, script(n)])),
  });
}

function buildIn(cwd, input) {
  fs.rmSync(path.join(cwd, "dist"), { recursive: true, force: true });
  const args = ["--import", REPORT, CLI, "build", input, "--lang", "js", "--no-cache", "--out-dir", "dist"];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0 || stderr !== "") throw new Error(stderr);
  return { ms: performance.now() - start, megabytes: Number(stdout) / 1024 };
}

const inputs = [
  [
    "200 scripts as one file",
    scratch({ "all.js": Array.from({ length: 200 }, (_, n) => script(n)).join("") }),
    "all.js",
  ],
  ["A page of 200 scripts", site(200), "index.html"],
  ["A page of 2,000 scripts", site(2000), "index.html"],
];
// They take turns, so that a slow spell of the machine hits all alike.
const rounds = Array.from({ length: ROUNDS }, () => inputs.map(([, cwd, input]) => buildIn(cwd, input)));
const medians = (key) => inputs.map((_, index) => median(rounds.map((round) => round[index][key])));
const cells = (values, index) => [
  values[index].toFixed(0),
  index > 0 ? (values[index] / values[index - 1]).toFixed(2) : "",
];
const [times, memories] = [medians("ms"), medians("megabytes")];
printTable(
  ["One build, as a whole process", "ms", "Against the row above", "Peak MB", "Against the row above"],
  inputs.map(([name], index) => [name, ...cells(times, index), ...cells(memories, index)]),
);
