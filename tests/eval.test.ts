// Code for a direct `eval` must do what it does in a script, whatever its comments, strings and names look like.

import { expect, test } from "vitest";
import { compileProgram, runAsScript, runCompiled } from "./support/realm.ts";

const CODE = [
  // Comments and literals hide no call, and fake no assignment.
  "/* it is in use */ is()",
  "is() // is = 1",
  "'is = 1', \"is++\", `is in`, /is = 1/, is()",
  `is${" ".repeat(100)}/* far */ ()`,
  "is\n<!-- is = 1\n--> is = 2\n()",
  "#!is = 1\nis()",
  "a /* = */ = 5; is /* ( */ = 6",
  "'\\''; '\\\\'; \"\\\n\"; is()",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is code for eval
  "`$ {$${ is() }\\${ is = 1 }${ `${ { k: is() }.k }` }`",
  // A slash is a division or a regular expression.
  "a / 2; is = a / 4",
  "if (a) /'/.test(''); is()",
  "(a) / 2; is = 3; a / 2",
  "function g() {} /'/.test(''); is()",
  "var h = function () {} / 2; is = 3; a / 2",
  "({} / 2); is = 3; a / 2",
  "{} /[/'\\]]/.test(''); is()",
  "a++ / 2; is = 3; a / 2",
  "var n\n/'/.test(''); is()",
  "a\n/ 2; is = 3; a / 2",
  "var yield = 4; yield / 2; is = 3; a / 2",
  "[...(function* () { yield /'/ })()].length + is()",
  "o.return / 2; is = 3; o.if(1) / 2",
  "typeof /'/ + is()",
  "(async () => { for await (var k of []) /'/; }), is()",
  // Every form of call and of assignment.
  "[(is)(), ((is))(), is?.(), is``, new is() instanceof is]",
  "var first = is(); is = function () { return typeof this }; [first, is()]",
  "var kept = is; is = kept; [is(), is.name, is === kept]",
  "is = is; [(is)(), is.name]",
  "[is] = [is]; is()",
  "({ k: [(is) = 1] } = { k: [] }); typeof is == 'function' && is()",
  "is(); ({ is } = { is: 2 })",
  "is(); for (is in { k: 1 });",
  "is(); for ([is] of [[1]]);",
  "is(); ++(is)",
  "is(); is ??= 1; is &&= 2",
  "[is(), delete is, is]",
  "(function (is) { is = 1 })(); [is(), is.length]",
  "is = is; ({ is() { return 1 }, get: is() })",
  "is = is; a\nis()",
  // Names that only look like something else.
  "renew.target",
  "'new.target' + /new.target/",
  "new . /* c */ target",
  "[typeof new.target, (() => typeof new.target)(), (function () { return new.target })(), { m() { return new.target } }.m()]",
  "function A() { this.same = new.target === A } [new A().same, typeof new.target]",
  "o.this; 'this'; thisOne",
  "\\u0069s() + \\u{61}",
  "var \\u0066resh = 1",
  "var été\u00a0= 1, a\u200db = 2, 𠮷 = 3;\u2028is\ufeff()",
  "1e3.toFixed(0x1) + 1..toFixed() + .5 + is()",
  "var constructor = 1, __proto__ = 2, valueOf = 3; [constructor, __proto__, valueOf]",
  // Its functions keep their text.
  "(function () { return is() + 'new.target' }).toString()",
  // An eval within it.
  "eval('is()')",
  "eval('i' + 's()', is())",
  "is(); eval('is = 7')",
  "eval('var a = 6')",
  "eval('var fr' + 'esh = is')",
  "eval('function fresh() { return typeof this }'); fresh()",
  "eval(\"eval('th' + 'is')\")",
  "(function (eval) { return eval('is()', 2) })(Array)",
  // Errors.
  "is(",
  "'open",
  "/* open",
  "`${",
  "a\\u0029",
  "}); log(1); ({ m() { {} /a/",
  "missing()",
  "a()",
];

const PLACES = {
  "a function": (call) => `(function () { ${call} })()`,
  "a constructor": (call) => `new function Made() { ${call} }`,
  "a strict function": (call) => `(function () { "use strict"; ${call} }).call(5)`,
  "a with": (call) => `(function () { with ({ is: function () { return this.mark }, mark: "with" }) { ${call} } })()`,
  "a class": (call) => `new class { #own = 1; constructor() { ${call} } }`,
};

const VARIABLES = "a = 8, thisOne = 1, renew = { target: 5 }, o = { return: 4, if: Number }";
const IS = 'function is() { "use strict"; return typeof this }';

/** Logs the code too, so that a difference shows which it was. */
const attempt = (code) =>
  `try { log(${code}, eval(${code})) } catch (error) { log(${code}, error) } log(is, a, typeof fresh, typeof été);`;

async function expectSameAsScript(source) {
  const { lines } = await runAsScript(source);
  expect(lines.at(-1)).not.toMatch(/^uncaught/);
  expect((await runCompiled(source, { lang: "js" })).lines).toEqual(lines);
}

test.each(Object.entries(PLACES))("code that is known only at run time, in %s", (_, place) =>
  expectSameAsScript(
    `${JSON.stringify(CODE)}.forEach(function (code) { var ${VARIABLES}; ${IS} ${place(attempt("code"))} })`,
  ),
);

test.each([
  ["a function", (call) => `(function () { var ${VARIABLES}; ${IS} ${call} })();`],
  ["a block", (call) => `{ let ${VARIABLES}, is = ${IS}; ${call} }`],
  ["the top level", (call) => `var ${VARIABLES}, is = ${IS}; ${call}`],
  ["a with at top level", (call) => `var ${VARIABLES}, is = ${IS}; with ({}) { ${call} }`],
])("code that the compiler can read, in %s", (_, place) =>
  expectSameAsScript(CODE.map((code) => place(attempt(JSON.stringify(code)))).join("\n")),
);

test("in a class, only real private names and super need the engine's own eval", async () => {
  const source = `with ({ w: 1 }) new class extends Array { #p = 6; constructor() {
    eval("super()"); log(eval("w + '#' /* super */"), eval("{} this.#p++ / 2"), eval("eval('this.#p')")) } }`;
  await expectSameAsScript(source);
});

test.each([
  ["at top level", (body) => body],
  ["in a function", (body) => `(function () { ${body} })()`],
  ["in a block", (body) => `for (var turn of [1, 2]) { ${body} }`],
])("many variables %s are described once, and not once for each eval", async (_, place) => {
  const program = (count) =>
    place(Array.from({ length: count }, (_, n) => `let v${n} = ${n}; log(eval("v" + ${n} + "++"), v${n});`).join("\n"));
  await expectSameAsScript(program(40));
  const [few, many] = [40, 400].map((count) => compileProgram(program(count), { lang: "js", runtime: "import" }).code);
  expect(many.length).toBeLessThan(12 * few.length);
});

test.each([
  'var c; eval("var c = 6"); log(c);',
  `var c; eval("eval('var c = 6')"); log(c);`,
  'var app = app || {}; eval("function app() {} var own = 1"); log(typeof app, own);',
  'var c = c || 1; (function () { eval("var c = 6"); log(c); })(); log(c);',
])("in a module's scope, a var that stays global can be declared again: %s", async (source) => {
  expect((await runCompiled(source, { lang: "js", scope: "module" })).lines).toEqual((await runAsScript(source)).lines);
});
