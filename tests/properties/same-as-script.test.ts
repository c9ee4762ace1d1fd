import fc from "fast-check";
import { expect, test } from "vitest";
import { compileProgram, errorsOf, runAsScript, runCompiled } from "../support/realm.ts";
import { ASM_MODULE, markedProgram, NO_TIME_LIMIT, settings, spelled } from "./programs.ts";

test("a generated program does the same compiled as it does as a script", NO_TIME_LIMIT, async () => {
  let compared = 0;
  const program = fc.tuple(markedProgram, fc.boolean()).map(([marked, semicolons]) => spelled(marked, semicolons));
  const checks = fc.constantFrom({ warnings: "on" }, { warnings: "all" }, { warnings: "on", trace: true });
  const property = fc.asyncProperty(program, checks, async (source, withChecks) => {
    const script = await runAsScript(source).catch(() => undefined);
    if (!script) {
      expect(errorsOf(source, { lang: "js" })).not.toEqual([]);
      return;
    }
    compared++;
    for (const options of [{}, withChecks]) {
      expect((await runCompiled(source, { lang: "js", sourceMap: false, ...options })).lines).toEqual(script.lines);
      if (source.includes(ASM_MODULE)) {
        const { code } = compileProgram(source, { lang: "js", sourceMap: false, ...options });
        expect(code.split(ASM_MODULE)).toHaveLength(source.split(ASM_MODULE).length);
      }
    }
  });
  await fc.assert(property, settings(500));
  expect(compared).toBeGreaterThan(0.7 * settings(500).numRuns);
});
