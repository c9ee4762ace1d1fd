import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, largeScript, manyFiles, median, printTable, scratch } from "../tools.mjs";

const source = largeScript();
const large = scratch({ "one.js": source, "ten.js": source.repeat(10) });

function medianOfThree(cwd, args) {
  const runs = [0, 1, 2].map(() => JSON.parse(execFileSync(process.execPath, args, { cwd })));
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
}

const measure = (compiler, cwd, file) =>
  medianOfThree(cwd, [path.join(import.meta.dirname, "one-compile.mjs"), compiler, file]);
const ours = (cwd, file) => measure("gtkds, warnings on", cwd, file);
const rows = [
  ["3 MB", ours(large, "one.js")],
  ["30 MB", ours(large, "ten.js")],
  ["1,000 files", ours(scratch(manyFiles(1000)), "main.ds")],
  ["10,000 files", ours(scratch(manyFiles(10_000)), "main.ds")],
  ["3 MB, by Babel", measure("Babel", large, "one.js")],
];
printTable(
  ["One cold compile, warnings on", "ms", "Peak MB"],
  rows.map(([name, { ms, megabytes }]) => [name, ms.toFixed(0), megabytes.toFixed(0)]),
);

/** A package of `count` non-strict files. Each requires two of its own, a shared one, and in a cycle the one above it. */
function commonJsPackage(count) {
  const methods = Array.from(
    { length: 20 },
    (_, m) => `Part.prototype.m${m} = function (a) { this.n = a.n * 0${m % 8}; return shared.add(this.n, ${m}); };\n`,
  );
  const files = {
    "main.ds": 'import all from "./p0.js";\nprintln(typeof all);\n',
    "shared.js": "exports.add = function (a, b) { calls = 1; return a + b; };\n",
  };
  for (let i = 0; i < count; i++) {
    const others = [2 * i + 1, 2 * i + 2, (i - 1) >> 1].filter((other) => other >= 0 && other < count);
    const requires = others.map((other) => `var p${other} = require("./p${other}");\n`);
    files[`p${i}.js`] =
      `var shared = require("./shared");\n${requires.join("")}function Part() {}\n${methods.join("")}module.exports = Part;\n`;
  }
  return files;
}

const probe = pathToFileURL(path.join(import.meta.dirname, "one-command.mjs")).href;
const [usual, tenfold] = [200, 2000].map((count) =>
  medianOfThree(scratch(commonJsPackage(count)), [
    "--import",
    probe,
    CLI,
    "build",
    "main.ds",
    "--bundle",
    "-o",
    "out.mjs",
  ]),
);
printTable(
  ["A CommonJS bundle, whole process", "Processor ms", "Peak MB"],
  [
    ["200 files", usual.ms.toFixed(0), usual.megabytes.toFixed(0)],
    ["2,000 files", tenfold.ms.toFixed(0), tenfold.megabytes.toFixed(0)],
    ["Ratio, at most 13", (tenfold.ms / usual.ms).toFixed(1), (tenfold.megabytes / usual.megabytes).toFixed(1)],
  ],
);
if (tenfold.ms > 13 * usual.ms || tenfold.megabytes > 13 * usual.megabytes) process.exitCode = 1;
