// Runs black-box cases. A case starts with "=== name". Its sections, in order:
//   --- npm SPEC    a package to have installed, in `real-tools/` only
//   --- conda SPEC  the same for a program from conda-forge
//   --- PATH        a file to create
//   --- $ COMMAND   a shell command, run in the case's folder
//   --- stdout      what the last command must print, exactly (absent: not checked)
//   --- stderr      a regular expression on each line, to match in order; after "!", one that must not match
//                   (absent: standard error must be empty)
//   --- exit N      its exit status (absent: 0)

import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "./project.ts";

function parseCase(block) {
  const [name, ...sections] = block.split(/^--- /m);
  const steps = [];
  for (const section of sections) {
    const [, head, rest] = /^(.*)\n?([\s\S]*)$/.exec(section);
    const body = rest.replace(/\n+$/, "\n").replace(/^\n$/, "");
    if (head.startsWith("$ ")) steps.push({ command: head.slice(2), exit: 0 });
    else if (head === "stdout" || head === "stderr") steps.at(-1)[head] = body;
    else if (head.startsWith("exit ")) steps.at(-1).exit = Number(head.slice(5));
    else if (/^(?:npm|conda) /.test(head)) steps.push({ needs: head });
    else steps.push({ file: head, body });
  }
  return { name: name.trim(), steps };
}

function expectStderr(text, patterns) {
  if (patterns === undefined) expect(text).toBe("");
  let from = 0;
  for (const pattern of patterns?.split("\n").filter(Boolean) ?? []) {
    if (pattern.startsWith("!")) expect(text).not.toMatch(new RegExp(pattern.slice(1), "m"));
    else {
      const expression = Object.assign(new RegExp(pattern, "gm"), { lastIndex: from });
      expect(expression.test(text), `/${pattern}/ in:\n${text}`).toBe(true);
      from = expression.lastIndex;
    }
  }
}

/** `provide(project, "npm vite@5")` makes that available, and gives a folder of commands for the path. */
export function testCases(file, provide) {
  const cases = fs.readFileSync(file, "utf8").split(/^=== /m).slice(1).map(parseCase);
  test.each(cases.map(({ name, steps }) => [name, steps]))("%s", (_, steps) => {
    const project = createProject();
    let setUp = "";
    for (const step of steps) {
      if (step.needs) setUp += `PATH='${provide(project, step.needs)}':$PATH; `;
      else if (step.file) project.write({ [step.file]: step.body });
      else {
        const { status, stdout, stderr } = project.shell(setUp + step.command);
        expect(status, `${step.command}\n${stdout}${stderr}`).toBe(step.exit);
        if (step.stdout !== undefined) expect(stdout, step.command).toBe(step.stdout);
        expectStderr(stderr, step.stderr);
      }
    }
  });
}
