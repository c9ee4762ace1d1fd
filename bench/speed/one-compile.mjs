// Compiles once in a process of its own, and prints the time and the peak memory.

import fs from "node:fs";
import { COMPILERS } from "./compilers.mjs";

const [name, file] = process.argv.slice(2);
const compile = await COMPILERS[name]();
const source = fs.readFileSync(file, "utf8");
const start = performance.now();
compile(source);
console.log(JSON.stringify({ ms: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 }));
