import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, manyFiles, median, printTable, race, scratch } from "../tools.mjs";

function startUp() {
  const cwd = scratch({
    "plain.mjs": 'console.log("hi");',
    "main.ds": 'class A { function say() { println("hi"); } }\nnew A().say();',
  });
  // Some variables, such as extra certificates, slow every Node process alike and would flatter the ratio.
  const run =
    (...args) =>
    () =>
      execFileSync(process.execPath, args, { cwd, env: {} });
  return race({ node: run("plain.mjs"), gtkds: run(CLI, "main.ds") }, 21);
}

/** From the start to the first "built", and from an edit to the next. */
async function watching() {
  const cwd = scratch(manyFiles(1000));
  let start = performance.now();
  const child = spawn(process.execPath, [CLI, "build", "main.ds", "-o", "out/main.mjs", "--watch"], { cwd, env: {} });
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
  return { first: times[0], next: median(times.slice(1)) };
}

const { node, gtkds } = startUp();
const { first, next } = await watching();
const row = (name, time, base, baseTime) => [
  name,
  time.toFixed(0),
  `${base}, ${baseTime.toFixed(0)} ms`,
  (time / baseTime).toFixed(2),
];
printTable(
  ["Waiting", "ms", "Against", "Ratio"],
  [
    row("`gtkds run` on a small class", gtkds, "bare Node", node),
    row("Rebuild after an edit to one of 1,000 files", next, "the first build", first),
  ],
);
