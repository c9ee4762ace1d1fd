// Generates rows of scripts that share a few names in all the ways that old programs do. `#` is a number that no other
// place has.

import fc from "fast-check";
import { list, one, text, weighted } from "./programs.ts";

const variable = fc.oneof(weighted(12, one("a", "b", "i", "total")), one("late", "package"));
const callable = one("f", "g", "h");
const anyName = fc.oneof(weighted(3, variable), weighted(2, callable), one("App", "K", "C", "missing"));
const literal = one("1", "2", '"3"', "'s'", "null", "010", "true");

function grammar(tie, side) {
  const e = tie(`expression${side}`);
  const s = tie(`statement${side}`);
  const statements = list(s, 3, "\n");
  const body = text`{\ntick();\n${list(tie("statementInside"), 3, "\n")}\n${one("", "return a;", "return this;", "return i;")}\n}`;
  const depth = { depthIdentifier: "row", maxDepth: 7, depthSize: "large" };
  const expression = fc.oneof(
    depth,
    weighted(10, fc.oneof(literal, variable, variable, one("o.a", "App.n", "K"))),
    weighted(2, text`typeof ${anyName}`),
    weighted(3, text`${fc.oneof(weighted(4, callable), one("App.m", "o.m", "(0, o.m)", "new g"))}(${list(e, 1, "")})`),
    weighted(2, text`(${variable} ${one("=", "+=", "-=", "*=", "||=", "??=")} ${e})`),
    text`${variable}${one("++", "--")}`,
    text`(${one("++", "--")}${variable})`,
    weighted(2, text`(${e} ${one("+", "||", "&&", ",", "===")} ${e})`),
    text`(function (${one("", "a", "a, a")}) ${body})${one("()", "(5)", ".call(this)", ".call(o)")}`,
    text`({ ${variable} })`,
    text`${callable}.call(${one("", "null", "5", "o", "this")})`,
    text`${one("this", "globalThis")}${one(".a", ".f", '["total"]', '["to" + "tal"]')}`,
    one('(0, eval)("typeof b")', 'Function("return a")()', 'eval("i")', '"g" in globalThis', "delete late"),
  );
  const statement = fc.oneof(
    depth,
    weighted(8, text`log(#, ${e});`),
    weighted(5, text`${variable} ${one("=", "=", "+=")} ${e};`),
    weighted(
      3,
      text`var ${variable} = ${e}${fc.oneof(one("", ""), text`, ${variable}`, text`,\n  ${variable} = ${e}`)};`,
    ),
    weighted(2, text`${callable}(${list(e, 1, "")});`),
    weighted(2, text`for (${one("", "var ")}i = 0; i < 2 && tick(); i++) ${s}`),
    weighted(2, text`if (${e}) {\n${statements}\n}${fc.oneof(one(""), text` else ${s}`)}`),
    text`var ${variable};`,
    text`${variable}${one("++", "--")};`,
    text`for (${one("", "var ")}${variable} in { p: 1, q: 2 }) ${s}`,
    text`${one("", "var ")}[${variable}, ${variable}] = [${e}, 2];`,
    text`${fc.oneof(callable, text`var ${callable}`, one("App.m", "o.m"))} = function (p) ${body};`,
    text`if (typeof ${callable} ${one("==", "!=")} "function") ${s}`,
    text`if (${e}) {\nfunction ${callable}() ${body}\n}`,
    text`with (${one("o", "App", "Math", "{ total: 9 }")}) ${fc.oneof(s, text`{\n${statements}\n}`)}`,
    text`try {\n${statements}\n} catch (${one("error", "a")}) {\nlog(#);\n}`,
    text`${one("this", "globalThis", "App", "o")}.${one("a", "n", "total")} = ${e};`,
    text`[1].forEach(${fc.oneof(callable, text`function () ${body}`)});`,
    ...(side === "Inside" ? [one("log(#, arguments.callee === f, arguments.length);", "log(#, arguments[0]);")] : []),
  );
  const atTopLevel = fc.oneof(
    weighted(8, statement),
    weighted(3, text`function ${callable}(${one("", "p", "i")}) ${body}`),
    one("var App = App || {};", "App = App || {};", "var App = this.App || {};", "// A comment.", "<!-- old"),
  );
  return { [`expression${side}`]: expression, [`statement${side}`]: statement, [`top${side}`]: atTopLevel };
}

const { topOutside } = fc.letrec((tie) => ({ ...grammar(tie, "Inside"), ...grammar(tie, "Outside") }));

/** Each goes into one script or another, so that most names are there by the time they are used, but not all. */
const DEFINITIONS = [
  ["var a = 1;", "a = 1;", "var a;"],
  ["var b = 2, total = 0;", "b = 2; total = 0;", "var total = 0;\nvar b;"],
  ["var i;", "i = 0;", "var i, package = 1, late;"],
  ["function f(p) { return log(#, p); }", "var f = function (p) { return log(#, p); };"],
  ["function g() { return total++; }", "function g() { this.n = 1; }"],
  ["function h() { for (i = 0; i < 3; i++) log(#, i); }", "function h() { return late = 4; }"],
  ["const K = 5;", "let K = 5;\nclass C {}", "var K;"],
];
const FIRST = "var o = { a: 7, m: function () { return log(#, this === o); } };\nvar App = App || {};\nApp.m = o.m;\n";
const LAST = "log(#, typeof a, typeof b, typeof f, typeof late);\n";

const placed = DEFINITIONS.map((choices) => fc.tuple(one(...choices), one(0, 0, 0, 0, 0, 0, 0, 1, 2)));

/** A list of scripts' texts. */
export const rowWithSharedGlobals = fc
  .tuple(fc.array(list(topOutside, 5, "\n"), { minLength: 2, maxLength: 4 }), fc.tuple(...placed), fc.nat(3))
  .map(([scripts, definitions, roll]) => {
    let count = 1000;
    return scripts.map((script, index) => {
      const own = definitions.filter(([, at]) => at % scripts.length === index).map(([code]) => `${code}\n`);
      const whole = `${index === 0 ? FIRST : ""}${own.join("")}${script}\n${index === scripts.length - 1 ? LAST : ""}`;
      const numbered = whole.replaceAll("#", () => String(++count));
      return roll === 0 ? numbered.replace(/;\n(?!\s*[([</])/g, "\n") : numbered;
    });
  });
