// Runs the black-box cases in `cases/`. A case starts with "=== name". Its sections, in order:
//   --- PATH        a file to create
//   --- $ COMMAND   a shell command, run in the case's folder
//   --- stdout      what the last command must print, exactly (absent: not checked)
//   --- stderr      a regular expression on each line, to match in order; after "!", one that must not match
//                   (absent: standard error must be empty)
//   --- exit N      its exit status (absent: 0)

import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { createProject } from "./support/project.ts";

const FOLDER = path.join(import.meta.dirname, "cases");

function parseCase(block) {
  const [name, ...sections] = block.split(/^--- /m);
  const steps = [];
  for (const section of sections) {
    const [, head, rest] = /^(.*)\n?([\s\S]*)$/.exec(section);
    const body = rest.replace(/\n+$/, "\n").replace(/^\n$/, "");
    if (head.startsWith("$ ")) steps.push({ command: head.slice(2), exit: 0 });
    else if (head === "stdout" || head === "stderr") steps.at(-1)[head] = body;
    else if (head.startsWith("exit ")) steps.at(-1).exit = Number(head.slice(5));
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

describe.each(fs.readdirSync(FOLDER))("%s", (file) => {
  const cases = fs.readFileSync(path.join(FOLDER, file), "utf8").split(/^=== /m).slice(1).map(parseCase);
  test.each(cases.map(({ name, steps }) => [name, steps]))("%s", (_, steps) => {
    const project = createProject();
    for (const step of steps) {
      if (step.file) project.write({ [step.file]: step.body });
      else {
        const { status, stdout, stderr } = project.shell(step.command);
        expect(status, `${step.command}\n${stdout}${stderr}`).toBe(step.exit);
        if (step.stdout !== undefined) expect(stdout, step.command).toBe(step.stdout);
        expectStderr(stderr, step.stderr);
      }
    }
  });
});
