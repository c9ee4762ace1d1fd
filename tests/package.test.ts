import { expect, test } from "vitest";
import { emptyProject, expectItToWork, INSTALL } from "./support/installing.ts";
import { ROOT } from "./support/project.ts";

test("the packed package is well formed, and works once installed", () => {
  const project = emptyProject();
  // From a copy, as packing in place would build again under the other tests.
  project.shell(
    `mkdir ../copy && cp -r ${["dist", "jest.js", "config.schema.json", "package.json", "README.md", "LICENSE"].map((name) => JSON.stringify(`${ROOT}/${name}`)).join(" ")} ../copy`,
  );
  const packed = project.shell(
    "cd ../copy && npm pkg delete scripts && npm pack --loglevel=error && publint --strict *.tgz && attw --profile esm-only *.tgz && attw *.tgz --profile node16 --entrypoints webpack rspack",
  );
  expect(packed.status, packed.stdout + packed.stderr).toBe(0);
  expect(project.shell(`${INSTALL} ../copy/*.tgz`).status).toBe(0);
  expectItToWork(project);

  project.write({
    "use.mts":
      'import { compile, type Options } from "gtkds"; import plugin from "gtkds/rollup"; import { onWarning } from "gtkds/runtime"; import "gtkds/register"; import "gtkds/esbuild"; import "gtkds/webpack"; import "gtkds/jest";\nconst options: Options = { lang: "js" }; onWarning(({ line }) => line + compile("", options).code.length); plugin({ include: /a/ });',
  });
  expect(project.shell("tsc --strict --noEmit --module nodenext --target es2022 --lib esnext use.mts")).toMatchObject({
    status: 0,
    stdout: "",
  });
});
