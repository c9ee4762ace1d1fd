import { expect, test } from "vitest";
import { ScriptModules } from "../src/rollup/script-modules.ts";

test.each([
  ["/p/a.ds", "/p/a.ds"],
  ["/p/a.ds?import&t=1", "/p/a.ds"],
  ["/p/a.ds?raw", undefined],
  ["/p/a.js?x=a.ds", undefined],
  ["/p/skipped/a.ds", undefined],
  ["\0/p/a.ds?commonjs-proxy", undefined],
])("the id %j stands for the script %s", (id, path) => {
  expect(new ScriptModules({}, undefined, "**/skipped/**").pathOf(id)).toBe(path);
});
