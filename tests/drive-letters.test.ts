import { compileFile } from "gtkds";
import { expect, test } from "vitest";

/** Compiles one program, with each of its four drive letters in the case that `letters` gives. */
function compileWith([cwd, entry, root, other]) {
  const files = {
    "c:/shop/main.ds": 'include "a.ds"; include "C:/shop/a.ds"; include "far.ds"; println(__FILE__);',
    "c:/shop/a.ds": "var a = {}; a.b.c;",
    "d:/lib/far.ds": "println(__FILE__);",
  };
  const host = { cwd: () => `${cwd}:/shop`, readFile: (path) => files[path.toLowerCase()] };
  const { code, map } = compileFile(`${entry}:/shop/main.ds`, { host, includePaths: [`${other}:/lib`] });
  const inRoot = compileFile(`${entry}:/shop/a.ds`, { host, root: `${root}:/shop` }).code;
  return { code, sources: map.sources, mappings: map.mappings, inRoot };
}

test.each(["Cccd", "cCcd", "ccCd", "cccD", "CCCD"])("drive letters %s give the same module", (letters) => {
  const expected = compileWith("cccd");
  expect(expected.sources).toEqual(["main.ds", "a.ds", "D:/lib/far.ds"]);
  expect(compileWith(letters)).toEqual(expected);
});
