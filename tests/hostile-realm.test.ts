// Compiled code shares its realm with scripts that may do anything to it. Each sample runs here in such a realm, with
// every helper that the options can add. What a sample itself names is left alone, so it must do what it always does.

import fs from "node:fs";
import vm from "node:vm";
import { BUILT_INS } from "@gtkds/runtime";
import { expect, test } from "vitest";
import { createProject, ROOT } from "./support/project.ts";
import { compileProgram, createRealm } from "./support/realm.ts";
import { SAMPLES } from "./support/samples.ts";

const wordsIn = (text) => new Set(text.match(/[\w$]+/g));
const RUNTIME_WORDS = [
  ...wordsIn(fs.readFileSync(`${ROOT}/dist/runtime.js`, "utf8").replace(/^\s*(?:\/[/*]|\*).*/gm, "")),
];
const DESCRIPTOR_KEYS = ["get", "set", "value", "writable", "enumerable", "configurable"];
/** The engine itself looks for these, in a promise's value, an iterator or an error's options. */
const ENGINE_KEYS = ["then", "return", "throw", "done", "cause", "toJSON"];
/** The global object inherits from `Object.prototype`, so such an addition would be the platform's own global. */
const PLATFORM_NAMES = ["process", "setTimeout", "document", "reportError", "onerror", "File", "Path"];
/** The realm's own `log` calls `slice`, and the engine calls the others when it converts a value. */
const ALWAYS_USED = "slice constructor length toString valueOf join exec";

/** The keys that the runtime might read from an object that lacks them, and that the sample does not use. */
function keysBeside(source, used) {
  const isReflective = /define|create|Proxy|Reflect/.test(source);
  const hasLists = /arguments|\[/.test(source);
  return [...RUNTIME_WORDS, "-1"].filter((key) => {
    if (/^\d/.test(key)) return !hasLists;
    const isEngines = ENGINE_KEYS.includes(key) || (isReflective && (DESCRIPTOR_KEYS.includes(key) || key in Reflect));
    return !used.has(key) && !isEngines && !PLATFORM_NAMES.includes(key);
  });
}

/** Runs in the realm. It adds to `Object.prototype`, removes methods, and returns the function that tells what was touched. */
function tamper(keys, used, taken) {
  let touched = "";
  /(first)/.test("first");
  const firstGroup = Object.getOwnPropertyDescriptor(RegExp, "$1").get;
  const removed = [Array, String, RegExp].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype)
      .filter(
        (key) => !used.has(key) && !taken.includes(key) && "value" in Object.getOwnPropertyDescriptor(prototype, key),
      )
      .map((key) => [prototype, key]),
  );
  for (const key of keys.filter((key) => !(key in globalThis))) {
    const touch = () => {
      touched += ` ${key}`;
    };
    Object.defineProperty(Object.prototype, key, { __proto__: null, get: touch, set: touch });
  }
  for (const [prototype, key] of removed) delete prototype[key];
  return () => ({ __proto__: null, touched, firstGroup: firstGroup() });
}

/** A script that replaces every built-in of the runtime's that the sample does not name. */
function replacingScript(used) {
  const members = BUILT_INS.filter((path) => /\.(?!prototype$)\w+$/.test(path) && !used.has(path.split(".").at(-1)));
  const globals = [...new Set([...BUILT_INS.map((path) => path.split(".")[0]), "Symbol"])].filter(
    (name) => !used.has(name),
  );
  return `(function (stub) { ${members.map((path) => `${path} = stub;`).join(" ")}
    ${globals.map((name) => `${name} = stub;`).join(" ")}
  })(function () { throw "a replaced built-in was called" });`;
}

/** What the samples do not reach. */
const MORE = {
  "classes, native bases and frames": `class Base { var n; function get size() { return 1 } function m() { return stackTrace().length } }
    class Derived extend Base { override function m() { return super.m() } }
    class Failure extend Error { function Failure(text) { this.early = 1; super(text) } }
    class Wrapped extend Failure { function Wrapped() { log(new Derived().m(), new Derived().size, this.nothing) } }
    class Outer extend Error { function Outer() { log(new Failure("a").early, new Wrapped().massage) } }
    new Outer(); print(ScriptEngineMajorVersion()); println(); try { assert(!1) } catch (error) { log(error) }`,
  "eval beside constants": `(function (a) { const b = 1; let c; with ({ w: log }) w(eval("var d = a + b + __LINE__; w(c); d")) })(1)`,
};

test.each([
  ...SAMPLES.map(({ name, source, options }) => [name, source, options]),
  ...Object.entries(MORE).map(([name, source]) => [name, source, {}]),
])("%s does the same in a realm that other scripts have changed", async (_, source, options) => {
  const used = wordsIn(`${source} ${ALWAYS_USED}`);
  const earlier = compileProgram(replacingScript(used), { lang: "js", sourceMap: false }).code;
  const taken = BUILT_INS.map((path) => path.split(".").at(-1));
  for (const added of [{}, { warnings: "all", trace: true }]) {
    const { code } = compileProgram(source, { ...options, ...added, sourceMap: false });
    const { lines, warnings } = await createRealm().load(code);

    const realm = createRealm();
    const inspect = vm.runInContext(`(${tamper})`, realm.context)(keysBeside(source, used), used, taken);
    await realm.load(earlier);
    await realm.load(code);
    expect(realm.lines).toEqual(lines);
    expect(realm.warnings).toHaveLength(warnings.length);
    const { touched, firstGroup } = inspect();
    expect(touched).toBe("");
    if (!/RegExp|\.(?:test|exec|match|replace|split)\(/.test(source)) expect(firstGroup).toBe("first");
  }
});

test.each([
  "var Reflect = {}",
  "function Proxy() {}",
  "this.Reflect = 1",
  "(function (root) { root.Proxy = root.Reflect = {} })(this)",
  "Reflect.deleteProperty = null",
  "delete globalThis.Proxy",
  "Object.assign(globalThis, { Proxy: null })",
  "for (var key of ['keys', 'defineProperty']) Object[key] = null",
  "Object.assign(Object, { getOwnPropertyDescriptor: null })",
  "Object.defineProperty(Function.prototype, 'toString', { value: null })",
])("a later module survives: %s", async (first) => {
  const second =
    "function f(a) { return (0, arguments).callee.caller } var o = { x: 1 }; log(f(1), delete o.x, f.caller)";
  const realm = createRealm();
  for (const source of [first, second]) await realm.load(compileProgram(source, { lang: "js" }).code);
  expect(realm.lines).toEqual(["null true null"]);
});

test("a module survives a script that was not compiled, and has its own Reflect, Proxy and Symbol", () => {
  const project = createProject({
    "first.cjs": "Reflect = { get: 1 }; Proxy = function () {}; Symbol = function () {};",
    "main.mjs": compileProgram(
      'function f(a) { with (Object.freeze({ b: 1 })) b = 2; eval("a++"); return (0, arguments)[0] } class Own extend Error {} println(f(1), delete Math.PI, new Own("!").message)',
      { exact: true },
    ).code,
  });
  expect(project.node("--require", "./first.cjs", "main.mjs")).toEqual({ status: 0, stdout: "2false!\n", stderr: "" });
});

test("under Node, nothing that the command or the host library does shows in the last match", () => {
  const project = createProject({
    "main.ds": `function statics() { return [RegExp.$1, RegExp.$2, RegExp.$3, RegExp.lastParen, RegExp.lastMatch, RegExp.leftContext, RegExp.rightContext, RegExp.input].join("|") }
      /(?<=(a))(b)(?=.(d))(x)?/.test("-abcd-");
      var before = statics();
      new Error().stack; ({}).missing; print(""); getenv("HOME"); File.write("a", File.listdir(".").toSource()); File.read("a");
      File.getTimes("a"); File.chmod("a", 0600); File.mkdir("b"); File.remove("b"); readln(); stackTrace();
      println(before, " ", statics());`,
  });
  expect(project.gtkds("--trace", "main.ds").stdout).toBe("a|b|d||b|-a|cd-|-abcd- a|b|d||b|-a|cd-|-abcd-\n");
});

test("the command reports an uncaught error, whatever the script has changed", () => {
  const project = createProject({
    "main.js": `function process() {} function Map() {}
      Object.prototype.get = Object.prototype.cause = Object.prototype.suggestion = 1;
      Array.prototype.find = String.prototype.replace = null; delete Array.prototype.join;
      function fail() { null.x }
      try { fail() } catch (error) { error.stack }
      var keys = ""; for (var key in []) keys += key + " ";
      throw new Error(keys + [].find + [].join + Map.length);`,
  });
  expect(project.gtkds("main.js", "--lang", "js")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^main\.js:7:13: error: Error: suggestion cause get nullundefined0\n.*at main\.js:7:13\n$/s,
    ),
  });
});
