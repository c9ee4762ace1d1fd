import fs from "node:fs";
import path from "node:path";
import { CATALOGUE } from "@gtkds/core-parser";
import { expect, test } from "vitest";
import { createProject, ROOT } from "./support/project.ts";
import { transcriptsIn } from "./support/transcripts.ts";

const read = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  "examples/README.md",
  ...fs
    .readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A block that starts "```js NAME" or "```html NAME" is a file for the page's commands. */
function projectOf(page) {
  return createProject(
    Object.fromEntries(
      [...read(page).matchAll(/^```(?:js|html) (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]),
    ),
  );
}

test.each(
  ["README.md", "docs/debugging.md", "docs/language.md", "docs/programs.md"].flatMap((page) =>
    transcriptsIn(read(page)).map((shown) => ({ page, ...shown })),
  ),
)("$page shows what $command prints", ({ page, command, output }) => {
  expect(projectOf(page).shell(`(${command.replace("npx ", "")}) 2>&1`).stdout).toBe(output);
});

test("the migration in the manual gives the files that it shows", () => {
  const project = projectOf("docs/migrating.md");
  for (const { command, output } of transcriptsIn(read("docs/migrating.md")))
    expect(project.shell(command.replace("npx ", "")).stdout).toBe(output);
});

test("npm start runs the shop example", () => {
  // Its first step would build again under the other tests, if a source file had changed.
  const { stdout } = createProject().shell("npm start --silent --ignore-scripts", { cwd: ROOT });
  expect(stdout).toBe(transcriptsIn(read("examples/README.md"))[0].output);
});

test("the launch configuration runs a script", () => {
  const [{ runtimeArgs }] = JSON.parse(/```json\n(.*?)```/s.exec(read("docs/debugging.md"))[1]).configurations;
  const project = createProject({ "main.ds": 'include "a";', "a.ds": "\nprintln(new Error().stack);" });
  expect(project.node(...runtimeArgs, "main.ds").stdout).toContain("a.ds:2:9");
});

test("the list of diagnostics is that of the catalogue", async () => {
  const rows = Object.entries(CATALOGUE).map(
    ([code, { severity, about }]) => `| \`${code}\` | ${severity} | ${about} |\n`,
  );
  const page = `# Diagnostics

Each message of the compiler and the command has a code that stays the same from release to release. It is \`code\` in the
API and in \`gtkds check --json\`, and \`pluginCode\` in Rollup.

| Code | Severity | Cause |
| --- | --- | --- |
${rows.join("")}`;
  await expect(page).toMatchFileSnapshot("../docs/diagnostics.md");
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  for (const [, file, anchor] of read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]+))?\)/g)) {
    const target = file ? path.join(path.dirname(page), file) : page;
    const headings = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w ]/g, "")
        .replaceAll(" ", "-"),
    );
    expect(["", ...headings], target).toContain(anchor ?? "");
  }
});
