import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";
import { compileProgram, runAsScript, runCompiled } from "./support/realm.ts";

const CORE = `function Core(stdlib, foreign, heap) {
  "use asm";
  var cells = new stdlib.Int32Array(heap), imul = stdlib.Math.imul, report = foreign.report, count = 0;
  function twice(n) { n = n | 0; return imul(n, 2) | 0; }
  function fill(n) {
    n = n | 0;
    var i = 0;
    next: for (i = 0; (i | 0) < (n | 0); i = (i + 1) | 0) {
      switch (i | 0) { case 1: continue next; default: cells[(i << 2) >> 2] = table[i & 0](i) | 0; }
      count = (count + 1) | 0;
    }
    report(count | 0);
    return cells[2] | 0;
  }
  var table = [twice];
  return { fill: fill };
}`;
const USE = "console.log(Core(globalThis, { report: Number }, new ArrayBuffer(65536)).fill(3))";

test.each([
  ["by default", "", {}],
  ["as a classic script", "", { lang: "js" }],
  ["as CommonJS", "", { lang: "commonjs" }],
  ["with every warning and the trace", "", { warnings: "all", trace: true, exact: true }],
  ["in a program that asks for callers and the stack", "Core.caller; stackTrace(); eval(Core.name);", {}],
  ["with its source kept", "", { showSource: true }],
])("asm.js is left as it is %s", (_, more, options) => {
  expect(compileProgram(`${CORE}\n${USE}; ${more}`, options).code).toContain(CORE);
});

test("the engine takes it for asm.js in a bundle", () => {
  const project = createProject({ "main.ds": `${CORE}\n${USE}` });
  expect(project.shell("gtkds build main.ds --bundle -o out.mjs && node out.mjs")).toEqual({
    status: 0,
    stdout: "4\n",
    stderr: "",
  });
});

test.each([
  "function run(o) { o[0] = 1; return o[0]; }",
  "function run(o) { o.x = 1; return delete o[0]; }",
  "function run(a, a) { return a; }",
  "function run(package) { return package; }",
  "function run() { return arguments.callee; }",
  "function run() { if (1) { function inner() {} } return inner; }",
])("a function that only says so is compiled like any other: %s", async (inner) => {
  // The engine would warn of the directive, and the oracle does not need it.
  const script = (directive) => `log((function () { ${directive}; ${inner} return run; })()(Object.freeze([0]), 2))`;
  const code = compileProgram(script('"use asm"'), { lang: "js" }).code;
  expect(code.replace('"use asm"', '"use not"')).toBe(compileProgram(script('"use not"'), { lang: "js" }).code);
  expect((await runCompiled(script(""), { lang: "js" })).lines).toEqual((await runAsScript(script(""))).lines);
});
