import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { CLI, createProject, headlines } from "./support/project.ts";
import { compileProgram, errorsOf, runCompiled } from "./support/realm.ts";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const SAVED = {
  "a UTF-8 mark": (text) => `\ufeff${text}`,
  "UTF-16LE": utf16,
  "UTF-16BE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")).swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "CRLF and a Ctrl-Z": (text) => `${text.replaceAll("\n", "\r\n")}\x1a`,
};

describe.each(Object.entries(SAVED))("a file saved with %s", (_, save) => {
  const script = "#!/usr/bin/env gtkds\n// é\nprintln(`€\n`.length, 'é€', nobody);\n";

  test("gives the same program, lines and columns, as the entry, included or piped", () => {
    const project = createProject({ "a.ds": save(script), "main.ds": 'include "a";' });
    const { stdout, stderr } = project.shell("gtkds a.ds; gtkds main.ds; gtkds - < a.ds");
    expect(stdout).toBe("2é€undefined\n".repeat(3));
    expect(stderr.match(/^.*'nobody'/gm)).toEqual(
      ["a.ds", "a.ds", "<stdin>"].map((name) => `${name}:4:17: warning: 'nobody'`),
    );
  });

  test("is read as the configuration", () => {
    const project = createProject({
      "gtkds.config.json": save('{\n"includePaths": ["é€"]\n}\n'),
      "é€/a.ds": "println(1)",
      "main.ds": 'include "a";',
    });
    expect(project.gtkds("main.ds").stdout).toBe("1\n");
  });
});

test.each([
  [Buffer.from("\x7fELF\0\0\xff", "latin1"), "'a.ds' is a binary file, not a script"],
  [Buffer.from("var a;", "utf16le"), "'a.ds' is a binary file, not a script"],
  [Buffer.from([0xef, 0xbb, 0xbf, 0xff]), "'a.ds' is not valid utf-8"],
])("bytes that are no script are refused by name", (bytes, message) => {
  expect(errorsOf({ "main.ds": 'include "a";', "a.ds": bytes })).toEqual([expect.stringContaining(message)]);
});

test("an odd file name stays text in the output and on the terminal", async () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a part of the name
  const name = "*/\n\"'`${x}`\u2028\x1b[31m§$&.ds";
  const { lines, warnings } = await runCompiled(
    { "main.ds": `include ${JSON.stringify(name)};`, [name]: "log(__FILE__, nobody['\x1b'.x])" },
    { trace: true },
  );
  expect(lines).toEqual(["uncaught TypeError"]);
  expect(warnings.filter((line) => line.includes(": warning: "))).toHaveLength(2);
  expect(warnings.join("")).not.toMatch(/[\p{Cc}\u2028]/u);
});

test("a linked script finds the files beside its target, and a cycle through a link is one", () => {
  const project = createProject({
    "real/main.ds": 'include "part";',
    "real/part.ds": "println(1)",
    "loop.ds": 'include "again";',
  });
  expect(project.shell("ln -s real/main.ds link.ds; gtkds link.ds").stdout).toBe("1\n");
  expect(project.shell("ln -s loop.ds again.ds; gtkds loop.ds").stderr).toMatch(/^loop\.ds:1:9: error: include cycle/);
});

describe("limits, within 1 GB and a minute", () => {
  const chain = (count, text) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}.ds`, text(`include "f${n + 1}.ds";`)]));

  test.each([
    ["one file", { "f0.ds": 'include "huge";' }, "'huge.ds' is larger than 64 MiB"],
    ["include depth", { ...chain(501, String), "f501.ds": "" }, "nested more than 500 deep"],
    ["include count", { ...chain(17, (line) => line + line), "f17.ds": "" }, "more than 100,000 includes"],
    [
      "expanded text",
      { ...chain(9, (line) => line + line), "f9.ds": "var a = b.c;\n".repeat(80_000) },
      "larger than 256 MiB",
    ],
    ["nesting", { "f0.ds": `x = ${"(".repeat(100_000)}` }, "nested too deeply"],
    ["a device", { "f0.ds": 'include "/dev/zero";' }, "not a regular file"],
  ])("%s", (_, files, message) => {
    const project = createProject({ ...files, "huge.ds": "" });
    fs.truncateSync(project.path("huge.ds"), 64 * 2 ** 20 + 1);
    const { status, stderr } = project.node("--max-old-space-size=1024", CLI, "build", "f0.ds");
    expect([status, headlines(stderr).length]).toEqual([1, 1]);
    expect(stderr).toContain(message);
    expect(stderr.length).toBeLessThan(2000);
  });

  test("standard input with no end", () => {
    expect(createProject().shell("(yes || true) | gtkds build -").stderr).toContain("larger than 64 MiB");
  });

  test("500 includes deep is allowed", () => {
    const project = createProject({ ...chain(500, (line) => `if (true) { ${line} }`), "f500.ds": "println('deep')" });
    expect(project.gtkds("f0.ds")).toMatchObject({ stdout: "deep\n", stderr: "" });
  });

  const repeat = (count, make, separator) => Array.from({ length: count }, (_, n) => make(n)).join(separator);
  test.each([
    ["a + chain", `var a = 1; log(${repeat(10_000, () => "a", " + ")})`, "10000"],
    ["an || chain", `var o = {}; log(${repeat(10_000, () => "o.a", " || ")} || 1)`, "1"],
    ["else ifs", `var n = 1999; ${repeat(2000, (n) => `if (n == ${n}) log(n);`, " else ")}`, "1999"],
    ["a chain of calls", `var o = { m: function () { return o }, n: 1 }; log(o${".m()".repeat(1500)}.n)`, "1"],
    ["nested callbacks", `${"(function () { ".repeat(150)}log(1)${" })()".repeat(150)}`, "1"],
    ["nested conditionals", `var n = 999; log(${repeat(1000, (n) => `n == ${n} ? ${n}`, " : ")} : 0)`, "999"],
  ])("%s compiles as Node parses it", async (_, source, expected) => {
    for (const options of [{ dts: true }, { lang: "js", warnings: "all" }])
      expect((await runCompiled(source, options)).lines).toEqual([expected]);
    expect(compileProgram(source, { trace: true }).diagnostics).toEqual([]);
  });
});
