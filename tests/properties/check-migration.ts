import assert from "node:assert/strict";
import { parse } from "acorn";
import { migrateFiles, runMigrated } from "../support/migrations.ts";
import { runAsRow } from "../support/rows.ts";

export const isValid = (source) => {
  try {
    return Boolean(parse(source, { ecmaVersion: "latest" }));
  } catch {
    return false;
  }
};

function statementAt(node, offset, parent) {
  if (!node || typeof node !== "object" || node.start > offset || node.end <= offset) return undefined;
  const inner = Object.values(node).reduce((found, child) => found ?? statementAt(child, offset, node), undefined);
  const isInHead = /^For/.test(parent?.type) && parent.body !== node;
  return inner ?? (/^(?!Block).*(?:Statement|Declaration)$/.test(node.type) && !isInHead ? node : undefined);
}

/** Takes out the smallest statement around each place, as a person would deal with it. Other places do not move. */
function withoutPlaces(source, findings) {
  const tree = parse(source, { ecmaVersion: "latest" });
  const lines = source.split("\n");
  return findings.reduce((text, { line, column, message }) => {
    const offset = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
    const { start, end } = statementAt(tree, offset) ?? assert.fail(`no statement is at the place of: ${message}`);
    if (!/\S/.test(text.slice(start, end))) return text;
    return `${text.slice(0, start)};${text.slice(start + 1, end).replace(/./g, " ")}${text.slice(end)}`;
  }, source);
}

/** Migrates the scripts as `0.js`, `1.js` and so on. Each module must parse. */
export function migrateRow(row) {
  const migrated = migrateFiles(Object.fromEntries(row.map((source, index) => [`${index}.js`, source])));
  assert.deepEqual(
    migrated.toCheck.filter(({ message }) => message.includes("not a valid module")),
    [],
  );
  return migrated;
}

/** A function that is given to a setter may lose its `name`. */
const shown = ({ lines }) => lines.map((line) => line.replace(/function [\w$]*/g, "function"));

/**
 * Once the places that the report points at are gone, nothing may differ. A script that throws now ends the whole
 * program, so the two are compared up to there.
 */
export async function checkRow(sources) {
  let row = sources.map((source) => `/* global log, tick, unlessFunction */\n${source}`);
  for (let round = 0; ; round++) {
    const migrated = migrateRow(row);
    const { toCheck } = migrated;
    if (toCheck.length === 0) {
      const [before, after] = [shown(await runAsRow(row)), shown(await runMigrated(migrated))];
      const thrownAt = before.findIndex((line) => line.startsWith("uncaught "));
      const end = thrownAt < 0 ? undefined : thrownAt;
      assert.deepEqual(after.slice(0, end), before.slice(0, end));
      return { isUntouched: round === 0, ranToEnd: thrownAt < 0 };
    }
    row = row.map((source, index) =>
      withoutPlaces(
        source,
        toCheck.filter(({ file }) => file === `${index}.js`),
      ),
    );
  }
}
