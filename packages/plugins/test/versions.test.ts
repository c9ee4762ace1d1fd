// `tests/real-tools/recipes.test.ts` tries an old Vite and an old esbuild themselves.

import { expect, test } from "vitest";
import { requireVersion } from "../src/core/versions.ts";
import webpack from "../src/webpack/index.ts";

test("versions are compared by their numbers", () => {
  for (const version of ["0.18.0", "0.100.1", "1.0.0"]) requireVersion("esbuild", version);
  expect(() => requireVersion("esbuild", "0.9.7")).toThrow("gtkds needs esbuild 0.18 or later, and this is 0.9.7");
});

test("a tool that is too old is known by what it lacks", () => {
  expect(() => webpack().apply({ options: {} })).toThrow("needs webpack 5 or later");
  expect(() => webpack().apply({ webpack: { version: "5.75.0", rspackVersion: "0.7.5" } })).toThrow("needs Rspack 1");
});

test("a Jest that ignores the package's exports finds a file that tells it so", async () => {
  await expect(import("../../../jest.js")).rejects.toThrow("needs Jest 28 or later");
});
