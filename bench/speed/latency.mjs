import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, largeScript, manyFiles, median, printTable, race, require, scratch } from "../tools.mjs";

const ESBUILD = require.resolve(`@esbuild/${process.platform}-${process.arch}/bin/esbuild`);
// Some variables, such as extra certificates, slow every Node process alike and would flatter a ratio.
const env = { XDG_CACHE_HOME: scratch() };

function startUp() {
  const cwd = scratch({
    "plain.mjs": 'console.log("hi");',
    "main.ds": 'class A { function say() { println("hi"); } }\nnew A().say();',
  });
  const run = (args) => () => execFileSync(process.execPath, args, { cwd, env });
  return race({ theirs: run(["plain.mjs"]), ours: run([CLI, "main.ds"]) }, 21, 1);
}

/** The modules of YUI 3, which are real scripts of every size. */
function manyScripts() {
  const folder = path.dirname(require.resolve("yui/package.json"));
  const paths = fs.readdirSync(folder).map((name) => path.join(folder, name, `${name}.js`));
  return Object.fromEntries(paths.filter(fs.existsSync).map((file) => [path.basename(file), fs.readFileSync(file)]));
}

/** Both commands write a module and a map for each script. Before each round, the first `changed` scripts are edited. */
function building(scripts, changed) {
  const cwd = scratch(scripts);
  const names = Object.keys(scripts);
  const run = (command, args) => () => execFileSync(command, args, { cwd, env });
  let edits = 0;
  const runners = {
    edit: () => {
      for (const name of names.slice(0, changed)) fs.appendFileSync(path.join(cwd, name), `\nvar edit${edits++};`);
    },
    ours: run(process.execPath, [CLI, "build", ...names, "--lang", "js", "--out-dir", "ours"]),
    theirs: run(ESBUILD, [...names, "--sourcemap", "--outdir=theirs", "--log-level=silent"]),
  };
  return race(runners, 9, 1);
}

/** From the start to the first "built", and from an edit to the next. */
async function watching() {
  const cwd = scratch(manyFiles(1000));
  let start = performance.now();
  const child = spawn(process.execPath, [CLI, "build", "main.ds", "-o", "out/main.mjs", "--watch"], { cwd, env });
  const times = [];
  for (let edit = 0; edit < 10; edit++) {
    const [message] = await once(child.stderr, "data");
    if (!String(message).startsWith("built")) throw new Error(message);
    times.push(performance.now() - start);
    await sleep(500);
    start = performance.now();
    fs.appendFileSync(path.join(cwd, "c500.ds"), `var added${edit} = app.C1;\n`);
  }
  child.kill();
  return { theirs: times[0], ours: median(times.slice(1)) };
}

const many = manyScripts();
const count = Object.keys(many).length;
const rows = [
  ["Building 3 MB", "esbuild", building({ "large.js": largeScript() }, 1)],
  [`Building ${count} files, all changed`, "esbuild", building(many, count)],
  [`Building ${count} files, one changed`, "esbuild", building(many, 1)],
  ["`gtkds run` on a small class", "bare Node", startUp()],
  ["Rebuild after an edit to one of 1,000 files", "the first build", await watching()],
];
printTable(
  ["Whole processes", "ms", "Against", "Ratio"],
  rows.map(([name, other, { ours, theirs }]) => [
    name,
    ours.toFixed(0),
    `${other}, ${theirs.toFixed(0)} ms`,
    (ours / theirs).toFixed(2),
  ]),
);
