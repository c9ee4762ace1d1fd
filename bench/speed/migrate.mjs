// Ten times the program must take at most 13 times the time and the memory to migrate.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, median, printTable, scratch } from "../tools.mjs";

/** A page of `count` scripts that open one namespace, call ahead and back, and write each other's variables. */
function site(count) {
  const files = {};
  const tags = [];
  for (let n = 0; n < count; n++) {
    const methods = Array.from(
      { length: 20 },
      (_, m) =>
        `Part${n}.prototype.m${m} = function (list) {\n  for (i = 0; i < list.length; i++) this.sum += list[i] * ${m};\n  total${n >> 1}++;\n  return make${(n + m) % count}().m${(m + 1) % 20};\n};\n`,
    );
    files[`part${n}.js`] =
      `var App = App || {};\nvar total${n} = 0;\nfunction Part${n}() { this.sum = 0; }\n${methods.join("")}function make${n}() { return new Part${n}(); }\nApp.part${n} = make${n}();\n`;
    tags.push(`<button onclick="make${n - (n % 10)}()">${n}</button>\n`);
  }
  const scripts = Object.keys(files).map((name) => `<script src="${name}"></script>\n`);
  return { ...files, "index.html": `<!doctype html>\n<meta charset="utf-8">\n${tags.join("")}${scripts.join("")}` };
}

const probe = pathToFileURL(path.join(import.meta.dirname, "one-command.mjs")).href;

function measure(count) {
  const cwd = scratch(site(count));
  const runs = [0, 1, 2].map(() => {
    fs.rmSync(path.join(cwd, "out"), { recursive: true, force: true });
    const args = ["--import", probe, CLI, "migrate", "index.html", "--lang", "js", "--out-dir", "out"];
    // The figures come after the report.
    return JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: "utf8" }).trim().split("\n").at(-1));
  });
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
}

const [usual, tenfold] = [100, 1000].map(measure);
printTable(
  ["A migration, whole process", "Processor ms", "Peak MB"],
  [
    ["100 scripts, 10,000 lines", usual.ms.toFixed(0), usual.megabytes.toFixed(0)],
    ["1,000 scripts", tenfold.ms.toFixed(0), tenfold.megabytes.toFixed(0)],
    ["Ratio, at most 13", (tenfold.ms / usual.ms).toFixed(1), (tenfold.megabytes / usual.megabytes).toFixed(1)],
  ],
);
if (tenfold.ms > 13 * usual.ms || tenfold.megabytes > 13 * usual.megabytes) process.exitCode = 1;
