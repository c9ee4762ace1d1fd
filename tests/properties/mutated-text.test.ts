import vm from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileProgram } from "../support/realm.ts";
import { markedProgram, NO_TIME_LIMIT, settings, spelled } from "./programs.ts";

const DIALECT = [
  `var shop = {}; class shop.List { include "members.ds"; static const MAX = 3; function get size() { return __LINE__; } }
class shop.Cart extend shop.List { var paid, items = [];
  /** @param {string} owner */ function Cart(owner) { super(owner); this.owner = owner; }
  override async function* all() { yield typeof await super.all(); } function set size(v) { super.size = v; } }
unittest "adds" { assert(new shop.Cart("a").size == 1); }`,
  `import { a as b } from "m"; import * as all from "n"; include "part.ds";
export class Box { private var n = 1; function Box() { if (arguments[0]) include "part.ds"; } }
export default function (x = b.c) { for (const y of x) with (y) println(stackTrace(), z); }
export { b as c }; export var d = 1;`,
  `class A extends Error { #p = 1; static { include "part.ds"; } constructor() { super(); eval("this.#p"); } get x() { return this.#p?.q; } }
label: for (var i = 0 in {}) { continue label; } async function* g({ a, ...r }, [b = 1]) { for await (u of a) yield* r\`\${b}\`; }`,
];
const INCLUDED = {
  "members.ds": "var count = 0; function all() {}",
  "part.ds": "var shared = 010\nfunction part() { return this }",
};
const TOKENS =
  `( ) { } [ ] ; , . = => ? : ?. ... * + ++ / \` \${ " ' \\ \n /* */ // <!-- --> #! \0 é \u2028 \\u0061 08 a.b this super new
  new.target arguments eval yield await async let const var class extend extends static function get return delete typeof with in of
  import export default include unittest override undefined globalThis __proto__ __FILE__ "use\\x20strict"; eval("a") f() _$v`.split(
    / +/,
  );

const edit = fc.record({
  at: fc.nat(),
  removes: fc.nat(3),
  inserts: fc.constantFrom("", "", '"use strict";', 'include "part.ds";', ...TOKENS),
  repeats: fc.boolean(),
});

function mutate(source, edits) {
  const tokens = source.match(/\s*(?:[\w$]+|[^\w\s$])/g) ?? [";"];
  for (const { at, removes, inserts, repeats } of edits) {
    const index = at % tokens.length;
    tokens.splice(
      index,
      removes % 3,
      repeats && !inserts ? tokens.slice(index, index + removes).join("") : ` ${inserts} `,
    );
  }
  return tokens.join("");
}

const options = fc.record({
  lang: fc.constantFrom("gtkds", "gtkds", "js"),
  scope: fc.constantFrom("module", "global"),
  warnings: fc.constantFrom("off", "on", "all"),
  exact: fc.boolean(),
  trace: fc.boolean(),
  dts: fc.boolean(),
});

function isScript(text) {
  try {
    return Boolean(new vm.Script(text));
  } catch {
    return false;
  }
}

test("mutated text gives a located error or a module that parses", NO_TIME_LIMIT, () => {
  const source = fc.oneof(
    fc.constantFrom(...DIALECT),
    markedProgram.map((marked) => spelled(marked).split("\n").slice(6, -8).join("\n")),
  );
  const mutated = fc
    .tuple(source, fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([text, edits]) => mutate(text, edits));
  const property = fc.property(mutated, options, (text, chosen) => {
    const files = { ...INCLUDED, "main.ds": text };
    let code: string;
    try {
      ({ code } = compileProgram(files, chosen));
    } catch (error) {
      if (!error.diagnostics) throw error;
      const { file, line, column } = error.diagnostics.find(({ severity }) => severity === "error");
      expect(column).toBeLessThanOrEqual(files[file].split(/[\n\u2028]/)[line - 1].length + 1);
      return;
    }
    expect(() => new vm.SourceTextModule(code)).not.toThrow();
    if (chosen.lang === "js") expect(isScript(text)).toBe(true);
  });
  fc.assert(property, settings(3000));
});
