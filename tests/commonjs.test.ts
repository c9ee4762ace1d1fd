import vm from "node:vm";
import { compile } from "gtkds";
import { describe, expect, test } from "vitest";
import { COMMONJS_CASES, COMMONJS_FILES } from "./support/commonjs-files.ts";
import { createProject, headlines } from "./support/project.ts";

/** What a command prints, as JSON. */
function printed({ stdout, stderr }) {
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

function build(project, ...words) {
  expect(project.gtkds("build", ...words)).toMatchObject({ status: 0, stderr: "" });
}

const SHOW = "console.log(JSON.stringify(all))";

describe("CommonJS does what it does under Node", () => {
  const underNode = (project) => printed(project.node("-e", `const all = require("./index.js"); ${SHOW}`));

  test.each([
    ["es", "mjs"],
    ["cjs", "cjs"],
  ])("in a bundle of the format %s", (format, extension) => {
    const project = createProject({ ...COMMONJS_FILES, "main.ds": `import all from "./index.js"; ${SHOW}` });
    const expected = underNode(project);
    build(project, "main.ds", "--bundle", "--format", format, "-o", `../out.${extension}`);
    expect(printed(project.node(`../out.${extension}`))).toEqual(expected);
  });

  test("built alone, also into another folder", () => {
    const imports = COMMONJS_CASES.map(
      (name) => `all["${name}"] = (await import("./out/${name.slice(0, -3)}.mjs")).default;`,
    );
    const project = createProject({ ...COMMONJS_FILES, "use.mjs": `const all = {};\n${imports.join("\n")}\n${SHOW}` });
    build(project, ...COMMONJS_CASES, "--lang", "commonjs", "--out-dir", "out");
    expect(printed(project.node("use.mjs"))).toEqual(underNode(project));
  });

  test("as the main module: run, built alone and bundled", () => {
    const project = createProject({
      "tool.js":
        "exports.mode = 0644; console.log(JSON.stringify([require.main === module, !module.parent, require('./back'), process.argv[2]]));",
      "back.js": "module.exports = [require('./tool').mode, require.main === module];",
    });
    const expected = printed(project.node("tool.js", "word"));
    expect(printed(project.gtkds("tool.js", "--lang", "commonjs", "word"))).toEqual(expected);
    for (const flags of [[], ["--bundle"]]) {
      build(project, "tool.js", "--lang", "commonjs", "-o", "out/tool.mjs", ...flags);
      expect(printed(project.node("out/tool.mjs", "word"))).toEqual(expected);
      expect(printed(project.node("-e", 'import("./out/tool.mjs")'))[0]).toBe(false);
    }
  });
});

test("a file has the exports that Node finds, alone and as a bundle's entry", () => {
  const project = createProject({
    "old.js": "module.exports = require('./inner');",
    "inner.js": `Object.defineProperty(exports, "__esModule", { value: true });
      exports.default = 1; exports["two words"] = 02; exports.class = 3; if (false) exports.never = 4; exports["hid" + "den"] = 5;`,
    "show.mjs": `const all = Object.entries(await import(process.argv[2])).filter(([name]) => name !== 'module.exports');${SHOW}`,
  });
  const expected = printed(project.node("show.mjs", "./old.js"));
  for (const flags of [[], ["--bundle"]]) {
    build(project, "old.js", "--lang", "commonjs", "--dts", "-o", "out.mjs", ...flags);
    expect(printed(project.node("show.mjs", "./out.mjs"))).toEqual(expected);
    expect(project.read("out.d.mts")).toMatch(/as default\b[\s\S]*never/);
  }
  build(project, "old.js", "--lang", "commonjs", "--bundle", "--format", "iife", "--name", "Old", "-o", "out.js");
  expect(vm.runInNewContext(`${project.read("out.js")}\n;Old`)).toMatchObject({ hidden: 5, default: 1 });
});

test("a file that requires nothing loads where there is no Node", async () => {
  const { code } = compile(
    "with (Math) exports.most = max(010, 2); try { require('fs'); } catch (e) { exports.code = e.code; }",
    { lang: "commonjs" },
  );
  const module = new vm.SourceTextModule(code, { context: vm.createContext() });
  await module.link(() => {});
  await module.evaluate();
  expect(module.namespace).toMatchObject({ most: 8, code: "MODULE_NOT_FOUND" });
});

test("bad input gets one located message for each mistake, and no output", () => {
  const files = {
    "absent.js": 'try { require("absent"); } catch (e) {}\nfunction f() { require("absent"); require("absent"); }',
    "syntax.js": "// We export nothing.\nvar = 010;",
    "twice.js": "\nlet module;",
    "with.js": '\nwith ({}) require("./gone");',
  };
  const messages = [
    "absent.js:2:24: error: cannot require 'absent': there is no such module",
    "syntax.js:2:5: error: unexpected '='",
    "twice.js:2:5: error: 'module' has already been declared",
    "with.js:2:19: error: cannot require './gone': there is no such module",
  ];
  const imports = [...Object.keys(files), "platform.js"].map(
    (name, i) => `import { a as a${i} } from "./${name}"; a${i}();`,
  );
  const project = createProject({
    ...files,
    "platform.js": 'require("fs");\nrequire("./addon");',
    "addon.node": "",
    "main.ds": imports.join(""),
  });
  const said = (...words) => {
    const { status, stderr } = project.gtkds("build", ...words, "--out-dir", "out");
    expect(status).toBe(1);
    expect(project.list()).not.toContain("out");
    return headlines(stderr).sort();
  };
  expect(said(...Object.keys(files), "--lang", "commonjs")).toEqual(messages);
  expect(said("main.ds", "--bundle", "--format", "iife")).toEqual(
    [
      ...messages,
      "platform.js:1:9: error: cannot require 'fs': an iife cannot import from the platform",
      "platform.js:2:9: error: cannot require './addon': a bundle cannot hold a native addon",
    ].sort(),
  );
});

test("a bundle warns of a file that only a computed path names, and its map reaches into a package", () => {
  const project = createProject({
    "main.ds": 'import "./old.js";',
    "old.js": 'function load(name) { return require("./locale/" + name); }\nwith ({}) {\n  throw new Error("here");\n}',
  });
  expect(headlines(project.gtkds("build", "main.ds", "--bundle", "-o", "out.mjs").stderr)).toEqual([
    "old.js:1:38: warning: this path is computed, so the bundle does not hold the file that it names",
  ]);
  expect(project.node("--enable-source-maps", "out.mjs").stderr).toContain("old.js:3:9");
});
