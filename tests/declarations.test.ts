import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";
import { compileProgram } from "./support/realm.ts";
import { CLASSIC_SCRIPTS } from "./support/samples.ts";

const SHOP = `
var shop = { name: "corner", open: function (hour) { return true; } };
shop.admin = shop.admin || {};
/**
 * @typedef {Object} Item
 * @property {string} name
 * @property {number} [price]
 */
class shop.List {
  var items; static var made = 0; const MAX = 3;
  function List() { this.count = 0; }
  /**
   * Adds one.
   * @param {Item|string} item
   * @param {function(number, string=): boolean} [done]
   * @returns {List}
   */
  function add(item, done) { return this; }
  function get size() { return 0; }
  protected function delete(a, a) {}
}
class shop.Cart extend shop.List { var MAX = "other"; private var secret = 1; async function pay() { return "ok"; } function add() { return arguments.length; } }
class shop.admin.default extend shop.Cart { function* all() {} }
class Plain { var a = 1; static var only = 1; } class Copy extend Plain { function a() {} }
class Oops extend Error { var name = "Oops", code = 1; }
class shop.Oops extend Oops {}
class Promise {} class string {} class Unknown extend imported.Base {}
function Point(x, y) { this.x = 0; } Point.prototype.length = function () { return 1; }; Point.ORIGIN = new Point();
/** @type {Array.<?number>} */ var list;
/** @param {Object} options
 * @param {number} options.size
 * @param {...Nowhere} rest
 * @return {Object.<string, {a: !string}>} */
function make(options, rest) {}
/** @type {not a ( type} */ var odd;
var count = 1, yield = "y", changing = 1, settings = { deep: { on: true } }; count++; changing = "text";
class Native extends Map { #p; static z = 1; m(a = 1, ...r) {} }
Implicit = 5; export default 4; export { count as "two words" };`;

const USE = `import four, * as all from "./shop.mjs";
const { shop, Copy, Oops, Unknown, Point, Native, make } = all;
const cart = new shop.admin.default();
const list: all.shop.List = cart;
const item: all.Item = { name: shop.name };
const numbers: number[] = [list.add(item, (n) => n > 0).size, cart.count, shop.List.made, Point.ORIGIN.length(), new Oops("a").code, all.count, all.Implicit, Native.z];
const texts: string[] = [await cart.pay(), all.yield, new shop.Oops().message, make({ size: 1 }, 1, 2).key.a, all.changing, all.odd];
const flags: boolean[] = [shop.open(), all.settings.deep.on, new Native().has(1), new Unknown(1).anything, four];
const maybe: (number | null)[] = all.list;
new Copy().a();
// @ts-expect-error: not an Item
list.add({ price: 1 });
// @ts-expect-error: read-only
list.size = 1;
// @ts-expect-error: protected
list.delete();
// @ts-expect-error: statics are not inherited
Copy.only;
// @ts-expect-error: a size is a number
make({ size: "1" });
// @ts-expect-error: no such setting
all.settings.shallow;`;

test("declarations are valid under tsc --strict, and check their callers", () => {
  const { dts } = compileProgram(SHOP, { dts: true, warnings: "off" });
  const others = Object.values(CLASSIC_SCRIPTS).map((source, n) => [
    `script${n}.d.mts`,
    compileProgram(source, { lang: "js", dts: true }).dts,
  ]);
  const tsconfig = { compilerOptions: { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [] } };
  const project = createProject({
    "shop.d.mts": dts,
    "use.mts": USE,
    ...Object.fromEntries(others),
    "tsconfig.json": JSON.stringify(tsconfig),
  });
  expect(project.shell("tsc -p .")).toMatchObject({ status: 0, stdout: "" });
  expect(dts).toContain("Adds one.");
});

test("asking for declarations does not change the module", () => {
  expect(compileProgram(SHOP, { dts: true, warnings: "off" }).code).toBe(
    compileProgram(SHOP, { warnings: "off" }).code,
  );
});
