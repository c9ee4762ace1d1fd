import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { compile } from "../../dist/index.js";
import { average, geometricMean, printTable, require, shareKept } from "../tools.mjs";

const { transformSync } = require("esbuild");

const SCRIPTS = [
  "jquery/dist/jquery.js",
  "prototype-js-core/prototype.js",
  "mootools/lib/mootools-core-1.5.2-server.js",
  "backbone/backbone.js",
  ...["richards", "deltablue", "crypto"].map((name) => `benchmark-octane/lib/octane/${name}.js`),
];
const VARIANTS = {
  "lang js": { lang: "js" },
  "lang js, no exact": { lang: "js", exact: false },
  "Warnings off": { warnings: "off" },
  "Warnings on": {},
};

function downloadSize(code) {
  return gzipSync(transformSync(code, { minify: true, legalComments: "none", logLevel: "silent" }).code).length;
}

const results = SCRIPTS.map((script) => {
  const source = fs.readFileSync(path.join(import.meta.dirname, "../node_modules", script), "utf8");
  const plainSize = downloadSize(source);
  return Object.values(VARIANTS).map((options) => {
    // A page has one copy of the runtime for all its scripts, so it is left out.
    const { code } = compile(source, { filename: "a.js", runtime: "import", sourceMap: false, ...options });
    return { size: downloadSize(code) / plainSize, kept: shareKept(source, code) };
  });
});

function printFigure(title, field, mean, format) {
  const rows = results.map((row) => row.map((result) => result[field]));
  const means = rows[0].map((_, column) => mean(rows.map((row) => row[column])));
  printTable(
    [title, ...Object.keys(VARIANTS)],
    [...rows, means].map((row, index) => [path.basename(SCRIPTS[index] ?? "Mean", ".js"), ...row.map(format)]),
  );
}

printFigure("Minified and gzipped, times the script's size", "size", geometricMean, (ratio) => ratio.toFixed(2));
printFigure("Lines of code that stay as they are", "kept", average, (share) => `${Math.round(100 * share)}%`);
