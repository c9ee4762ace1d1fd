import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";
import { compileProgram, runCompiled } from "./support/realm.ts";

test("a build script can list a folder, compare times and set a mode", () => {
  const project = createProject({
    "src/a.txt": "",
    "main.ds": `var times = File.getTimes("src/a.txt");
      File.chmod("src/a.txt", 0640);
      println(File.listdir("src"), " ", times[0], " ", times[1], " ", times.length);
      File.getTimes("none");`,
  });
  fs.utimesSync(project.path("src/a.txt"), 2, 3);
  expect(project.gtkds("main.ds")).toEqual({
    status: 1,
    stdout: "a.txt 3000 2000 3\n",
    stderr: expect.stringMatching(/^main\.ds:4:12: error: .*no such file.*'none'/),
  });
  expect(fs.statSync(project.path("src/a.txt")).mode & 0o777).toBe(0o640);
});

test.each([
  ["only tests for it", "log(typeof Path)", '"undefined"'],
  [
    "makes its own",
    "Path = { getBaseName: function () { return 1 } }; log(Path.getBaseName(), this.Path === Path)",
    "1 true",
  ],
  [
    "sets it on the global object",
    "this.Path = { getBaseName: function () { return 2 } }; log(Path.getBaseName())",
    "2",
  ],
])("Path is not the library's in a script that %s", async (_, source, expected) => {
  expect((await runCompiled(source)).lines).toEqual([expected]);
});

test("only a script of the dialect that calls toSource gets it", async () => {
  expect(compileProgram("// toSource()\nvar has = {}.toSource", { warnings: "off" }).code).not.toContain("provide");
  expect((await runCompiled("log([].toSource())", { lang: "js" })).lines).toEqual(["uncaught TypeError"]);
  expect((await runCompiled('log(eval("[1].toSource()"))')).lines).toEqual(['"[1]"']);
});
