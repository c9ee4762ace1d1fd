import fc from "fast-check";
import { expect, test } from "vitest";
import { runAsRow, runCompiledRow } from "../support/rows.ts";
import { generatedRow } from "./cut-into-row.ts";
import { NO_TIME_LIMIT, settings } from "./programs.ts";

test("a program cut into a row does the same compiled as its scripts do one after another", NO_TIME_LIMIT, async () => {
  let compared = 0;
  const checks = fc.constantFrom({}, {}, { warnings: "on" }, { warnings: "all", trace: true });
  const property = fc.asyncProperty(generatedRow, checks, async (row, options) => {
    if (row.length < 2) return;
    compared++;
    const compiled = await runCompiledRow(row, { lang: "js", sourceMap: false, ...options });
    expect(compiled.lines).toEqual((await runAsRow(row)).lines);
  });
  await fc.assert(property, settings(120));
  expect(compared).toBeGreaterThan(0.6 * settings(120).numRuns);
});
