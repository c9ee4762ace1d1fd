import { describe, expect, test } from "vitest";
import { createProject, headlines } from "./support/project.ts";
import { runCompiled } from "./support/realm.ts";

describe("the trace", () => {
  test("shows statements, calls, assignments, returns and throws by depth", async () => {
    const { warnings } = await runCompiled(
      {
        "main.ds": 'include "f";\nvar r = half(8);\ntry { half(); } catch (e) {}',
        "f.ds": 'function half(n) {\n  if (!n) throw "none";\n  return n / 2;\n}',
      },
      { trace: true },
    );
    expect(warnings).toEqual([
      "main.ds:2:1: trace: var r = half(8);",
      "f.ds:1:1: trace: call half(8)",
      'f.ds:2:3: trace:   if (!n) throw "none";',
      "f.ds:3:3: trace:   return n / 2;",
      "f.ds:3:3: trace: return 4",
      "main.ds:2:5: trace: set r = 4",
      "main.ds:3:1: trace: try { half(); } catch (e) {}",
      "main.ds:3:7: trace: half();",
      "f.ds:1:1: trace: call half()",
      'f.ds:2:3: trace:   if (!n) throw "none";',
      'f.ds:2:11: trace:   throw "none";',
      'f.ds:2:11: trace:   throw "none"',
      'f.ds:2:11: trace: leave by throwing "none"',
    ]);
  });

  test.each(["f.ds", "lib/*", "./lib/f.ds", "/lib/**", "**/f.*"])("the glob %s picks one file", async (trace) => {
    const { warnings } = await runCompiled({ "main.ds": 'var a; include "lib/f";', "lib/f.ds": "log(1);" }, { trace });
    expect(warnings).toEqual(["lib/f.ds:1:1: trace: log(1);"]);
  });

  test("shows a cyclic, huge or hostile value in one short line, and runs none of its code", () => {
    const source = `function ran() { println("ran"); } function show(value) {}
      var cycle = {}; cycle.self = cycle; show(cycle); show(new Array(1e8)); show("\\n".repeat(1e7)); show(new Uint8Array(1e7));
      show(new Proxy({}, new Proxy({}, { get: ran }))); show({ get x() { ran(); }, toString: ran }); show(Object.create(new Proxy({}, { getPrototypeOf: ran, get: ran })));
      var gone = Proxy.revocable([], {}); gone.revoke(); show(gone.proxy); show(Object.defineProperty(new Error(), "message", { get: ran }));`;
    const { status, stdout, stderr } = createProject({ "main.ds": source }).gtkds("--trace", "main.ds");
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr.match(/call show\(/g)).toHaveLength(9);
    expect(
      stderr
        .trimEnd()
        .split("\n")
        .filter((line) => line.length > 130 || !line.startsWith("main.ds:")),
    ).toEqual([]);
  });
});

test("stackTrace() is right after an await and after a throw", async () => {
  const source = `function where() { log(stackTrace().map(function (f) { return f.name + ":" + f.line }).join(" ")) }
    async function later() { await 0; where() }
    try { (function () { throw 1 })() } catch (e) { where() }
    later()`;
  expect((await runCompiled(source)).lines).toEqual(['"where:1 :3"', '"where:1 later:2"']);
});

test("a debugger stops at a breakpoint in an included file, and reads a local by its own name", () => {
  const debug = `import fs from "node:fs"; import { Session } from "node:inspector"; import { pathToFileURL } from "node:url";
    import { TraceMap, generatedPositionFor, LEAST_UPPER_BOUND } from "@jridgewell/trace-mapping";
    const map = new TraceMap(fs.readFileSync("out.mjs.map", "utf8"));
    const { line, column } = generatedPositionFor(map, { source: "lib/cart.ds", line: 4, column: 0, bias: LEAST_UPPER_BOUND });
    const session = new Session();
    session.connect();
    session.post("Debugger.enable");
    session.post("Debugger.setBreakpointByUrl", { url: pathToFileURL("out.mjs").href, lineNumber: line - 1, columnNumber: column });
    session.on("Debugger.paused", ({ params: { callFrames: [{ callFrameId, functionName }] } }) => {
      session.post("Debugger.evaluateOnCallFrame", { callFrameId, expression: "[price, doubled].join()" }, (_, { result }) => console.log(functionName, result.value));
    });
    await import("./out.mjs");`;
  const project = createProject({
    "debug.mjs": debug,
    "main.ds": 'include "lib/cart.ds";\nnew Cart().total(21);',
    "lib/cart.ds": "class Cart {\n  function total(price) {\n    var doubled = price * 2;\n    return doubled;\n  }\n}",
  });
  expect(
    project.link("@jridgewell/trace-mapping").shell("gtkds build main.ds -o out.mjs && node debug.mjs").stdout,
  ).toBe("total 21,42\n");
});

describe("dump", () => {
  const files = { "main.ds": 'include "a";\nvar r = /x/g;', "a.ds": "class A { var n = 1n; }" };

  test("as text, each line starts with its place", () => {
    const project = createProject(files);
    expect(project.gtkds("dump", "includes", "main").stdout).toBe("main.ds:1:1: entry\nmain.ds:1:1:   include a.ds\n");
    expect(project.gtkds("dump", "tokens", "main").stdout).toMatch(
      /^main\.ds:1:12: punctuation ;\na\.ds:1:1: keyword class$.*^main\.ds:2:9: regexp \/x\/g$/ms,
    );
    expect(project.gtkds("dump", "ast", "main").stdout).toMatch(
      /^a\.ds:1:1: {3}DialectClass A$.*^main\.ds:2:1: VariableDeclaration var r$/ms,
    );
  });

  test("as JSON, also for a tree deeper than the stack", () => {
    const project = createProject({ ...files, "long.ds": `${"1+".repeat(20_000)}1` });
    const json = (view, script) => JSON.parse(project.gtkds("dump", view, script, "--json").stdout);
    expect(json("tokens", "main")[0]).toEqual({ file: "main.ds", line: 1, column: 1, kind: "name", text: "include" });
    expect(json("includes", "main")[1]).toMatchObject({ depth: 1, text: "a.ds" });
    expect(json("ast", "main")[0].body[0].included).toMatchObject({
      file: "a.ds",
      body: [{ type: "DialectClass", line: 1 }],
    });
    expect(json("ast", "long")[0].body[0].expression.operator).toBe("+");
  });
});

describe("check", () => {
  test.each([
    ["window.alert(document, process, Map, require)", []],
    ["/* global $, Ajax: writable */ $(Ajax)", []],
    ["function f() { made = 1 } window.set = 1; (function (root) { root.too = 1 })(this); f(made, set, too)", []],
    ["if (typeof define == 'function') define(); with (Math) PI", []],
    [
      "function f() { return new Late() } class Late {} var app = app || {}; class app.A extend app.FromElsewhere {}",
      [],
    ],
    [
      "var ns = {}; (function (n) { class n.A {} })(ns); class ns.B extend ns.A {} var o = { in: { ner: {} } }; class o.in.ner.C {}",
      [],
    ],
    ["class A { function print() { print(1) } function setTimeout() { setTimeout(1) } }", []],
    ["var total; totl; totl + 1; docuemnt", ["undeclared-name totl total", "undeclared-name docuemnt document"]],
    ["'use strict'; never = 1", ["undeclared-name never"]],
    ["count++", ["undeclared-name count"]],
    ["var shop = {}; class shp.A {} class shp.B extend shp.A {}", ["undeclared-name shp shop"]],
    [
      "var shop = { admin: {} }; class shop.amdin.A {} class shop.B extend shop.amdin.A {}",
      ["class-path-missing shop.amdin shop.admin"],
    ],
    [
      "var s = {}; println(s); class s.List {} class s.A extend s.Lsit {} class s.B extend s.A {}",
      ["class-path-missing s.Lsit s.List"],
    ],
    ["class B extend A {} class C extend A {} class A {}", ["used-before-definition A"]],
    ["class shop.A {} var shop = {}", ["used-before-definition shop"]],
    ["var s = {}; new s.A(); class s.A {}", ["used-before-definition s.A"]],
    [
      "class A { var size, name; static var made; } class B extend A { function m() { size = 1; return name } } class C { static var n; function m() { n } }",
      ["member-without-this size this.size", "member-without-this name this.name", "member-without-this n C.n"],
    ],
    ["unittest { assert(nobody) }", ["undeclared-name nobody"]],
  ])("%s", (source, expected) => {
    const { status, stdout } = createProject({ "main.ds": source }).gtkds("check", "--json", "main.ds");
    const findings = JSON.parse(stdout).map(({ code, message, suggestion }) =>
      [code, /'(.*?)'/.exec(message)[1], suggestion].filter(Boolean).join(" "),
    );
    expect(findings).toEqual(expected);
    expect(status).toBe(expected.length > 0 ? 1 : 0);
  });

  test("a file that two scripts include has one finding, and a broken file only its error", () => {
    const project = createProject({
      "a.ds": 'include "shared"; include "shared";',
      "b.ds": 'include "shared";',
      "shared.ds": "nobody;",
      "c.ds": 'include "broken"; declaredThere;',
      "broken.ds": "var declaredThere = ;",
    });
    expect(headlines(project.gtkds("check", "a", "b", "c").stderr)).toEqual([
      "shared.ds:1:1: error: 'nobody' is not declared",
      "broken.ds:1:21: error: unexpected ';'",
    ]);
  });
});

describe("test", () => {
  test("a test that throws, hangs or exits fails by name, and the others still run", () => {
    const source = `unittest "async" { assert(await 1 == 1); }
unittest "asserts" { assert(1 > 2, "too small"); }
unittest "throws" { throw "text"; }
unittest "never settles" { await new Promise(function () {}); }
unittest "loops" { for (;;); }
unittest "exits" { process.exit(0); }
unittest "throws later" { await new Promise(function () { setTimeout(function () { null.a; }); }); }
unittest { println("last"); }
setInterval(function () {}, 1000);`;
    const { status, stdout } = createProject({ "main.ds": source }).gtkds("test", "main.ds", "--timeout", "1000");
    expect(status).toBe(1);
    expect(stdout.match(/^[✔✖].*/gm).join()).toBe(
      "✔ async,✖ asserts,✖ throws,✖ never settles,✖ loops,✖ exits,✖ throws later,✔ main.ds:8",
    );
    expect(headlines(stdout).map((line) => line.slice(0, 70))).toEqual([
      "main.ds:2:22: error: AssertionError: assert(1 > 2) failed: too small",
      "main.ds:3:21: error: uncaught exception: text",
      "main.ds:4:1: error: the test did not finish within 1000 ms; --timeout ",
      "main.ds:5:1: error: the test did not finish within 1000 ms; --timeout ",
      "main.ds:6:1: error: the test ended the process with status 0",
      "main.ds:7:89: error: TypeError: Cannot read properties of null (readin",
    ]);
    expect(stdout).toMatch(/2 passed, 6 failed\n$/);
  });

  test.each([
    ['unittest "good" {} unittest "bad" { assert(0) }', ["--filter", "goo"], 0, /1 passed, 0 failed/],
    ['unittest "good" {}', ["--filter", "other"], 1, /error: no tests found with 'other'/],
    ["var a;", [], 1, /error: no tests found/],
    ["unittest {}\nnull.a;", [], 1, /^main\.ds:2:6: error: TypeError/],
  ])("%s with %j", (source, flags, expectedStatus, text) => {
    const { status, stdout, stderr } = createProject({ "main.ds": source }).gtkds("test", "main.ds", ...flags);
    expect(status).toBe(expectedStatus);
    expect(stdout + stderr).toMatch(text);
  });

  test("coverage counts the source's own lines, functions and branches", () => {
    const cart = `class Cart {
  var paid;
  function total(order) {
    if (typeof order.tax() == "string") return 0;
    with (order) return this.paid ? 0 : price || extra.price;
  }
  function unused(a) {
    return a.b;
  }
}`;
    const project = createProject({
      "main.ds":
        'import { twice } from "./twice.ds"; include "cart";\nunittest { assert(twice(new Cart().total({ price: 2, tax: Number })) == 4); }',
      "cart.ds": cart,
      "twice.ds": "function twice(n) {\n  return n * 2;\n}",
    });
    expect(project.gtkds("test", "main.ds", "--coverage").stdout).toMatch(
      /cart\.ds +\|.* 8 *\n.*main\.ds.*\n.*twice\.ds +\| +100/,
    );
    const record = /SF:cart\.ds\n(.*?)end_of_record/s.exec(project.read("coverage/lcov.info"))[1];
    expect(record.match(/^(?:DA|FNF|FNH|BRF|BRH):.*/gm).join(" ")).toBe(
      "FNF:2 FNH:1 DA:1,1 DA:2,1 DA:3,1 DA:4,1 DA:5,1 DA:7,1 DA:8,0 BRF:6 BRH:3",
    );
  });
});
