import { compileWithoutConfig, readConfig } from "@gtkds/compiler";
import { parseCommandLine } from "./arguments/parse.ts";

/** The dialect goes through acorn, and the file that it includes through the parser for ES5. */
const FILES: Record<string, string> = {
  "/main.ds": `var app = {};
include "part.js";
class app.Base { var open; function Base(id) { this.id = id; } }
class Shop extend app.Base { static const MAX = [1]; function total(a) { return this.id + a.n * 2; } }
for (const shop of [new Shop("a")]) if (typeof shop.total == "function") println(\`\${shop.total({ n: 1 })}\`, app.sum);`,
  "/part.js": `/** A comment. */
function sum(list) {
  for (var i = 0, total = 0; i < list.length; i++) total += list[i] || 0;
  try { while (!total) switch (arguments.length) { case 1: break; default: throw new Error("\\n"); } } catch (e) {}
  return total ? { all: [total, null, 1.5] } : /a/.test(this);
}
app.sum = count = function () { return sum(); }`,
};

/** Calls what most commands call, so that the code cache holds it in compiled form. */
export function warmUp(): void {
  const { options } = parseCommandLine(["run", "main.ds", "--lang", "js"]);
  const host = {
    readFile: (path: string): Uint8Array | undefined => (path in FILES ? Buffer.from(FILES[path]) : undefined),
  };
  readConfig("/main.ds");
  compileWithoutConfig({ path: "/main.ds", options: {}, host, purpose: "run" });
  compileWithoutConfig({ path: "/part.js", options, host });
}
