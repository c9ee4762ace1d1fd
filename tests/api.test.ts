import * as api from "gtkds";
import * as runtime from "gtkds/runtime";
import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";
import { memoryHost } from "./support/realm.ts";

const { compile, compileFile, CompileError, formatDiagnostic } = api;

function failureOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

test("the entry point exports just what it promises", () => {
  expect(Object.keys(api).sort()).toEqual(["CompileError", "compile", "compileFile", "formatDiagnostic"]);
});

test("the runtime keeps every helper that a compiled module may import", () => {
  const promised = `Frame Guard ScriptEngine ScriptEngineBuildVersion ScriptEngineMajorVersion ScriptEngineMinorVersion TracedFrame activation
    assert assertAt assignGlobal boxThis call commandLine createClass declareGlobalFunctions declareGlobals deleteLoosely deriveClass
    directEval enterCall followPath getenv globalHolding hostFile ignoreRefusal inheritedReference invalidTarget leaveCall looseReference
    member named onWarning ownFunction placeTable print println prototypeOf quietly readln reference requireInherited requireObject
    scriptArguments setLoosely stackTrace superCaller throwing uncallable unittest warner withHas withReceiver`;
  expect(Object.keys(runtime)).toEqual(expect.arrayContaining(promised.split(/\s+/)));
});

test("an error has its frame, its suggestion and its include chain", () => {
  const host = memoryHost({ "src/cart.ds": '\ninclude "lst.ds";', "src/list.ds": "" });
  const error = failureOf(() => compile('include "src/cart.ds";', { filename: "main.ds", host }));
  expect(error).toBeInstanceOf(CompileError);
  expect(formatDiagnostic(error.diagnostics[0]).split("\n")).toEqual([
    "src/cart.ds:2:9: error: cannot find 'lst.ds'",
    '  2 | include "lst.ds";',
    "    |         ^^^^^^^^",
    "  help: did you mean 'list.ds'?",
    "  note: searched 'src', '.' and node_modules",
    "  note: included from main.ds:1:1",
  ]);
});

test.each([
  [{ warnigns: "off" }, "unknown option 'warnigns'", "warnings"],
  [{ warnings: "of" }, "'warnings' must be 'off', 'on', 'all' or 'error', not 'of'", "off"],
  [{ includePaths: "lib" }, "'includePaths' must be a list of folders, not 'lib'", undefined],
])("the options %o are refused", (options, message, suggestion) => {
  const [diagnostic] = failureOf(() => compile("", options)).diagnostics;
  expect([diagnostic.code, diagnostic.message, diagnostic.suggestion]).toEqual(["bad-option", message, suggestion]);
});

test("a cache changes no result, and sees an edit", () => {
  const files = { "main.ds": 'include "a"; function f(n) { include "a" }', "a.ds": "var n = this.x;" };
  const host = memoryHost(files);
  const cache = {};
  compileFile("main.ds", { host, cache, lang: "gtkds", warnings: "off" });
  expect(compileFile("main.ds", { host, cache })).toEqual(compileFile("main.ds", { host }));
  files["a.ds"] = "var edited;";
  expect(compileFile("main.ds", { host, cache }).code).toContain("edited");
});

test("the API reads no configuration, and compiling runs none of the script", () => {
  const project = createProject({ "gtkds.config.json": "broken", "main.ds": "globalThis.hasRun = true;" });
  expect(compileFile(project.path("main.ds"), { sourceMap: false })).toMatchObject({
    map: null,
    files: [project.path("main.ds")],
  });
  expect(globalThis.hasRun).toBeUndefined();
});
