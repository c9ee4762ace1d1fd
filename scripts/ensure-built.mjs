// Lets each npm script work in a fresh clone, and never with a stale build. Its arguments are more folders to install.

import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, stdio: ["ignore", 2, 2] });

for (const folder of [".", ...process.argv.slice(2)]) {
  const isInstalled =
    changedAt(`${folder}/node_modules/.package-lock.json`) >= changedAt(`${folder}/package-lock.json`);
  if (!isInstalled) npm("ci --include=dev --ignore-scripts --no-audit --no-fund", folder);
}

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
const sources = ["package.json", "package-lock.json", "rollup.config.mjs", ...filesIn("build"), ...filesIn("packages")];
const isPartOfPackage = (path) => !/test\.ts$|^packages\/playground/.test(path);
if (sources.filter(isPartOfPackage).some((path) => changedAt(path) > changedAt("dist/index.d.ts"))) npm("run build");
