import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const CLI = path.join(ROOT, "dist/cli.js");

/** A folder with these files and with gtkds installed, which is removed when the test ends. */
export function createProject(files = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "gtkds-test-")));
  onTestFinished(() => fs.rmSync(home, { recursive: true, force: true }));
  const dir = path.join(home, "project");
  const bin = path.join(home, "node_modules/.bin");
  fs.mkdirSync(dir);
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(ROOT, path.join(home, "node_modules/gtkds"));
  fs.symlinkSync(CLI, path.join(bin, "gtkds"));
  const { NO_COLOR: _, FORCE_COLOR: __, NODE_ENV: ___, ...inherited } = process.env;
  const env = {
    ...inherited,
    XDG_CACHE_HOME: path.join(home, "cache"),
    PATH: [bin, path.join(ROOT, "node_modules/.bin"), process.env.PATH].join(path.delimiter),
  };
  const spawnHere = (command, args, options) => {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: dir,
      env,
      input: "",
      encoding: "utf8",
      timeout: 100_000,
      maxBuffer: 2 ** 28,
      ...options,
    });
    if (error && error.code !== "EPIPE") throw error;
    return { status, stdout, stderr };
  };
  const project = {
    dir,
    cache: path.join(home, "cache/gtkds"),
    path: (name) => path.join(dir, name),
    read: (name) => fs.readFileSync(project.path(name), "utf8"),
    list: (name = ".") => fs.readdirSync(project.path(name), { recursive: true }).sort(),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
        fs.writeFileSync(project.path(name), content);
      }
    },
    /** Copies a folder of the repository here. */
    copy(folder) {
      fs.cpSync(path.join(ROOT, folder), dir, {
        recursive: true,
        filter: (source) => !/(?:node_modules|dist)$/.test(source),
      });
      return project;
    },
    /** Makes a package of the repository's importable from here. */
    link(name, from = `node_modules/${name}`) {
      fs.mkdirSync(path.dirname(path.join(home, "node_modules", name)), { recursive: true });
      fs.symlinkSync(path.join(ROOT, from), path.join(home, "node_modules", name));
      return project;
    },
    shell: (command, options) => spawnHere("bash", ["-o", "pipefail", "-c", command], options),
    node: (...args) => spawnHere(process.execPath, args),
    gtkds: (...args) => project.node(CLI, ...args),
    /** Starts Node, and ends it with the test. `output` gathers both of its streams. */
    start(...args) {
      const child = Object.assign(spawn(process.execPath, args, { cwd: dir, env }), { output: "" });
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (child.output += chunk));
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    },
  };
  project.write(files);
  return project;
}

/** The first line of each message. */
export function headlines(text) {
  return text.split("\n").filter((line) => /^\S.*:\d+:\d+: (?:error|warning|trace): /.test(line));
}
