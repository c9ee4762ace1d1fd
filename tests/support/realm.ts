import vm from "node:vm";
import { compile } from "gtkds";

/** Defines `log`, which describes values without depending on a function's text, and `tick`, which ends endless runs. */
const PRELUDE = new vm.Script(`(function (global, lines, warnings) {
  var fuel = 300, tag = Object.prototype.toString, call = Function.prototype.call.bind(tag), keys = Object.keys;
  var isArray = Array.isArray, text = String, quote = JSON.stringify, BaseError = Error, is = Object.is;
  function show(value, depth) {
    if (value === global) return "global";
    if (typeof value === "function") return "function " + text(value.name);
    if (typeof value === "string") return quote(value);
    if (typeof value !== "object" || value === null) return is(value, -0) ? "-0" : text(value);
    if (value instanceof BaseError) return value.name;
    var kind = call(value).slice(8, -1), names = keys(value), shown = "";
    for (var i = 0; i < names.length && depth < 2; i++) {
      shown += (i ? ", " : "") + (isArray(value) ? "" : names[i] + ": ") + show(value[names[i]], depth + 1);
    }
    return isArray(value) ? "[" + shown + "]" : (kind === "Object" ? "" : kind) + "{" + shown + "}";
  }
  function define(name, value) { Object.defineProperty(global, name, { value: value }); }
  define("log", function log() {
    var line = "";
    for (var i = 0; i < arguments.length; i++) line += (i ? " " : "") + show(arguments[i], 0);
    lines(line);
    return arguments[arguments.length - 1];
  });
  define("tick", function tick() { if (--fuel < 0) throw "out of fuel"; return true; });
  define("unlessFunction", function (value) { return typeof value === "function" ? {} : value; });
  Object.defineProperty(Function.prototype, Symbol.toPrimitive, { value: function () { return "a function"; } });
  global.console = { log: lines, warn: warnings, error: warnings };
  return function (value) { return show(value, 0); };
})`);

export function createRealm({ allowsEval = true } = {}) {
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY, { codeGeneration: { strings: allowsEval } });
  const lines = [];
  const warnings = [];
  const show = PRELUDE.runInContext(context)(
    context,
    (line) => lines.push(line),
    (line) => warnings.push(line),
  );
  const realm = {
    context,
    lines,
    /** What went to the console's `warn` and `error`. */
    warnings,
    thrown: undefined,
    exports: undefined,
    fail(error) {
      realm.thrown = error;
      lines.push(`uncaught ${show(error)}`);
    },
    async load(code) {
      const module = new vm.SourceTextModule(code, { context });
      await module.link((specifier) => Promise.reject(new Error(`the module imports ${specifier}`)));
      realm.exports = module.namespace;
      await module.evaluate().catch(realm.fail);
      await new Promise(setImmediate);
      return realm;
    },
  };
  return realm;
}

/** The oracle: what Node logs when it runs each text as a classic script, and goes on after one that throws. */
export async function runAsScript(...sources) {
  const realm = createRealm();
  for (const source of sources) {
    const script = new vm.Script(source);
    try {
      script.runInContext(realm.context);
    } catch (error) {
      realm.fail(error);
    }
  }
  await new Promise(setImmediate);
  return realm;
}

/** A file system of the given files, from `/`. */
export function memoryHost(files) {
  return {
    readFile: (path) => files[path.slice(1)],
    list(folder) {
      const prefix = folder === "/" ? "" : `${folder.slice(1)}/`;
      const inside = Object.keys(files).filter((name) => name.startsWith(prefix));
      return [...new Set(inside.map((name) => name.slice(prefix.length).split("/")[0]))];
    },
  };
}

/** `program` is a script's text, or files by name with `main.ds` as the entry. */
export function compileProgram(program, options = {}) {
  const files = typeof program === "string" ? { "main.ds": program } : program;
  return compile(files["main.ds"], { filename: "main.ds", host: memoryHost(files), ...options });
}

export function runCompiled(program, options = {}) {
  // Output may use `eval` or `Function` only where the source does.
  const allowsEval = /eval|Function/.test(JSON.stringify(program));
  return createRealm({ allowsEval }).load(compileProgram(program, options).code);
}

/** The errors of a program that must not compile, each as its message's first line without the word `error`. */
export function errorsOf(program, options = {}) {
  try {
    compileProgram(program, options);
  } catch (error) {
    if (!error.diagnostics) throw error;
    const errors = error.diagnostics.filter(({ severity }) => severity === "error");
    return errors.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  }
  return [];
}
