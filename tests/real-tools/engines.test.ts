import { describe, expect, test } from "vitest";
import { testLoader } from "../support/loader-checks.ts";
import { CLI, createProject } from "../support/project.ts";
import { condaBin } from "./support/conda.ts";

const FILES = {
  "main.ds": 'include "a.ds"; println(new A().n);\nunittest { assert(new A().n == 8); }',
  "a.ds": "class A { var n = 010; }",
  // A build of this much tunes V8, and starts a thread.
  "large.js": `/*${" ".repeat(10 << 20)}*/`,
};

describe.each([20, 22, 24, 26])("Node %i", (major) => {
  const findNode = () => `${condaBin(`nodejs=${major}`)}/node`;

  testLoader(findNode);

  test("every command works, with nothing on standard error", () => {
    const commands = [
      "main.ds",
      "check main.ds",
      "build large.js a.ds --out-dir large",
      "test main.ds --coverage > /dev/null",
      "build main.ds --bundle -o out.mjs",
    ];
    const line = [...commands.map((words) => `'${CLI}' ${words}`), "out.mjs", "-p 'parseInt(process.versions.node)'"];
    const result = createProject(FILES).shell(line.map((words) => `'${findNode()}' ${words}`).join(" && "));
    expect(result).toEqual({ status: 0, stdout: `8\n8\n${major}\n`, stderr: "" });
  });
});

test("under Bun, the command builds and checks, and says what it cannot do", () => {
  const project = createProject({ ...FILES, "app.mjs": 'import "./main.ds";' });
  const bun = (words) => project.shell(`'${condaBin("bun")}/bun' ${words}`);
  for (const words of ["check main.ds", "build main.ds --bundle --dts -o out.mjs"])
    expect(bun(`'${CLI}' ${words}`)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(bun("out.mjs").stdout).toBe("8\n");
  for (const words of [`'${CLI}' main.ds`, `'${CLI}' test main.ds`, "--preload gtkds/register app.mjs"])
    expect(bun(words)).toMatchObject({ status: 1, stderr: expect.stringContaining("cannot work under Bun") });
});
