import { spawnSync } from "node:child_process";

export function findProgram(...names) {
  return names
    .map((name) => spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).stdout.trim())
    .find(Boolean);
}

/** Whether to skip the tests that need a program. With `GTKDS_NO_SKIPS` set, a missing one is a failure. */
export function lacks(isThere, what) {
  if (isThere) return false;
  if (process.env.GTKDS_NO_SKIPS) throw new Error(`${what} is not installed`);
  process.stderr.write(`Skipping the tests that need ${what}: it is not installed.\n`);
  return true;
}
