import { expect, test } from "vitest";
import { CLI, createProject } from "./project.ts";

/** What the command and the loader must do on every Node. `findNode` gives the path of the one to test. */
export function testLoader(findNode) {
  const run = (files, words) => createProject(files).shell(`'${findNode()}' ${words}`);
  const load = (files, entry) => run(files, `--import gtkds/register ${entry}`);
  const prints = (stdout) => ({ status: 0, stdout, stderr: "" });

  test("the command runs a script that imports and requires others", () => {
    const files = {
      "main.ds": `import { A } from "./a.ds"; import { createRequire } from "node:module";
        println(new A().n, createRequire(import.meta.url)("./a.ds").A === A);`,
      "a.ds": "class A { var n = 010; }",
    };
    expect(run(files, `'${CLI}' main.ds`)).toEqual(prints("8true\n"));
  });

  test("a required script is the imported one, runs its imports in order, and has stacks in source terms", () => {
    const files = {
      "app.cjs": `const a = require("./a.ds");
        a.bump(); console.log(a.count, a.fail().stack.split("\\n")[1].replace(/.*\\//, ""));
        import("./a.ds").then((again) => console.log(again.count, Object.keys(require.cache).length > 0));`,
      "a.ds": 'import "./first.mjs"; import { start } from "./b.ds"; import "./last.mjs";\ninclude "part.ds";',
      "part.ds": "var count = start;\nfunction bump() { count++; }\nfunction fail() { return new Error(); }",
      "b.ds": 'var start = 010; println("b");',
      "first.mjs": 'console.log("first");',
      "last.mjs": 'console.log("last");',
    };
    expect(load(files, "app.cjs")).toEqual(prints("first\nb\nlast\n9 part.ds:3:26)\n9 true\n"));
  });

  test("CommonJS files that the configuration names are compiled, and stay Node's own modules", () => {
    const files = {
      "gtkds.config.json": '{ "lang": "commonjs", "include": "old/**", "prefix": ["before.js"] }',
      "package.json": '{ "type": "module" }',
      "before.js": "compiled = (globalThis.compiled || 0) + 1;",
      "app.js": `import old, { mode } from "./old/index.cjs"; import { modern } from "./old/modern.js";
        console.log(mode, old.cached, old.seen, old.data.a, modern, compiled);`,
      "old/index.cjs": `exports.early = 1; exports.mode = 0644; exports.seen = require("./cycle.js").seen;
        exports.data = require("./data.json"); exports.cached = require.cache[__filename] === module;`,
      "old/cycle.js": 'with ({ early: require("./index.cjs").early }) module.exports = { seen: early };',
      "old/data.json": '{ "a": 2, "b": 3 }',
      "old/modern.js": "export const modern = true;",
    };
    expect(load(files, "app.js")).toEqual(prints("420 true 1 2 true 2\n"));
  });

  test("a script that changes the built-ins does not upset the compiling of a later one", () => {
    const files = {
      "app.cjs": 'require("./old.ds"); require("./later.ds");',
      "old.ds": `Object.prototype.extend = function () {}; Object.prototype.each = function () {};
        Array.from = function (list) { return [].slice.call(list); };
        Array.prototype.toJSON = function () { return "[" + this.join() + "]"; };
        Array.prototype.entries = function () { return this; }; Array.prototype.reduce = function () { return this; };
        String.prototype.toJSON = function () { return '"' + this + '"'; };
        Object.defineProperty(globalThis, "Map", { value: function () {}, configurable: false });`,
      "later.ds":
        "class A { var n = 010; }\nwith (new A()) println(n, new Error().stack.match(/later.ds:\\d+/), [1].toJSON(), Map.length);",
    };
    expect(load(files, "app.cjs")).toEqual(prints("8later.ds:2[1]0\n"));
  });

  test("a broken script fails at its own line, imported or required", () => {
    const files = {
      "app.cjs": `const show = (error) => console.log(error.message.split("\\n")[0]);
        try { require("./a.ds"); } catch (error) { show(error); } import("./a.ds").catch(show);`,
      "a.ds": 'include "b.ds";',
      "b.ds": "\nvar = 1;",
    };
    expect(load(files, "app.cjs").stdout).toMatch(/^(?:b\.ds:2:5: error: .*\n){2}$/);
  });
}
