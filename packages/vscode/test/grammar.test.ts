import fs from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const FILES = { "source.gtkds": "../gtkds.tmLanguage.json", "source.js": "tm-grammars/grammars/javascript.json" };
const registry = new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: (patterns) => new oniguruma.OnigScanner(patterns),
    createOnigString: (text) => new oniguruma.OnigString(text),
  }),
  loadGrammar: async (scope) => FILES[scope] && require(FILES[scope]),
});
const dialect = await registry.loadGrammar("source.gtkds");
const javascript = await registry.loadGrammar("source.js");

/** Each token's text and innermost scope, without the language's suffix. */
function colours(text, grammar = dialect) {
  let state = textmate.INITIAL;
  const all = text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex).trim(),
      scopes.at(-1).replace(/\.(?:js|gtkds)$/, ""),
    ]);
  });
  return all.filter(([token]) => token !== "");
}

test.each([
  ['include "a.ds";', { include: "keyword.control.import.include", "a.ds": "string.quoted.double" }],
  ['function f() { if (x) include "a"; }', { include: "keyword.control.import.include" }],
  ["class A { include 'b'; }", { include: "keyword.control.import.include" }],
  ['unittest "adds" { assert(1); }', { unittest: "keyword.control.unittest", assert: "entity.name.function" }],
  ["unittest { let a = 1; }", { unittest: "keyword.control.unittest", let: "storage.type" }],
  ["unittest\n{ let a = 1; }", { unittest: "keyword.control.unittest", let: "storage.type" }],
  [
    "class shop.Cart extend lists.List\n{ var paid = 1; function total(tax) { return this.n; } }\nafter();",
    {
      class: "storage.type.class",
      shop: "entity.name.type.module",
      Cart: "entity.name.type.class",
      extend: "storage.modifier.extend",
      List: "entity.other.inherited-class",
      var: "storage.type",
      function: "storage.type.function",
      total: "entity.name.function",
      tax: "variable.parameter",
      return: "keyword.control.flow",
      after: "entity.name.function",
    },
  ],
  [
    "export class A { private static const MAX = 1; override async function go() {} function get size() { return 1; } }",
    {
      export: "keyword.control.export",
      private: "storage.modifier",
      static: "storage.modifier",
      override: "storage.modifier",
      async: "storage.modifier.async",
      go: "entity.name.function",
      get: "storage.type.property",
      size: "entity.name.function",
    },
  ],
  ["static function make() {}\nfunction set size(n) {}", { static: "storage.modifier", set: "storage.type.property" }],
  ["(function () { class a.B extend C { function m() {} } })();", { B: "entity.name.type.class" }],
  ["println(__FILE__);", { __FILE__: "constant.language" }],
])("colours %s", (text, expected) => {
  expect(Object.fromEntries(colours(text))).toMatchObject(expected);
});

test.each([
  'var include = 1, unittest = 2, extend = 3; include(unittest); a.include("x"); a.class = b.extend;',
  '// include "a"; class a.B extend C {\n"static function f"; /unittest {/.test(`include "b"`);',
  "function get() {} with (a) { label: for (var k in b) continue label; }",
  "class A extends mix(B) { static n = 1; #p; get size() { return 1; } async *each(a) {} static { go(); } }\nnew A();",
])("leaves JavaScript as it is: %s", (text) => {
  expect(colours(text)).toEqual(colours(text, javascript));
});
