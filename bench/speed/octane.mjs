import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { compile } from "../../dist/index.js";
import { geometricMean, printTable, require, scratch } from "../tools.mjs";

const PROGRAMS = ["richards", "deltablue", "raytrace", "crypto", "earley-boyer"];
const VARIANTS = { "Warnings off": { warnings: "off" }, "Warnings on": {}, "lang js": { lang: "js" } };
const ROUNDS = 7;

// Each program checks its own results. After a warm-up, this prints the geometric mean of its parts' times.
const DRIVER = `
;(function () {
  function time(part, ms) {
    var start = Date.now(), runs = 0;
    do { part.run(); runs++; } while (Date.now() - start < ms);
    return (Date.now() - start) / runs;
  }
  var parts = BenchmarkSuite.suites[0].benchmarks, product = 1;
  BenchmarkSuite.ResetRNG();
  parts.forEach(function (part) { part.Setup(); time(part, 250 / parts.length); product *= time(part, 300 / parts.length); });
  console.log(Math.pow(product, 1 / parts.length));
})();`;

const read = (name) => fs.readFileSync(require.resolve(`benchmark-octane/lib/octane/${name}.js`), "utf8");

function ratiosFor(program) {
  const source = read("base") + read(program) + DRIVER;
  const modules = [
    `import vm from "node:vm"; vm.runInThisContext(${JSON.stringify(source)});`,
    ...Object.values(VARIANTS).map((options) => compile(source, options).code),
  ];
  const cwd = scratch(Object.fromEntries(modules.map((code, index) => [`${index}.mjs`, code])));
  const best = modules.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of modules.keys()) {
      const time = Number(execFileSync(process.execPath, [`${index}.mjs`], { cwd, stdio: "pipe" }));
      best[index] = Math.min(best[index], time);
    }
  }
  return best.slice(1).map((time) => time / best[0]);
}

const ratios = PROGRAMS.map(ratiosFor);
const means = ratios[0].map((_, column) => geometricMean(ratios.map((row) => row[column])));
printTable(
  ["Run time, times the plain script's", ...Object.keys(VARIANTS)],
  [...ratios, means].map((row, index) => [
    PROGRAMS[index] ?? "Geometric mean",
    ...row.map((ratio) => ratio.toFixed(2)),
  ]),
);
