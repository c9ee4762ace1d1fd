// A function whose text the program takes must run in another realm, where there is no helper of ours.

import vm from "node:vm";
import { minifySync } from "vite";
import { expect, test } from "vitest";
import { compileProgram } from "./support/realm.ts";

/** It needs a helper for each of its statements, and a minifier would rename what it calls. */
const BODY = "(n) { this.last = 010; total = n; with (Math) total += max(1, 2); return twice(total); }";
const TWICE = "function twice(n) { return 2 * n; }";

/** The codes that a script gives to `send`. */
async function sentBy(code) {
  const sent = [];
  const context = vm.createContext({ send: (text) => sent.push(text), console: { warn() {} } });
  const module = new vm.SourceTextModule(code, { context });
  await module.link(() => {});
  await module.evaluate();
  return sent;
}

async function expectToRunElsewhere(body, options = {}) {
  const source = `(function () { ${TWICE}\nvar start = twice + ";";\n${body}\n})();`;
  const expected = [];
  vm.runInNewContext(source, { send: (text) => expected.push(text) });
  expect(expected.map((text) => vm.runInNewContext(text))).toEqual([10]);
  for (const lang of ["js", "gtkds"]) {
    const { code } = compileProgram(source, { lang, ...options });
    expect(await sentBy(code), lang).toEqual(expected);
    expect(await sentBy(minifySync("out.js", code, { module: true }).code), lang).toEqual(expected);
  }
}

test.each([
  ["joined where it is written", `send(start + "(" + function ${BODY} + ")(3)")`],
  ["by toString", `function work${BODY} send(start + "(" + work.toString() + ")(3)")`],
  ["by String", `var work = function ${BODY}; send(start + "(".concat(String(work), ")(3)"))`],
  [
    "with no string beside it",
    `var open = "(", work = function ${BODY}, text = start + open; text += work; send(text + ")(3)")`,
  ],
  ["in a template", `const work = function ${BODY}; send(\`\${start}(\${work})(3)\`)`],
  ["in a list", `function work${BODY} send([start, "(", work, ")(3)"].join(""))`],
  [
    "in a list of functions",
    `function work${BODY} send([twice, work].map(function (f) { return "" + f }).join(";") + ";work(3)")`,
  ],
  ["by Function.prototype", `function work${BODY} send(start + Function.prototype.toString.call(work) + "work(3)")`],
  ["as an argument", `function spawn(job) { send(start + "(" + job + ")(3)") } spawn(function ${BODY})`],
  [
    "through two calls and a method",
    `var pool = { run: function (job) { post(job || null) } }; function post(f) { var g = f; send(start + "(" + g.toString() + ")(3)") }
    function work${BODY} pool.run(work)`,
  ],
  [
    "through a constructor",
    `function Task(job) { this.job = job } send(start + "(" + new Task(function ${BODY}).job + ")(3)")`,
  ],
  ["as a property", `var jobs = {}; jobs.work = function ${BODY}; send(start + "var f = " + jobs.work + "; f(3)")`],
  [
    "from a table",
    `var jobs = { work: function ${BODY} }; for (var key in jobs) send(start + key + " = " + jobs[key] + "; work(3)")`,
  ],
  ["as a method", `var jobs = { work${BODY} }; send(start + "function " + jobs.work.toString() + "work(3)")`],
  [
    "as its own callee",
    `(function (n) { if (!n) return send(start + "(" + arguments.callee + ")(3)"); with ({}) return twice(n + 2) })()`,
  ],
  ["in a switch", `switch (1) { case 1: send(start + work + "work(3)"); default: function work${BODY} }`],
  ["as a branch", `if (1) function work${BODY} send(start + work + "work(3)")`],
  [
    "as a class",
    `class Job { static run(n) { return twice(n + Math.max(1, 2)) } } send(start + Job.toString() + "Job.run(3)")`,
  ],
  [
    "from a bundle's table of modules",
    `(function (modules) {
      var sources = { main: modules };
      if (0) new Worker(URL.createObjectURL(new Blob([])));
      send(start + "(" + sources.main[1].toString() + ")(3)");
    })([function () {}, function ${BODY}])`,
  ],
  [
    "when it says so",
    `send(start + [[function (n) { "show source"; with ({}) return twice(n + 2) }]].flat().map((f) => \`(\${f})(3)\`))`,
  ],
])("a function's text that is taken %s runs elsewhere", (_, body) => expectToRunElsewhere(body));

test.each([[true], [["work"]], [["jobs.work"]]])(
  "showSource: %j keeps a text that the compiler cannot see taken",
  async (showSource) => {
    const body = `var jobs = {}; jobs.work = function work${BODY}; send(start + Object.values(jobs).pop() + "work(3)")`;
    await expect(expectToRunElsewhere(body)).rejects.toThrow();
    await expectToRunElsewhere(body, { showSource });
  },
);

test("a program that takes no function's text pays nothing", () => {
  const source = `function width() {} var o = { n: 1, width: width };
    function show(value, key) { return "(" + value + ") " + o.n.toString() + String(key) + (255).toString(16) } show(o.n)`;
  expect(compileProgram(source, { lang: "js", runtime: "import" }).code).not.toContain("Source");
});

test("a text is kept once, however many functions in it are kept", () => {
  const { code } = compileProgram("function a() { function b() { return () => 'mark' } }", { showSource: true });
  expect(code.match(/'mark'/g)).toHaveLength(2);
});

test("a method of a gtkDS class gives the text of a plain function", async () => {
  const source = `class Pool { public static function work${BODY} function start() { send("(" + Pool.work + ")(3)") } } new Pool().start()`;
  expect(await sentBy(compileProgram(source).code)).toEqual([`(function work${BODY})(3)`]);
});
