import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileProgram, createRealm, errorsOf, runCompiled } from "../support/realm.ts";
import { markedProgram, NO_TIME_LIMIT, settings, spelled } from "./programs.ts";

const INNERMOST = /«([^«»]*)»/;

/** For each run of statements, a choice: it stays, or becomes a file that ends in one of three ways. */
function cut(marked, choices) {
  const files = {};
  let rest = marked;
  for (let count = 0; INNERMOST.test(rest); count++) {
    rest = rest.replace(INNERMOST, (_, statements) => {
      const choice = choices[count % choices.length];
      if (choice === 0) return statements;
      const endings = [`${statements}\n`, statements.replace(/¶$/, ""), `${statements} // the end`];
      files[`part${count}.ds`] = spelled(endings[choice - 1]);
      return `include "part${count}.ds"¶`;
    });
  }
  return { ...files, "main.ds": spelled(rest) };
}

/** Where each of the numbers that occur once is. */
function probesIn(text) {
  return text.split("\n").flatMap((row, index) =>
    [...row.matchAll(/\b1\d{3}\b(?=[,)])/g)].map((found) => ({
      probe: found[0],
      line: index + 1,
      column: found.index,
    })),
  );
}

test("a program cut into included files does the same as the whole, and maps back to them", NO_TIME_LIMIT, async () => {
  const choices = fc.array(fc.nat(3), { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(markedProgram, choices, async (marked, chosen) => {
    const files = cut(marked, chosen);
    if (errorsOf(spelled(marked)).length > 0) {
      expect(errorsOf(files)).not.toEqual([]);
      return;
    }
    const { code, map } = compileProgram(files);
    expect((await createRealm().load(code)).lines).toEqual((await runCompiled(spelled(marked))).lines);

    const traced = new TraceMap(map);
    const found = probesIn(code).flatMap(({ probe, ...position }) => {
      const { source, line, column } = originalPositionFor(traced, position);
      return source && files[source].split("\n")[line - 1].startsWith(probe, column)
        ? `${probe} ${source}:${line}:${column}`
        : [];
    });
    const written = Object.entries(files).flatMap(([name, text]) =>
      probesIn(text).map(({ probe, line, column }) => `${probe} ${name}:${line}:${column}`),
    );
    expect(found.sort()).toEqual(written.sort());
  });
  await fc.assert(property, settings(300));
});
