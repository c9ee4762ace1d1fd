import fc from "fast-check";
import { expect, test } from "vitest";
import { createProject } from "../support/project.ts";
import { runAsScript } from "../support/realm.ts";
import { afterBundle, afterVite } from "./bundled.ts";
import { markedProgram, NO_TIME_LIMIT, settings, spelled } from "./programs.ts";

const BATCH = 250;

test.each([
  ["--bundle", afterBundle],
  ["Vite's minifier", afterVite],
])("a generated program does the same after %s as it does as a script", NO_TIME_LIMIT, async (_, bundle) => {
  const { numRuns, seed } = settings(40);
  const generated = fc.sample(fc.tuple(markedProgram, fc.boolean()), { numRuns, seed });
  const different = [];
  let compared = 0;
  for (let start = 0; start < numRuns; start += BATCH) {
    const programs = [];
    for (const [marked, semicolons] of generated.slice(start, start + BATCH)) {
      const source = spelled(marked, semicolons);
      const script = await runAsScript(source).catch(() => undefined);
      if (script) programs.push({ source, expected: script.lines });
    }
    const options = { warnings: (start / BATCH) % 4 === 3 ? "on" : "off" };
    const bundled = await bundle(
      createProject(),
      programs.map(({ source }) => source),
      options,
    );
    for (const [index, { source, expected }] of programs.entries()) {
      const { lines } = await bundled[index].run();
      compared++;
      if (lines.join("\n") !== expected.join("\n"))
        different.push({ source, code: bundled[index].code, expected, lines });
    }
  }
  // A batch cannot be shrunk, so the shortest of those that differ is shown.
  const [shortest] = different.sort((a, b) => a.source.length - b.source.length);
  expect(shortest?.lines, `${different.length} differ, such as:\n${shortest?.source}\n\n${shortest?.code}`).toEqual(
    shortest?.expected,
  );
  expect(compared).toBeGreaterThan(0.7 * numRuns);
});
