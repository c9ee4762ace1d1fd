import vm from "node:vm";
import { expect, test } from "vitest";
import { createRowRealm, runAsRow } from "../../../tests/support/rows.ts";
import { analyseJob, emitModules } from "../src/index.ts";

const WINDOW = "Object.defineProperty(globalThis, 'window', { value: globalThis }); globalThis.own = 'own';";

/** Each text is a module of its own, unless it starts with a mark: `!` stays classic, and `?` is never seen by the compiler. */
async function runAsPage(texts) {
  const inputs = texts.map((text, index) => ({ path: `${index}.js`, source: text.replace(/^[!?]/, "") }));
  const isCompiled = (_, index) => !/^[!?]/.test(texts[index]);
  const scripts = inputs.filter((_, index) => !texts[index].startsWith("?"));
  const job = { path: "index.html", scripts, options: { lang: "js" }, host: { readFile: () => undefined } };
  const analysed = analyseJob(job);
  const modules = emitModules(
    analysed,
    job,
    inputs.filter(isCompiled).map((input) => [input]),
  );
  const realm = createRowRealm();
  vm.runInContext(WINDOW, realm.context);
  for (const [index, input] of inputs.entries()) {
    if (isCompiled(input, index)) await realm.load(modules.shift().code);
    else vm.runInContext(input.source, realm.context);
  }
  return { lines: realm.lines, codes: analysed.diagnostics.list.map(({ code }) => code) };
}

test.each([
  [
    "modules share live names",
    ["let n = 1; function get() { return [n, K]; }", "const K = 2; n++;", "log(get(), n, K);"],
  ],
  ["a classic script's let is used as it is", ["!let n = 1; const K = 2;", "n += K; log(n, typeof K);", "!log(n);"]],
  [
    "other code reads and writes a let",
    ["let n = 1; class A {}", "!n++;", "?n *= 5; log(A.name);", "log(n, Object.keys(window).includes('n'));"],
  ],
  ["other code cannot assign to a const", ["const K = 1;", "!try { K = 2; } catch (error) { log(error); } log(K);"]],
  [
    "a const is also put on window",
    ["const App = {}; window.App = App; class B {} window.B = B;", "!log(App === window.App, B.name);"],
  ],
  [
    "a const is taken from window",
    [
      "!window.lib = 1; this.other = 2;",
      "const lib = window.lib; const { other, none } = window;",
      "!log(lib, other, none);",
    ],
  ],
  [
    "a property of the same name is left alone",
    ["let own = 1, count = 2; window.count = 3;", "log(own, window['o' + 'wn'], count, window.count);"],
  ],
  ["a let that other code needs hides window's own", ["let own = 1;", "!log(own);"]],
])("in a page, %s", async (_, texts) => {
  const { lines } = await runAsRow([WINDOW, ...texts.map((text) => text.replace(/^[!?]/, ""))]);
  expect(await runAsPage(texts)).toEqual({ lines, codes: [] });
});

test("a let that cannot be kept apart from window's property draws a warning", async () => {
  expect((await runAsPage(["let n = 1; window.n = 2;", "!log(n);"])).codes).toEqual(["names-joined"]);
});
