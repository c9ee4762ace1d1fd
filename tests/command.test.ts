import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { CLI, createProject, headlines } from "./support/project.ts";

describe("run", () => {
  test("words, standard input and the environment reach the script", () => {
    const project = createProject({
      "main.ds":
        'println(arguments.join("|"), readln(), readln(), "[", readln(), "]", getenv("WORD"), getenv("NO_SUCH"));',
    });
    expect(project.shell("printf 'a\\r\\nb' | WORD=w gtkds main x --warnings off -- --help -d").stdout).toBe(
      "x|--help|-dab[]wnull\n",
    );
  });

  test("an uncaught error has its place, and a stack of the program's own frames", () => {
    const project = createProject({
      "main.ds": 'include "lib/cart.ds";\n[1].forEach(function each() { new Cart(); });',
      "lib/cart.ds": "class Cart {\n  function Cart() { this.pay(); }\n  function pay() { typeof null.price; }\n}",
    });
    const { status, stderr } = project.gtkds("main.ds");
    expect(status).toBe(1);
    expect(stderr.split("\n")).toEqual([
      "lib/cart.ds:3:32: error: TypeError: Cannot read properties of null (reading 'price')",
      "  3 |   function pay() { typeof null.price; }",
      "    |                                ^^^^^",
      "    at Cart.pay (lib/cart.ds:3:32)",
      "    at new Cart (lib/cart.ds:2:26)",
      "    at each (main.ds:2:31)",
      "    at main.ds:2:5",
      "",
    ]);
  });

  test.each([
    ['throw "text";', "2:1: error: uncaught exception: text"],
    ["throw null;", "2:1: error: uncaught exception: null"],
    [
      'function Old(m) { this.message = m; } Old.prototype = new Error(); throw new Old("way");',
      "2:68: error: Error: way",
    ],
    ['setTimeout(function () { throw new RangeError("late"); });', "2:32: error: RangeError: late"],
    ["(async function () { throw { code: 1 }; })();", "2:22: error: uncaught exception: { code: 1 }"],
    ["(function f() { f(); })();", /2:\d+: error: RangeError: Maximum call stack/],
    ['File.read("absent");', /2:6: error: Error: ENOENT/],
    ['eval("null.a");', /2:\d: error: TypeError/],
  ])("%s is located", (source, expected) => {
    const { status, stderr } = createProject({ "main.ds": `\n${source}` }).gtkds("main.ds");
    expect(status).toBe(1);
    expect(stderr.split("\n")[0].replace("main.ds:", "")).toMatch(expected);
    expect(stderr).not.toMatch(/node:|dist\/|data:|_\$/);
  });

  test("the script's own handler and exit status are respected", () => {
    const project = createProject({
      "main.ds": 'process.on("uncaughtException", function (e) { println(e); process.exitCode = 7; }); throw 3;',
    });
    expect(project.gtkds("main.ds")).toEqual({ status: 7, stdout: "3\n", stderr: "" });
  });

  test("a script imports scripts, packages and itself, without gtkds installed beside it", () => {
    const project = createProject({
      "main.ds":
        'import { fail, back } from "./lib/other.ds"; import word from "word"; function own() { return word; }\nprintln(back(), import.meta.url.endsWith("/main.ds")); fail();',
      "lib/other.ds":
        'import { own } from "../main.ds"; function back() { return own(); }\nclass A {}\nfunction fail() { throw new Error("there"); }',
      "node_modules/word/index.js": 'module.exports = "word";',
    });
    fs.rmSync(project.path("../node_modules"), { recursive: true });
    const { stdout, stderr } = project.gtkds("main.ds");
    expect(stdout).toBe("wordtrue\n");
    expect(stderr).toMatch(
      /^lib\/other\.ds:3:25: error: Error: there\n {2}3 \| function fail.*\n.*\n {4}at fail \(lib\/other\.ds:3:25\)\n {4}at main\.ds:2:56\n$/,
    );
  });

  test.each([
    ['import "./broken.ds";', /^broken\.ds:1:5: error: unexpected '='/],
    ['\nimport "./absent.ds";', /^main\.ds:2:8: error: .*absent\.ds/],
    ['\nimport { nothing } from "node:fs";', /^main\.ds:2:25: error: SyntaxError: .*'nothing'/],
  ])("%s gets one message", (source, expected) => {
    const { status, stderr } = createProject({ "main.ds": source, "broken.ds": "var = 1" }).gtkds("main.ds");
    expect([status, headlines(stderr).length]).toEqual([1, 1]);
    expect(stderr).toMatch(expected);
    expect(stderr).not.toMatch(/^\s+at |\/project\//m);
  });
});

describe("usage", () => {
  test.each([
    ["", "name a script"],
    ["biuld a.ds", "did you mean 'build'?"],
    ["a.ds --lang jss", "did you mean 'js'?"],
    ["a.ds -L", "'-L' needs a value"],
    ["a.ds --exact=1", "'--exact' takes no value"],
    ["a.ds --encoding klingon", "'--encoding' must be an encoding"],
    ["run a.ds --bundle", "'--bundle' is an option of 'gtkds build'"],
    ["build a.ds a.ds", "several scripts need '-o FILE' to be one program, or '--out-dir DIR'"],
    ["build a.ds --dts", "'--dts' needs '-o FILE'"],
    ["build a.ds --watch", "'--watch' needs '-o FILE'"],
    ["build a.ds --format cjs", "'--format' needs '--bundle'"],
    ["dump tokns a.ds", "did you mean 'tokens'?"],
  ])("gtkds %s", (line, text) => {
    const { status, stdout, stderr } = createProject({ "a.ds": "" }).shell(`gtkds ${line}`);
    expect([status, stdout, headlines(stderr).length]).toEqual([2, "", 1]);
    expect(stderr).toContain(text);
  });

  test("a command's help has its own options and examples", () => {
    const { stdout } = createProject().gtkds("test", "--help");
    expect(stdout).toMatch(/--coverage.*Examples:.*gtkds test main\.ds/s);
    expect(stdout).not.toContain("--bundle");
  });
});

describe("gtkds.config.json", () => {
  test("every option of the first release is read", () => {
    const config = {
      lang: "gtkds",
      scope: "global",
      warnings: "all",
      exact: true,
      inherit: "chain",
      includePaths: ["lib"],
      prefix: ["lib\\first.ds"],
      exports: ["Made"],
      root: ".",
      encoding: "koi8-r",
      runtime: "import",
      sourceMap: "inline",
      dts: true,
      trace: ["lib/*.ds"],
      include: ["**/*.ds"],
      exclude: "old/**",
    };
    const project = createProject({
      "gtkds.config.json": JSON.stringify(config),
      "lib/first.ds": "var first;",
      "lib/x.ds": "var x;",
      "src/main.ds": 'include "x";',
    });
    expect(project.shell("cd src && gtkds build main.ds --out-dir ../out").stderr).toBe("");
    expect(project.list("out")).toEqual(["main.d.mts", "main.mjs"]);
    expect(project.read("out/main.mjs")).toMatch(
      /from "gtkds\/runtime".*TracedFrame.*as first, .* as x, .* as Made.*base64/s,
    );
  });

  test("flags win, and come first in lists", () => {
    const project = createProject({
      "gtkds.config.json": '{ "warnings": "error", "includePaths": ["a"] }',
      "a/x.ds": "println('a')",
      "a/y.ds": "println(nobody)",
      "b/x.ds": "println('b')",
      "main.ds": 'include "x"; include "y";',
    });
    expect(project.gtkds("-Lb", "--warnings=off", "main.ds")).toEqual({
      status: 0,
      stdout: "b\nundefined\n",
      stderr: "",
    });
  });

  test.each([
    ['{\n  "warnigns": "off"\n}', /^gtkds\.config\.json:2:3: error: unknown option.*did you mean 'warnings'/s],
    ['{ "lang": "js",, }', /^gtkds\.config\.json:1:16: error: invalid configuration/],
    ["[]", /must be a JSON object/],
  ])("%s is refused", (config, expected) => {
    const { status, stderr } = createProject({ "gtkds.config.json": config, "main.ds": "" }).gtkds("main.ds");
    expect(status).toBe(2);
    expect(stderr).toMatch(expected);
  });
});

describe("build", () => {
  test("a map's sources are relative to it, and Node shows them in stacks", () => {
    const project = createProject({
      "src/main.ds": 'include "a #1%.ds";',
      "src/a #1%.ds": '\nthrow new Error("here");',
    });
    project.gtkds("build", "src/main.ds", "-o", "out/deep/m.mjs");
    expect(JSON.parse(project.read("out/deep/m.mjs.map")).sources).toEqual([
      "../../src/main.ds",
      "../../src/a %231%25.ds",
    ]);
    expect(project.node("--enable-source-maps", "out/deep/m.mjs").stderr).toContain("src/a #1%.ds:2:7");
    expect(project.read("out/deep/m.mjs") + project.read("out/deep/m.mjs.map")).not.toContain(project.dir);
  });

  test("standard input goes to standard output, with a map only on request", () => {
    const project = createProject();
    expect(project.shell("echo 'var a = 1;' | gtkds build -").stdout).toBe("var a = 1;\nexport { a };\n");
    expect(project.shell("echo 'var a = 1;' | gtkds build - --source-map inline").stdout).toContain(
      "sourceMappingURL=data:",
    );
    expect(project.shell("echo 'var = 1;' | gtkds build -").stderr).toMatch(/^<stdin>:1:5: error/);
  });

  test("if one script fails, all are reported and none is written", () => {
    const project = createProject({ "a.ds": "var = 1", "b.ds": "var b", "c.ds": 'include "a"; include "d"' });
    const { status, stderr } = project.gtkds("build", "a.ds", "b.ds", "c.ds", "--out-dir", "out");
    expect([status, headlines(stderr).length]).toEqual([1, 2]);
    expect(project.list()).toEqual(["a.ds", "b.ds", "c.ds"]);
  });

  test.each([
    ["gtkds build a.ds -o part.js", "'part.js': the build reads it"],
    ["ln part.js twin.js; gtkds build a.ds -o twin.js", "'twin.js': the build reads it"],
    ["ln -s part.js out.mjs.map; gtkds build a.ds -o out.mjs", "'out.mjs.map': the build reads it"],
    ["touch a.js; gtkds build a.ds a.js --out-dir out", "two scripts would be written there"],
    ["mkdir out; gtkds build a.ds -o out", "'out': it is a folder"],
    ["gtkds build a.ds -o part.js/out.mjs", "a part of the path is not a folder"],
    ["ulimit -f 1; trap '' XFSZ; gtkds build a.ds -o old.mjs", "the file is larger than the system allows"],
  ])("%s leaves every file as it was", (command, reason) => {
    const files = {
      "a.ds": 'include "part.js"; class A {}',
      "part.js": "var part;".padEnd(2000),
      "old.mjs": "old",
      "old.mjs.map": "old map",
    };
    const project = createProject(files);
    const { status, stderr } = project.shell(command);
    expect([status, headlines(stderr).length]).toEqual([1, 1]);
    expect(stderr).toContain(reason);
    for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
    expect(project.list().filter((name) => name.includes(".tmp"))).toEqual([]);
  });

  test("a signal that comes while files are written waits until they are whole", () => {
    const interrupt = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module"; const { renameSync } = fs;
      fs.renameSync = (...paths) => { renameSync(...paths); process.kill(process.pid, "SIGINT"); }; syncBuiltinESMExports();`;
    const project = createProject({ "a.ds": "var a;", "interrupt.mjs": interrupt });
    expect(project.node("--import", "./interrupt.mjs", CLI, "build", "a.ds", "--out-dir", "out").status).toBeNull();
    expect(project.list("out")).toEqual(["a.mjs", "a.mjs.map"]);
  });

  test("an output that is a link stays one", () => {
    const project = createProject({ "a.ds": "var a;", "real.mjs": "" });
    project.shell("ln -s real.mjs link.mjs; gtkds build a.ds -o link.mjs --no-source-map");
    expect(project.read("real.mjs")).toContain("var a;");
  });

  test.each([[[]], [["--bundle"]]])(
    "--watch %j follows files, folders and the configuration as they appear",
    async (flags) => {
      const project = createProject({ "main.ds": 'include "lib/part.ds";' });
      const child = project.start(CLI, "build", "main.ds", "-o", "out.mjs", "--watch", ...flags);
      const until = (check) => vi.waitFor(check, { timeout: 30_000 });
      await until(() => expect(child.output).toContain("the build failed"));
      project.write({ "lib/part.ds": "var first = 1;" });
      await until(() => expect(project.read("out.mjs")).toContain("first"));
      project.shell("mv lib old; mkdir lib; echo 'var second = 2;' > lib/part.ds");
      await until(() => expect(project.read("out.mjs")).toContain("second"));
      project.shell("echo 'var third = 3;' > saved; mv saved lib/part.ds");
      await until(() => expect(project.read("out.mjs")).toContain("third"));
      project.write({ "gtkds.config.json": '{ "exports": ["fourth"] }' });
      await until(() => expect(project.read("out.mjs")).toContain("fourth"));
    },
  );
});

describe("build --bundle", () => {
  test("scripts, JSON and Node modules are bundled, with one runtime and a map into included files", () => {
    const project = createProject({
      "main.ds":
        'import { B } from "./b.ds"; import data from "./data.json"; import { sep } from "node:path"; class A extend B {} println(data.n, sep); new A().fail();',
      "b.ds": 'class B { include "fail.ds"; }',
      "fail.ds": '\nfunction fail() { throw new Error("here"); }',
      "data.json": '{ "n": 5 }',
    });
    expect(project.gtkds("build", "main.ds", "--bundle", "--out-dir", "out").stderr).toBe("");
    expect(project.read("out/main.mjs").match(/function \S*copyPrototype\S*\(/g)).toHaveLength(1);
    expect(project.read("out/main.mjs.map")).not.toMatch(/dist\/runtime|"\//);
    expect(project.node("--enable-source-maps", "out/main.mjs")).toMatchObject({
      stdout: "5/\n",
      stderr: expect.stringContaining("project/fail.ds:2:25"),
    });
  });

  test.each([
    ['\nimport "absent";', [], /^part\.ds:2:8: error: cannot import 'absent'/],
    ['\nimport "node:fs";', ["--format", "iife"], /^part\.ds:2:8: error: cannot import 'node:fs'/],
    ['\nimport { no } from "./lib.mjs"; no();', [], /^part\.ds:2:10: error: "no" is not exported/],
    ['import "./broken.mjs";', [], /^broken\.mjs:1:\d+: error: /],
    ['import "../outside.mjs";', ["--root", "."], /outside the root folder/],
  ])("%s is refused", (source, flags, expected) => {
    const project = createProject({
      "main.ds": 'include "part";',
      "part.ds": source,
      "lib.mjs": "export {};",
      "broken.mjs": "export var = ;",
      "../outside.mjs": "",
    });
    const { status, stdout, stderr } = project.gtkds("build", "main.ds", "--bundle", ...flags);
    expect([status, stdout, headlines(stderr).length]).toEqual([1, "", 1]);
    expect(stderr).toMatch(expected);
  });
});
