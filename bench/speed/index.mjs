// usage: npm run bench [-- compile|growth|pages|migrate|octane|output|latency|editor ...]

import { execFileSync } from "node:child_process";
import os from "node:os";
import path from "node:path";

const PARTS = ["compile", "growth", "pages", "migrate", "octane", "output", "latency", "editor"];
const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`there is no benchmark '${unknown}'; choose from ${PARTS.join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`);
// Each has a process of its own, so that none inherits another's heap.
for (const part of asked.length > 0 ? asked : PARTS) {
  execFileSync(process.execPath, [path.join(import.meta.dirname, `${part}.mjs`)], { stdio: "inherit" });
}
