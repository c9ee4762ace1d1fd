import fc from "fast-check";
import { expect, test } from "vitest";
import { parseEs5 } from "../src/parser/es5/index.ts";
import { FUNCTION_BODY, parseWithAcorn, TOP_LEVEL } from "../src/parser/parse-file.ts";
import { SourceFile } from "../src/source-file.ts";

const byAcorn = (text, place = TOP_LEVEL) => parseWithAcorn(new SourceFile("/a.js", "a.js", text), place, true);
const asJson = (tree) => JSON.stringify(tree, (_, value) => (value instanceof RegExp ? String(value) : value));

const VALID = [
  "#!/bin/node\n/** doc */ /* global a */ a.b.c(d, 1, 's')[e].class(); new a.B(d).e; new new C; //# sourceURL=a",
  "a = b += c ? (d, e) : f, g",
  "a + b * c - d % e < f && g || h | i ^ j & k >>> l << m >> n !== o == p in q instanceof r >= s",
  "x = -+~!typeof void delete a.b; a++\n++b\n--c; d--; (e) = 1; (f.g)++; h /= 2; i >>>= j <<= k",
  "y = /[/]\\//g.test(a) / 2; /=/.x; if (a) /b/.c; else if (d) { e } else f\ng",
  "n = [0, 1.5, .5e-3, 1e21, 0xfF, 010, 1., 12345678901234567890, 1..x, , null, true, false, this,]",
  "s = ['\\n\\x41\\u00e9\\0\\101\\8\\q\\\n', \"é'\", '']; var string, number, end, name; a.b = 'c'",
  "o = { a: 1, 'b': 2, 3: 4, get: 5, if: 6, get c() { return 7 }, set 'd'(v) {}, __proto__: null, }",
  "a: for (var i = 0, j = (k in l); i < 1; i++) b: { if (i) continue a; else break b } for (;;) break\nfor (p.q in r);",
  "for (var k in o) while (k) do continue; while (0) with (a) debugger",
  "switch (a) { case 1: case 2: b(); break; default: function f() {} } try { throw a } catch (e) {} finally {}",
  "'a'; 'use strict'; function f(a, b) { return\na } var g = function g() { 'b'.c; return '\\0' }; o.static = eval(arguments)",
  "function f(a, a, static) { var yield, await, async, of; { function g() {} } async(of) /* \n */ include\n'a' }",
];

test.each(VALID)("it makes the tree and the notes that acorn does for %j", (text) => {
  expect(asJson(parseEs5(text, TOP_LEVEL))).toBe(asJson(byAcorn(text).tree));
});

test("a directive counts after a hashbang line", () => {
  const text = '#!/bin/node\n"use strict";';
  expect([parseEs5(text, TOP_LEVEL).strict, byAcorn(text).tree.strict]).toEqual([true, true]);
});

test("it takes a return only in a function's body", () => {
  expect(parseEs5("return 1", TOP_LEVEL)).toBeUndefined();
  expect(asJson(parseEs5("return 1", FUNCTION_BODY))).toBe(asJson(byAcorn("return 1", FUNCTION_BODY).tree));
});

const PIECES = `( ) { } [ ] ; , . = => ? : ?. ?? ... * ** + ++ -- / /= \` " ' \\ \n /* */ // <!-- --> é \u2028 \\u0061 08 0b1 1n 1_0
  a let enum const class yield await async static eval arguments this super new function get set return break continue
  delete with in of var if else case default for do while catch a: "use\x20strict"; "\\01" "\\u{1}" /(/ __proto__:1, unittest`;

test("whatever it accepts, acorn reads in the same way", () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", '"use strict";', ...PIECES.split(/ +/)), fc.boolean());
  let accepted = 0;
  const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
  const property = fc.property(fc.constantFrom(...VALID), fc.boolean(), edits, (valid, isStrict, changes) => {
    const tokens = valid.match(/\s*(?:[\w$]+|[^\w\s$])/g);
    for (const [at, removes, piece, isSpaced] of changes)
      tokens.splice(at % tokens.length, removes, isSpaced ? ` ${piece} ` : piece);
    const text = (isStrict ? '"use strict";' : "") + tokens.join("");
    const tree = parseEs5(text, TOP_LEVEL);
    if (!tree) return;
    accepted++;
    expect(asJson(tree)).toBe(asJson(byAcorn(text).tree));
  });
  fc.assert(property, { numRuns: 20_000, seed: 1 });
  expect(accepted).toBeGreaterThan(1000);
});
