// Bundles real CommonJS packages that are not strict, and compares what each gives with what it gives under Node.
// A bundle by Rollup alone is the control: it shows that the package needs gtkds.
// usage: npm run packages

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rollup } from "rollup";
import { CLI, printTable, scratch } from "../tools.mjs";
import { USES } from "./uses.mjs";

const sources = scratch();
fs.symlinkSync(path.join(import.meta.dirname, "node_modules"), path.join(sources, "node_modules"));
// The bundles run where no package can be found.
const bundles = scratch();

function node(cwd, ...args) {
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

function byGtkds(entry, format, file) {
  const built = node(
    sources,
    CLI,
    "build",
    entry,
    "--warnings",
    "off",
    "--bundle",
    "--format",
    format,
    "-o",
    path.join(bundles, file),
  );
  return built === undefined ? undefined : node(bundles, file);
}

async function byRollupAlone(entry) {
  const plugins = [nodeResolve({ preferBuiltins: true }), commonjs(), json()];
  try {
    const build = await rollup({ input: path.join(sources, entry), plugins, onLog() {} });
    await build.write({ file: path.join(bundles, "control.mjs") });
  } catch {
    return undefined;
  }
  return node(bundles, "control.mjs");
}

const rows = [];
for (const [name, [needs, use]] of Object.entries(USES)) {
  const entry = `use-${name}.mjs`;
  fs.writeFileSync(
    path.join(sources, entry),
    `import all from "${name}";\nconsole.log(JSON.stringify((${use})(all)));\n`,
  );
  const expected = node(sources, entry);
  if (expected === undefined) throw new Error(`${name} fails under Node itself`);
  const results = [byGtkds(entry, "es", "out.mjs"), byGtkds(entry, "cjs", "out.cjs"), await byRollupAlone(entry)];
  const verdicts = results.map((result) => (result === expected ? "same" : result === undefined ? "fails" : "differs"));
  if (results[0] !== expected || results[1] !== expected) process.exitCode = 1;
  rows.push([name, needs, ...verdicts]);
}
printTable(["Package", "Needs", "`--bundle`", "`--format cjs`", "Rollup alone"], rows);
