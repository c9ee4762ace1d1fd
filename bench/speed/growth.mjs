import { execFileSync } from "node:child_process";
import path from "node:path";
import { largeScript, manyFiles, median, printTable, scratch } from "../tools.mjs";

const source = largeScript();
const large = scratch({ "one.js": source, "ten.js": source.repeat(10) });

function measure(compiler, cwd, file) {
  const args = [path.join(import.meta.dirname, "one-compile.mjs"), compiler, file];
  const runs = [0, 1, 2].map(() => JSON.parse(execFileSync(process.execPath, args, { cwd })));
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
}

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
