import { expect, test } from "vitest";
import { Scripts } from "../src/core/scripts.ts";
import { scriptOf } from "../src/rollup/script-modules.ts";

test.each([
  ["/p/a.ds", "/p/a.ds"],
  ["/p/a.ds?import&t=1", "/p/a.ds"],
  ["/p/a.ds?worker_file&type=module", "/p/a.ds"],
  ["/p/a.ds?raw", undefined],
  ["/p/a.js?x=a.ds", undefined],
  ["/p/skipped/a.ds", undefined],
  ["\0/p/a.ds?commonjs-proxy", undefined],
])("the id %j stands for the script %s", (id, path) => {
  expect(scriptOf(new Scripts({ exclude: "**/skipped/**" }), id)).toBe(path);
});

test.each([
  ["**/old/**", "/old/a.js", true],
  ["**/old/**", "/old/a.gs", true],
  ["**/old/**", "/old/a.CSS", false],
  ["**/old/*.*", "/old/a.json", false],
  [/old/, "/old/a.png", false],
  ["**/*.txt", "/old/a.txt", true],
  [/\.txt$/, "/old/a.txt", true],
])("whether the pattern %s takes %s for a script: %s", (include, path, expected) => {
  expect(new Scripts({ include }).has(path)).toBe(expected);
});

test("the key changes with any option", () => {
  const choices = [{}, { include: /a/ }, { include: /b/ }, { include: "/a/" }, { exclude: /a/ }, { lang: "js" }];
  expect(new Set(choices.map((options) => new Scripts(options).key)).size).toBe(choices.length);
});
