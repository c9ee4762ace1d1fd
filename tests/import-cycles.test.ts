import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.ts";

/** A walk over a tree is recursive by nature, and each of these is one walk cut into several files. */
const WALKS = [
  /^core-parser\/src\/parser\/es5\//,
  /^lower\/src\/analysis\/(?:walk-|row\.ts)/,
  /^language-server\/src\/values\/(?:trace-|calls\.ts|built-in-calls\.ts)/,
];
const PACKAGES = path.join(ROOT, "packages");

/** The files of its own package that a file loads. Types are left out, as they are gone at run time. */
function importsOf(file) {
  const text = fs.readFileSync(path.join(PACKAGES, file), "utf8");
  const found = text.matchAll(/^(?:import|export) (?!type)[^;]*?from "(\.[^"]*\.ts)"/gm);
  return [...found].map(([, specifier]) => path.posix.join(path.posix.dirname(file), specifier));
}

test("no files import each other, outside a walk over a tree", () => {
  const files = fs.readdirSync(PACKAGES).flatMap((name) => {
    const folder = path.join(PACKAGES, name, "src");
    const inside = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
    return inside.filter((file) => file.endsWith(".ts")).map((file) => `${name}/src/${file}`);
  });
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  const inCycles = files.filter((file) => {
    const reached = new Set(imports.get(file));
    for (const other of reached) for (const next of imports.get(other) ?? []) reached.add(next);
    return reached.has(file);
  });
  expect(inCycles).toContain("lower/src/analysis/walk-statements.ts");
  expect(inCycles.filter((file) => !WALKS.some((walk) => walk.test(file)))).toEqual([]);
});
