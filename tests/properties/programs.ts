// Generates non-strict programs as text with marks in it: `¶` ends a statement, `#` is a number that no other place
// has, and `«` and `»` enclose statements that could be a file of their own.

import fc from "fast-check";

export const one = (...texts) => fc.constantFrom(...texts);
/** A tagged template whose holes are generators. */
export const text = (strings, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));
export const list = (item, maxLength, separator) => fc.array(item, { maxLength }).map((items) => items.join(separator));
export const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const plainName = one("a", "b", "c", "f", "g", "o", "x", "u");
const name = fc.oneof(
  weighted(9, plainName),
  one("yield", "static", "package", "await", "arguments", "_$v", "undefined"),
);
// At top level, engines disagree on which error that is.
const functionName = name.filter((word) => word !== "undefined");
const key = one("a", "b", "x", "m", "length", "f");
const literal = one("1", "2", "0", '"s"', "null", "undefined", "010", "089", '"\\101\\0"', "true", "`t`", "/r/g");
const assigns = one("=", "=", "=", "+=", "-=", "||=", "&&=", "??=");
const parameters = fc.oneof(weighted(8, list(name, 3, ", ")), one("p = a", "{ x } = o, p = this", "...r"));
const evalCode = one(
  ...[
    "a",
    "x",
    "var x = 7",
    "var a",
    "x = 8",
    "typeof u",
    "this",
    "delete x",
    "b += 1",
    "function g() { return 9 }",
    // Comments, strings and look-alike names must fool nobody.
    "/* f in use */ f()",
    "'f = 1', f(/'/, 6 / 2) // f++",
    "f(); f = f",
    "[f] = [f], (f)(), f``",
    "m(1), typeof m",
    "if (a) /b = 1/.test(x); else b",
    "({ renew: { target: 5 } }).renew.target",
    "var renew = { target: 5 }; renew.target",
    "typeof new.target",
    "\\u0061 = 4",
    "eval('f' + '(x)')",
    "eval('var c = 6')",
  ].map((code) => JSON.stringify(code)),
  '"var " + "c = a"',
);

/** It must come out of the compiler as it went in. */
export const ASM_MODULE = `function (stdlib, foreign, heap) { "use asm"; var cells = new stdlib.Int32Array(heap);
function keep(n) { n = n | 0; cells[1] = n; return cells[1] | 0; } return keep; }`;

/** Keys that a helper's own objects have or lack. */
const helperKey = one("get", "set", "value", "has", "apply", "object", "strict", "self", "native", "declared");

/** What a helper could trip over, and what a bundler could take for needless. */
const trap = fc.oneof(
  text`Object.prototype["${helperKey}"] = 1¶`,
  text`${one("var Reflect", "Proxy", "this.Symbol", "Object.keys", "Array.prototype.map", "Function.prototype.bind")} = {}¶`,
  text`/(${one("a", "b")})(c)?/.test("abc")¶`,
  one(
    "log(#, RegExp.$1, RegExp.lastMatch)¶",
    'decodeURIComponent("%")¶',
    '"" + { toString: function () { return log(#)¶ } }¶',
    "{ function Map() { log(#)¶ } new Map()¶ }",
    "(function () { function parseFloat() { log(#)¶ } parseFloat(1)¶ })()¶",
    "log(#, (function (n) { with (n) u = this + 010¶ }).toString())¶",
    'log(#, eval("(" + (function () { return o.a¶ }).toString() + ")")())¶',
  ),
);

/** `inFunction` says whether `return` and `arguments` make sense. */
function grammar(tie, inFunction) {
  const side = inFunction ? "Inside" : "Outside";
  const e = tie(`expression${side}`);
  const s = tie(`statement${side}`);
  const body = text`{ tick()¶ ${tie("statementsInside")} }`;
  const strictBody = text`{ "use strict"; tick()¶ ${one("return this¶", "u = 1¶", "o.x = this¶", "return arguments¶", "frozen.a = 1¶")} }`;
  const statements = tie(`statements${side}`);
  const object = fc.oneof(
    weighted(3, one("o", "o", "this", "frozen", "watched", '"text"', "a", "guarded", "sealed")),
    text`(${e})`,
  );
  const member = fc.oneof(weighted(2, text`${object}.${key}`), text`${object}[${e}]`);
  const entry = one("arguments[0]", "arguments[1]");
  const target = fc.oneof(weighted(4, name), weighted(3, member), ...(inFunction ? [entry] : []));
  const values = list(e, 2, ", ");
  const leaves = [name, name, literal, one("this", "o", "watched.x", "frozen")];
  if (inFunction) leaves.push(one("arguments", "arguments[0]", "arguments[1]", "arguments.length", "arguments.callee"));
  if (inFunction) leaves.push(one('arguments["callee"]', "arguments[calleeKey]", "(tagKey in arguments)"));
  const functionOf = (head) => text`function ${head}(${parameters}) ${fc.oneof(weighted(8, body), strictBody)}`;

  const expression = fc.oneof(
    { depthIdentifier: "program", maxDepth: 9, depthSize: "large" },
    weighted(8, fc.oneof(...leaves)),
    weighted(3, text`log(#, ${e})`),
    weighted(4, text`(${target} ${assigns} ${e})`),
    weighted(2, member),
    weighted(
      2,
      text`${one("f", "g", "o.m", "(o.m)", "(0, o.m)", 'o["m"]', "o?.m", "o.m?.", "m", "f.call", "new f", "new o.m", "new u", "watched.m")}(${values})`,
    ),
    weighted(
      2,
      text`(${functionOf(one("", "", "f", "x", "yield"))})${one("", "()", "(1, 2)", "(1)", ".call(5, 6)", ".call(o, 3)")}`,
    ),
    text`((${one("", "x", "x = b")}) => ${fc.oneof(body, text`(${e})`)})${one("", "()", "(4)")}`,
    text`(${target}${one("++", "--")})`,
    text`(${one("++", "--")}${target})`,
    text`(${one("typeof", "delete")} ${fc.oneof(target, e)})`,
    text`(${one("!", "void ", "-")}(${e}))`,
    text`(${e} ${one("+", "&&", "||", "??", "===", ",", "<")} ${e})`,
    text`(${e} ? ${e} : ${e})`,
    text`(${one("", "", "delete ")}${object}?.${fc.oneof(key, text`[${e}]`)}${one("", ".a", "?.b", "()")})`,
    text`({ ${name}, x: ${e}, m(${one("", "a")}) ${body} })`,
    text`[${values}]`,
    text`([${target}, ${name} = ${e}] = [${values}])`,
    text`({ ${plainName}, b: ${target} } = o)`,
    text`eval(${evalCode})`,
    text`\`\${${e}}\``,
  );
  const block = text`{ ${statements} }`;
  const declarators = fc.array(fc.oneof(name, text`${name} = ${e}`, text`${name} = ${functionOf(one(""))}`), {
    minLength: 1,
    maxLength: 2,
  });
  const statement = fc.oneof(
    { depthIdentifier: "program", maxDepth: 9, depthSize: "large" },
    weighted(5, text`log(#, ${e})¶`),
    weighted(4, text`${target} ${assigns} ${e}¶`),
    weighted(3, text`var ${declarators.map((items) => items.join(", "))}¶`),
    weighted(2, text`${e}¶`),
    // Only a written `f.arguments` is rewritten, and not the `arguments` in `with (f)`.
    weighted(2, text`with (${one("", "0, ")}unlessFunction(${object})) ${s}`),
    weighted(2, text`{ ${functionOf(functionName)} ${statements} }`),
    text`${target}${one("++", "--")}¶`,
    text`var { ${plainName}, b: [${name} = ${e}] = [] } = o¶`,
    text`if (${e}) ${s} else ${s}`,
    text`if (${e}) ${functionOf(functionName)}`,
    text`{ ${one("let", "const")} ${plainName} = ${e}¶ ${one("log(#, a, x)¶", "x = 3¶", "{ function x() {} }", 'eval("a")¶')} }`,
    text`for (${fc.oneof(target, text`var ${name}`, text`var ${name} = 5`)} in ${one("{ p: 1, q: 2 }", "null")}) ${s}`,
    text`for (${one("var ", "let ", "")}${plainName} of [1, 2]) ${s}`,
    text`for (var i = 0, ${name}; i < 2 && tick(); i++) ${s}`,
    text`do ${s} while (0)¶`,
    text`switch (${e}) { case 1: ${statements} break¶ default: ${functionOf(plainName)} }`,
    text`${one("done", "yield")}: { ${s} }`.filter((code) => !/^(\w+):.*\b\1: \{/s.test(code)),
    text`try { throw ${e}¶ } catch (${name}) ${block}`,
    text`try ${block} finally ${block}`,
    text`{ log(#) <!-- comment\n--> comment\n}`,
    // An arrow function is never a `.caller`, so this one has a caller of its own.
    one("f() = 1¶", "log(#, f.arguments, (function g() { return (function h() { return h.caller })() })())¶"),
    one('log(#, (function g() { return (function h(k) { return [h["caller"], h[k]] })("caller") })())¶'),
    weighted(2, trap),
    text`log(#, (${one(ASM_MODULE)})(globalThis, {}, new ArrayBuffer(65536))(${e}))¶`,
    ...(inFunction ? [weighted(2, text`return ${e}¶`)] : []),
  );
  // Most statements throw sooner or later, and the rest of the program must still run.
  const item = fc.oneof(
    { depthIdentifier: "program", maxDepth: 9 },
    weighted(8, text`try { «${statement}» } catch (error) { log(#, error)¶ }`),
    statement,
    functionOf(functionName),
  );
  return {
    [`expression${side}`]: expression,
    [`statement${side}`]: statement,
    [`statements${side}`]: text`«${fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join("\n"))}»`,
  };
}

const { statementsOutside } = fc.letrec((tie) => ({ ...grammar(tie, true), ...grammar(tie, false) }));

const SET_UP = `var o = { a: 1, x: 2, m: function (p) { return log(#, this === o, p)¶ } }, a = 1, b = "b"¶
var frozen = Object.freeze({ a: 1, m: o.m })¶
var watched = Object.defineProperties({}, {
  x: { get: function () { return log(#, 3)¶ }, set: function (v) { log(#, v)¶ } },
  a: { get: function () { log(#)¶ } }, m: { get: function () { log(#)¶ return o.m¶ } } })¶
var sealed = Object.seal([1, 2]), calleeKey = "callee", tagKey = Symbol.toStringTag¶
var guarded = new Proxy({ m: o.m }, { __proto__: null,
  set: function (target, key) { return key === "a" ? sealed.push(key) : key === "b"¶ },
  deleteProperty: function (target, key) { return key === "a" && sealed.pop()¶ } })¶
function f(p) { return log(#, this, p)¶ }
;/(s)e/.test("set up")¶
`;
const LAST_LOOK = ["a", "b", "c", "f", "g", "o", "x", "u"]
  .map((variable) => `if (typeof ${variable} != "undefined") log(#, ${variable})¶`)
  .join("\n");

export const markedProgram = fc.array(statementsOutside, { minLength: 1, maxLength: 3 }).map((parts) => {
  let count = 1000;
  return `${SET_UP}${parts.join("\n")}\n${LAST_LOOK}\nlog(#, RegExp.$1)¶`.replaceAll("#", () => String(++count));
});

export function spelled(marked, withSemicolons = true) {
  return marked.replace(/[«»]/g, "").replaceAll("¶", withSemicolons ? ";" : "\n");
}

/** `PROPERTY_RUNS` and `PROPERTY_SEED` make a long run, or another one. */
export function settings(runs) {
  const { PROPERTY_RUNS = runs, PROPERTY_SEED = 2007 } = process.env;
  return { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) };
}

export const NO_TIME_LIMIT = { timeout: process.env.PROPERTY_RUNS ? 0 : 120_000 };
