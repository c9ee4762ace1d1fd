import vm from "node:vm";
import gtkds from "gtkds/rollup";
import { rollup } from "rollup";
import { minify } from "terser";
import { minifySync } from "vite";
import { describe, expect, test } from "vitest";
import { createProject, headlines } from "./support/project.ts";
import { compileProgram, createRealm, runAsScript } from "./support/realm.ts";

async function exportsOf(source, options) {
  const realm = createRealm();
  vm.runInContext("var window = this, self = this;", realm.context);
  await realm.load(compileProgram(source, { lang: "js", ...options }).code);
  expect(realm.lines).toEqual([]);
  return { ...realm.exports };
}

describe("a classic library's default export is its one global", () => {
  test.each([
    "var Lib = 7;",
    "const Lib = 7;",
    "(function () { Lib = 7; })();",
    "window['Lib'] = 7;",
    "!function (root) { root.Lib = 7; }(this);",
    "(function () { var root = this; root.Lib = 7; }).call(this);",
    "(function () { this.Lib = 7; })();",
    "(() => { self.Lib = 7; })();",
    "new function () { this.other = 1; window.Lib = 7; };",
    "(function (name, make) { this[name] = make(); })('Lib', function () { return 7; });",
    "(function (root, make) { make(root); })(typeof window !== 'undefined' ? window : this, function (window) { window.Lib = 7; });",
    "(function (g, f) { typeof exports === 'object' ? f(exports) : (g = g || self, g.Lib = f({})); })(this, function (exports) { exports.inner = 1; return 7; });",
    "(function (f) { var g; if (typeof window !== 'undefined') g = window; else g = {}; g.Lib = f(); })(function () { return 7; });",
    "(function () { var root = typeof self == 'object' && self.self === self && self || {}; root.Lib = 7; })();",
    "(function () { 'use strict'; Function('return this')().Lib = 7; })();",
    "(function () { function expose(name, value) { window[name] = value; } expose('Lib', 7); })();",
    "Object.defineProperty(window, 'Lib', { value: 7 });",
    "Object.assign(globalThis, { Lib: 7 });",
    "if (typeof absent === 'undefined') this.Lib = 7; else this.Other = 8;",
    "var Lib = 7; window.onload = function () { window.later = 1; later2 = 2; }; window.JSON = window.JSON || {};",
    "(function () { var self = {}; self.inner = 1; (function (window) { window.inner = 1; })({}); Lib = 7; })();",
  ])("%s", async (source) => {
    const exports = await exportsOf(source);
    expect(exports).toMatchObject({ default: 7, Lib: 7 });
    expect(Object.keys(exports).filter((name) => /inner|later|other/.test(name))).toEqual([]);
  });
});

test.each([
  ["var a = 1; let b = 2; c = 3;", { a: 1, b: 2, c: 3 }],
  ["this['my-lib'] = 1; this.class = 2; if (0) this.never = 3;", { "my-lib": 1, class: 2 }],
  ["1;", {}],
])("or else an object of them all: %s", async (source, all) => {
  const exports = await exportsOf(source);
  expect({ ...exports.default }).toStrictEqual(all);
  expect(exports).toMatchObject(all);
});

test("the dialect has no default export but its own", async () => {
  expect(await exportsOf("var a = 1; globalThis.b = 2;", { lang: "gtkds" })).toEqual({ a: 1, b: 2 });
});

describe("a program that calls Rollup, and names the format only after the build,", () => {
  async function bundled(source) {
    const project = createProject({ "lib.js": source });
    const build = await rollup({
      input: project.path("lib.js"),
      plugins: [gtkds({ lang: "js", include: "**/lib.js" })],
      onLog() {},
    });
    return async (format) => (await build.generate({ format, name: "App", exports: "named" })).output[0].code;
  }

  test("gives a script `exports` in a cjs bundle, and not in an iife", async () => {
    const as = await bundled("var seen = typeof exports;");
    expect(vm.runInNewContext(`${await as("iife")}\n;seen`)).toBe("undefined");
    expect(vm.runInNewContext(`${await as("cjs")}\n;seen`, { module: {}, exports: {} })).toBe("object");
  });

  test("gets code that does the same after a minifier", async () => {
    const source = `function Map() { log("own Map"); } new Map();
      function parseFloat() { return "own"; } log(parseFloat("2"));
      Math.floor = function () { return "own"; }; log(Math.floor(1.5));
      var process = { env: { NODE_ENV: "own" } }; log(process.env.NODE_ENV);
      (function () {
        var value = { valueOf: function () { log("converted"); } }, n = 0, x;
        "" + value; value < 1; isNaN(value); Math.abs(value), n || [value + 1];
        try { window; } catch (error) { log(error); }
        const fixed = 1; try { fixed++; } catch (error) { log(error); }
        log((n += 1), ({ x } = { x: 2 }));
      })();`;
    const code = await (await bundled(source))("es");
    const { lines } = await runAsScript(source);
    for (const minified of [await minify(code, { module: true }), minifySync("lib.mjs", code)])
      expect((await createRealm().load(minified.code)).lines).toEqual(lines);
  });
});

describe("build --bundle", () => {
  const built = (project, ...flags) =>
    expect(project.gtkds("build", "lib.js", "--lang", "js", "--bundle", "-o", "out.cjs", ...flags).stderr).toBe("");

  test("only a cjs bundle gives a script `module`, `exports` and `require`", () => {
    const project = createProject({
      "lib.js": `var seen = [typeof module, typeof exports, typeof require].join();
        (function (root) { root.Lib = seen; root.default = 1; })(typeof exports === "object" ? exports : this);`,
    });
    built(project, "--format", "iife", "--name", "App");
    project.write({ "use.cjs": 'console.log(JSON.stringify([require("./out.cjs"), globalThis.Lib]))' });
    expect(JSON.parse(project.node("use.cjs").stdout)).toEqual([{}, "undefined,undefined,undefined"]);
    built(project, "--format", "cjs");
    const seen = "object,object,function";
    expect(JSON.parse(project.node("use.cjs").stdout)).toEqual([{ Lib: seen, default: 1, seen }, null]);
  });

  test("a script may declare its own, in a cjs bundle too", () => {
    const project = createProject({
      "lib.js":
        "var module = { id: 1 }, exports = 2; function require(name) { return name; } console.log(module.id, exports, require('absent'));",
    });
    built(project, "--format", "cjs");
    expect(project.node("out.cjs").stdout).toBe("1 2 absent\n");
  });

  test("--name leaves a global that the script makes, and says so", () => {
    const files = {
      "a.js": "var Shop = 7;",
      "b.js": "this.Shop = 7;",
      "c.js": "function open() { Shop = 7; } open();",
    };
    const project = createProject(files);
    const flags = ["--lang", "js", "--bundle", "--format", "iife", "--name", "Shop", "--out-dir", "out"];
    const said = headlines(project.gtkds("build", ...Object.keys(files), ...flags).stderr);
    for (const [index, name] of Object.keys(files).entries()) {
      expect(said[index]).toMatch(new RegExp(`^${name}:.* warning: 'Shop' is the script's own global`));
      expect(vm.runInNewContext(`${project.read(`out/${name}`)}\n;Shop`)).toBe(7);
    }
  });

  test("licences, functions' names and the map's lines stay, in scripts and in what they import", () => {
    const project = createProject({
      "main.ds": `/*! Main licence */\nimport { names } from "./other.ds"; import { gap } from "./gap.mjs"; import "./old.cjs";
        function Item() {} var make = function () {}; function Map() {} var text = "\u2028\\\u2029" + \`\u2029\`; // \u2028
        println(Item.name, make.name, Map.name, names, escape(text + gap));
        throw new Error("here");\n//! Last licence`,
      "other.ds": "function Item() {} var make = () => {}; var names = Item.name + make.name + new Map().size;",
      "gap.mjs": '/**\n * @license Gap\n */\nimport "node:os";\nexport const gap = "\u2028\u2028";',
      "old.cjs": "/*! Old licence */\n;mode = 0644;",
    });
    expect(project.gtkds("build", "main.ds", "--bundle", "-o", "out.mjs").stderr).toBe("");
    expect(
      project
        .read("out.mjs")
        .match(/\w+ licence|@license Gap/g)
        .sort(),
    ).toEqual(["@license Gap", "Last licence", "Main licence", "Old licence"]);
    expect(project.node("--enable-source-maps", "out.mjs")).toMatchObject({
      stdout: "ItemmakeMapItemmake0%u2028%u2029%u2028%u2028\n",
      stderr: expect.stringContaining("main.ds:9:15"),
    });
  });
});
