import { expect, test } from "vitest";
import { parseCommandLine } from "../src/arguments/parse.ts";

test.each([
  [
    "a.ds -La -L b -ic x -- -d",
    { command: "run", words: ["a.ds", "x", "-d"], options: { includePaths: ["a", "b"], prefix: ["c"] } },
  ],
  [
    "--no-exact build --source-map inline a.ds",
    { command: "build", words: ["a.ds"], options: { exact: false, sourceMap: "inline" } },
  ],
  [
    "build --source-map a.ds -oout.mjs",
    { words: ["a.ds"], options: { sourceMap: true }, flags: { output: "out.mjs" } },
  ],
  ["run --trace-only a --trace --trace-only=b -", { words: ["-"], options: { trace: ["a", "b"] } }],
  ["run build", { command: "run", words: ["build"] }],
])("gtkds %s", (line, expected) => {
  expect(parseCommandLine(line.split(" "))).toMatchObject(expected);
});
