import fc from "fast-check";
import { expect, test } from "vitest";
import { checkRow, isValid, migrateRow } from "./check-migration.ts";
import { generatedRow } from "./cut-into-row.ts";
import { NO_TIME_LIMIT, settings } from "./programs.ts";
import { rowWithSharedGlobals } from "./shared-globals.ts";

test("a generated row does the same once migrated, or the report points at the place", NO_TIME_LIMIT, async () => {
  const outcomes = [];
  const property = fc.asyncProperty(rowWithSharedGlobals, async (sources) => {
    fc.pre(sources.every(isValid));
    outcomes.push(await checkRow(sources));
  });
  await fc.assert(property, settings(200));
  // A report that pointed at everything would pass, and so would rows that all threw at once.
  expect(outcomes.filter(({ isUntouched }) => isUntouched).length).toBeGreaterThan(0.5 * outcomes.length);
  expect(outcomes.filter(({ ranToEnd }) => ranToEnd).length).toBeGreaterThan(0.6 * outcomes.length);
});

test("a row with every oddity of a script becomes valid modules", NO_TIME_LIMIT, () => {
  const property = fc.property(generatedRow, (sources) => {
    fc.pre(sources.length > 0 && sources.every(isValid));
    migrateRow(sources);
  });
  fc.assert(property, settings(60));
});
