import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CacheStore, digestOf } from "../packages/cli/src/cache/store.ts";
import { CLI, createProject } from "./support/project.ts";

/** The cache's entries, each with a mark that changes when it is written again. */
function entriesOf(project) {
  const names = fs.existsSync(project.cache) ? fs.readdirSync(project.cache, { recursive: true }).sort() : [];
  const paths = names.map((name) => path.join(project.cache, name)).filter((file) => /[\da-f]{64}$/.test(file));
  return Object.fromEntries(paths.map((file) => [file, fs.statSync(file, { bigint: true }).mtimeNs]));
}

const outputsOf = (project, folder) => project.list(folder).map((name) => [name, project.read(`${folder}/${name}`)]);

test("an unchanged script is not compiled again, and gives the same files and warnings", () => {
  const project = createProject({ "a.ds": "class A { var list = []; }", "b.ds": "var b = 1;" });
  const build = (...more) => project.gtkds("build", "a.ds", "b.ds", "--dts", "--out-dir", "out", ...more);
  const plain = build("--no-cache");
  expect(plain.stderr).toMatch(/^a\.ds:1:\d+: warning/);
  expect(fs.existsSync(project.cache)).toBe(false);
  const expected = outputsOf(project, "out");

  expect(build()).toEqual(plain);
  const kept = entriesOf(project);
  expect(Object.keys(kept)).toHaveLength(2);
  fs.rmSync(project.path("out"), { recursive: true });
  expect(build()).toEqual(plain);
  expect(outputsOf(project, "out")).toEqual(expected);
  expect(entriesOf(project)).toEqual(kept);

  // The same size and the same time do not hide an edit, to a script or to what was built.
  const { atime, mtime } = fs.statSync(project.path("b.ds"));
  project.write({ "b.ds": "var b = 2;", "out/a.mjs": project.read("out/a.mjs").replace("list", "lost") });
  fs.utimesSync(project.path("b.ds"), atime, mtime);
  build();
  expect(project.read("out/b.mjs")).toContain("b = 2");
  expect(project.read("out/a.mjs")).not.toContain("lost");
  expect(Object.entries(entriesOf(project)).filter(([file, time]) => kept[file] !== time)).toHaveLength(1);
});

test("whatever changes the result is seen", () => {
  const project = createProject({ "main.ds": 'include "part"; println(word, {}.gone);', "lib/part.ds": "word = 1" });
  const run = (flags = "") => project.shell(`gtkds build main.ds -Llib -o m.mjs ${flags} && node m.mjs 2>&1`).stdout;
  expect(run()).toMatch(/warning.*\n1undefined/);
  expect(run("--warnings off")).toBe("1undefined\n");
  project.write({ "gtkds.config.json": '{ "warnings": "off" }' });
  expect(run()).toBe("1undefined\n");
  project.write({ "lib/part.ds": "word = 2" });
  expect(run()).toBe("2undefined\n");
  project.write({ "part.ds": "word = 3" });
  expect(run()).toBe("3undefined\n");
});

test("a cache that is damaged, or cannot be written, changes nothing", () => {
  const project = createProject({ "a.ds": "var word = 'right';" });
  const build = () => project.shell("rm -f a.mjs && gtkds build a.ds -o a.mjs && cat a.mjs");
  const expected = build();
  const [entry] = Object.keys(entriesOf(project));
  for (const damage of [(text) => text.replaceAll("right", "wrong"), (text) => text.slice(0, 40), () => ""]) {
    fs.writeFileSync(entry, damage(fs.readFileSync(entry, "latin1")), "latin1");
    expect(build()).toEqual(expected);
  }
  fs.rmSync(project.cache, { recursive: true });
  fs.writeFileSync(project.cache, "not a folder");
  expect(build()).toEqual(expected);
});

test("the command's own compiled code is kept, and made anew when it is damaged", () => {
  const project = createProject({ "a.ds": "println(1);" });
  const expected = { status: 0, stdout: "1\n", stderr: "" };
  expect(project.gtkds("a.ds")).toEqual(expected);
  const [entry] = fs.readdirSync(`${project.cache}/code`).map((name) => `${project.cache}/code/${name}`);
  const { mtimeMs } = fs.statSync(entry);
  expect(project.gtkds("a.ds")).toEqual(expected);
  expect(fs.statSync(entry).mtimeMs).toBe(mtimeMs);
  const damaged = fs.readFileSync(entry).fill(7, 1000, 20_000);
  fs.writeFileSync(entry, damaged);
  expect(project.gtkds("a.ds")).toEqual(expected);
  expect(fs.readFileSync(entry).equals(damaged)).toBe(false);
});

test("the oldest entries go once the cache is full", () => {
  const store = new CacheStore(createProject().cache);
  const keys = ["a", "b", "c"].map((name) => `0${digestOf(name)}`);
  for (const key of keys) store.write(key, [Buffer.alloc(6 << 20)]);
  store.trim();
  expect(keys.map((key) => store.read(key)?.length)).toEqual([undefined, 6 << 20, 6 << 20]);
});

test("two builds at once, each on several threads, give what one small build at a time does", () => {
  const text = (n) => `var n = ${n}; /*${"filler ".repeat(260_000)}*/ class C${n} { var shared = []; }`;
  const names = ["a", "b", "c", "d", "e", "f"].map((name) => `${name}.ds`);
  const project = createProject(Object.fromEntries(names.map((name, n) => [name, text(n)])));
  const all = `gtkds build ${names.join(" ")} --out-dir out`;
  const { status, stderr } = project.shell(`${all} 2> /dev/null & ${all} && wait $!`);
  expect(status).toBe(0);
  const halves = [names.slice(0, 3), names.slice(3)];
  const alone = halves.map((half) => project.gtkds("build", ...half, "--out-dir", "alone", "--no-cache").stderr);
  expect(stderr).toBe(alone.join(""));
  expect(outputsOf(project, "out")).toEqual(outputsOf(project, "alone"));
});

test("a terminal shows progress while a build is slow, and the line is erased before a message", () => {
  // Reading the script goes on until the line has been drawn, which `script` copies to the file.
  const project = createProject({
    "a.ds": "class A { var list = []; }",
    "slow.cjs": `const fs = require("fs"), { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => {
        while (String(file).endsWith("a.ds") && !readFileSync("screen", "utf8").includes("building:"))
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
        return readFileSync(file, ...rest);
      };`,
  });
  const command = `node -r ./slow.cjs ${CLI} build a.ds -o a.mjs`;
  const { stdout } = project.shell(`NO_COLOR=1 TERM=xterm script -qfec '${command}' screen`);
  expect(stdout.replaceAll("\r\x1b[K", "|")).toMatch(/^(?:\|building: \d+\.\d s)+\|a\.ds:1:\d+: warning/);
});
