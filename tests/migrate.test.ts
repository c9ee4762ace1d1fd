import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createProject } from "./support/project.ts";

const FILES = { "a.js": "var n = 1;\nfunction up() { return ++n; }\n", "b.js": "up();\n" };
const ROW = ["migrate", "a.js", "b.js", "--lang", "js"];

test("a dry run gives the report as data, and writes nothing", () => {
  const project = createProject(FILES);
  const { status, stdout } = project.gtkds(...ROW, "--dry-run", "--json", "--keep-global", "n", "--graph", "g.mmd");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    entries: ["index.js"],
    imports: 1,
    globals: { before: ["n", "up"], after: ["n"] },
    findings: [{ kind: "global", name: "n", file: "a.js", line: 1, column: 5 }],
  });
  expect(fs.readdirSync(project.dir)).toEqual(["a.js", "b.js"]);
});

test.each([
  ["the graph would replace a file", [...ROW, "--out-dir", "out", "--graph", "b.js"], 1, "cannot write 'b.js'"],
  ["the output is the inputs' folder", [...ROW, "--out-dir", "."], 1, "never replaces a file"],
  ["a script is missing", [...ROW, "c.js", "--out-dir", "out"], 1, "cannot find 'c.js'"],
  ["the files are CommonJS", ["migrate", "a.js", "--lang", "commonjs", "--out-dir", "out"], 2, "cannot be migrated"],
  ["no folder is named", ROW, 2, "--out-dir DIR"],
])("nothing is written if %s", (_, args, status, message) => {
  const project = createProject(FILES);
  expect(project.gtkds(...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(fs.readdirSync(project.dir)).toEqual(["a.js", "b.js"]);
  expect(fs.readFileSync(path.join(project.dir, "b.js"), "utf8")).toBe(FILES["b.js"]);
});
