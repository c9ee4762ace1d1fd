// Of the test262 tests that this Node passes as classic scripts, how many pass as modules?

import { fork } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { printTable } from "../tools.mjs";
import { PEERS, ROWS } from "./columns.mjs";
import { listTests } from "./run-test.mjs";

/** Node keeps the realms of old modules, so each batch has a process of its own. */
const BATCH = 2000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { set: { type: "string" }, "no-peers": { type: "boolean" } },
});
const checkout = path.resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "");
const sets = ["sloppy", "rest"].filter((set) => (values.set ?? set) === set);
if (sets.length === 0 || !fs.existsSync(path.join(checkout, "harness/assert.js"))) {
  console.error("usage: npm run conformance -- TEST262_CHECKOUT [--set sloppy|rest] [--no-peers]");
  process.exit(2);
}

function runBatch(names) {
  const worker = fork(path.join(import.meta.dirname, "worker.mjs"), {
    // Rollup prints a panic for each `with` that it meets.
    stdio: ["ignore", "ignore", values["no-peers"] ? "inherit" : "ignore", "ipc"],
    execArgv: ["--experimental-vm-modules", "--no-warnings"],
  });
  worker.send({ checkout, names, sets, withPeers: !values["no-peers"] });
  return new Promise((resolve, reject) => {
    worker.once("message", resolve).once("close", () => reject(new Error(`the batch from ${names[0]} ended early`)));
  });
}

const waiting = listTests(checkout);
const batches = [];
const runBatches = async () => {
  while (waiting.length > 0) batches.push(await runBatch(waiting.splice(0, BATCH)));
};
await Promise.all(Array.from({ length: os.availableParallelism() }, runBatches));
const outcomes = batches.flat();

const columns = [...Object.keys(PEERS), "gtkds"];
const rows = [...ROWS.entries()]
  .filter(([, { set }]) => sets.includes(set))
  .map(([row, { set, options }]) => {
    const cells = columns.map((column) =>
      outcomes.filter((outcome) => outcome.row === row && outcome.column === column),
    );
    const shares = cells.map((cell) =>
      cell.length > 0 ? `${((100 * cell.filter(({ passed }) => passed).length) / cell.length).toFixed(2)}%` : "",
    );
    return [`\`${set}\` (${cells.at(-1).length.toLocaleString("en-US")}), \`${JSON.stringify(options)}\``, ...shares];
  });
printTable(["Tests that Node passes as scripts", ...columns], rows);

// With `exact` off, departures are by design.
const known = Object.values(
  JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "known-failures.json"), "utf8")),
).flat();
const failed = outcomes.filter(
  ({ row, column, passed }) => column === "gtkds" && !passed && ROWS[row].options.exact !== false,
);
const unexpected = new Set(failed.map(({ name }) => name).filter((name) => !known.includes(name)));
for (const name of unexpected) console.error(`fails, and is not in known-failures.json: ${name}`);
process.exitCode = unexpected.size > 0 ? 1 : 0;
