import { expect, test } from "vitest";
import { emptyProject, expectItToWork, INSTALL } from "../support/installing.ts";
import { ROOT } from "../support/project.ts";

// npm installs every development dependency for this, and builds twice, which is too slow for `npm test`.
test("installed from a git URL, it builds itself and works", () => {
  const project = emptyProject();
  const sources = [
    "packages",
    "build",
    "scripts",
    "package.json",
    "package-lock.json",
    "rollup.config.mjs",
    "tsconfig.json",
    ".gitignore",
  ];
  const commit =
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm copy";
  project.shell(
    `mkdir ../copy && cp -r ${sources.map((name) => JSON.stringify(`${ROOT}/${name}`)).join(" ")} ../copy && cd ../copy && ${commit}`,
  );
  const installed = project.shell(`${INSTALL} "git+file://${project.path("../copy")}"`, { timeout: 360_000 });
  expect(installed.status, installed.stderr).toBe(0);
  expectItToWork(project);
});
