// Each folder of tests/samples/ is one sample. `npm run samples` writes the expected files anew, for review as a diff.
//
//   input.js       A classic script that reports through `log(…)`. Compiled, it must log what it logs under Node.
//   input.ds       Or a script in the dialect. Node cannot run that, so log.txt holds what it must log.
//   options.json   The options to compile it with.
//   output.js      The module that it must compile to, with the runtime left out.
//   warnings.txt   The warnings that it must give, if it gives any.

import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { compileProgram, runAsScript, runCompiled } from "./support/realm.ts";
import { SAMPLES } from "./support/samples.ts";

const asText = (lines) => lines.map((line) => `${line}\n`).join("");

describe.each(SAMPLES.map((sample) => [sample.name, sample]))("%s", (_, { folder, isDialect, source, options }) => {
  const file = (name) => path.join(folder, name);

  test("compiles to its output", async () => {
    const { code } = compileProgram(source, { ...options, runtime: "import", sourceMap: false });
    await expect(code).toMatchFileSnapshot(file("output.js"));
  });

  test("logs what it must, whatever is added to watch it", async () => {
    const { lines, warnings } = await runCompiled(source, options);
    expect(lines.length).toBeGreaterThan(0);
    expect(lines.at(-1)).not.toMatch(/^uncaught/);
    if (isDialect) await expect(asText(lines)).toMatchFileSnapshot(file("log.txt"));
    else expect(lines).toEqual((await runAsScript(source)).lines);
    if (warnings.length > 0 || fs.existsSync(file("warnings.txt")))
      await expect(asText(warnings)).toMatchFileSnapshot(file("warnings.txt"));

    for (const added of [{ warnings: "all" }, { trace: true }])
      expect((await runCompiled(source, { ...options, ...added })).lines, JSON.stringify(added)).toEqual(lines);
  });
});
