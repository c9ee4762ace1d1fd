// Lets `npm start` and `npm test` work in a fresh clone, and never run a stale build.

import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const npm = (command) => execSync(`npm ${command}`, { stdio: ["ignore", 2, 2] });

const sources = ["package.json", "rollup.config.mjs"];
for (const folder of ["packages", "build"]) {
  for (const name of readdirSync(folder, { recursive: true })) sources.push(`${folder}/${name}`);
}

// Installing builds too.
if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json"))
  npm("ci --include=dev --no-audit --no-fund");
else if (sources.some((path) => changedAt(path) > changedAt("dist/index.d.ts"))) npm("run build");
