// A script must do in each tool's production build what it does in Node as a script.

import path from "node:path";
import vm from "node:vm";
import { expect, test } from "vitest";
import { createProject } from "../support/project.ts";
import { createRealm, runAsScript } from "../support/realm.ts";
import { CLASSIC_SCRIPTS } from "../support/samples.ts";
import { BUNDLERS } from "./support/bundlers.ts";

/** What tree-shaking and minifying are known to get wrong. */
const TEMPTING = {
  "match-for-its-trace": 'function major(text) { /v(\\d+)/.test(text); return RegExp.$1; } log(major("v6"));',
  "own-to-string":
    'function label() { var price = { toString: function () { return "$2"; } }; return "" + price; } log(label());',
  "call-that-throws": `(function () {
    function check(text) { decodeURIComponent(text); }
    try { check("%"); log("valid"); } catch (e) { log("invalid"); }
  })();`,
  "own-built-ins": `var made = []; function Map() { made.push(1); } function parseFloat() { made.push(2); }
    new Map(); parseFloat("1"); log(made);`,
  "unused-read":
    'var o = { get a() { log("read"); } }; o.a; try { undeclared; } catch (e) { log(e); } try { null.x; } catch (e) { log(e); }',
  names: `(function () {
    function Shape() {} var area = function () {}; class Box {}
    log(new Shape().constructor.name, area.name, Box.name, (function inner() {}).name);
  })();`,
  "unused-parameters": "(function () { function pair(a, b) {} log(pair.length); })();",
  "strict-script": `"use strict"; function self() { return this; } log(self());
    try { Object.freeze({}).x = 1; } catch (e) { log(e); } try { nobody = 1; } catch (e) { log(e); }`,
  "function-in-a-case": `(function () {
    function pick() { return 1; }
    out: switch ((0, pick())) { case 1: log(pick()); break out; default: function pick() { return 2; } }
  })();`,
  "function-text": `function work(n) { function twice(m) { return 2 * m; } return twice(n); }
    log((0, eval)("(" + work.toString() + ")")(4));`,
};
const SCRIPTS = { ...CLASSIC_SCRIPTS, ...TEMPTING };

async function runBuilt(project, name, isModule) {
  const realm = createRealm();
  const modules = new Map();
  const moduleOf = (specifier) => {
    const file = `dist/${path.basename(specifier)}`;
    if (!modules.has(file)) modules.set(file, new vm.SourceTextModule(project.read(file), { context: realm.context }));
    return modules.get(file);
  };
  try {
    if (isModule) {
      const entry = moduleOf(`${name}.mjs`);
      await entry.link(moduleOf);
      await entry.evaluate();
    } else vm.runInContext(project.read(`dist/${name}.mjs`), realm.context);
  } catch (error) {
    realm.fail(error);
  }
  await new Promise(setImmediate);
  return realm.lines;
}

test.each([...Object.keys(BUNDLERS).map((name) => [name, "esm"]), ["esbuild", "iife"]])(
  "%s (%s) keeps the meaning of classic scripts",
  async (name, format) => {
    const names = Object.keys(SCRIPTS);
    const project = createProject(
      Object.fromEntries(
        names.flatMap((one) => [
          [`old/${one}.js`, SCRIPTS[one]],
          [`${one}.js`, `import "./old/${one}.js";`],
        ]),
      ),
    );
    const entries = Object.fromEntries(names.map((one) => [one, `${one}.js`]));
    const uses = [{ lang: "js", include: "**/old/*.js" }];
    expect((await BUNDLERS[name].build(project, { entries, uses, format })).error).toBeUndefined();
    const isModule = format === "esm" && !/pack/.test(name);
    for (const one of names)
      expect.soft(await runBuilt(project, one, isModule), one).toEqual((await runAsScript(SCRIPTS[one])).lines);
  },
);
