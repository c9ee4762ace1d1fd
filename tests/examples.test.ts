import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findProgram, lacks } from "./support/programs-on-path.ts";
import { CLI, createProject, ROOT } from "./support/project.ts";
import { transcriptsIn } from "./support/transcripts.ts";

const sections = fs.readFileSync(path.join(ROOT, "examples/README.md"), "utf8").split(/^## /m).slice(1);
const shown = sections.flatMap((section) =>
  transcriptsIn(section).map((transcript) => ({ name: section.split("\n")[0], ...transcript })),
);

test.each(shown)("$name prints what its page shows", ({ name, command, output }) => {
  const project = createProject().copy(`examples/${name}`);
  const here = command.replace("../../dist/cli.js", JSON.stringify(CLI)).replace("npx ", "");
  expect(project.shell(`(${here}) 2>&1`)).toMatchObject({ status: 0, stdout: output });
});

test("the shop passes its own tests and its check", () => {
  expect(createProject().copy("examples/shop").shell("gtkds check main.ds && gtkds test main.ds")).toMatchObject({
    status: 0,
    stderr: "",
  });
});

const hasGtk =
  findProgram("xvfb-run") && spawnSync("gjs", ["-c", 'imports.gi.versions.Gtk = "3.0"; imports.gi.Gtk']).status === 0;

test.skipIf(lacks(hasGtk, "gjs with GTK 3, and xvfb-run"))("the GTK example's button changes its label", () => {
  const drive = `import GLib from "gi://GLib"; import Gtk from "gi://Gtk?version=3.0";
    GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
      const window = Gtk.Window.list_toplevels().find(({ title }) => title === "gtkds");
      const button = window.get_child().get_children().at(-1);
      print(button.label);
      button.connect_after("clicked", () => { print(button.label); Gtk.main_quit(); });
      button.activate();
    });`;
  const project = createProject({
    "drive.mjs": drive,
    "test.mjs": 'import "./drive.mjs"; import "./dist/main.mjs";',
  }).copy("examples/gtk");
  const { status, stdout, stderr } = project.shell(
    "gtkds build main.ds --out-dir dist && NO_AT_BRIDGE=1 xvfb-run -a gjs -m test.mjs",
  );
  expect([status, stdout]).toEqual([0, "Click me\nClicked 1 time\n"]);
  expect(stderr).not.toContain(".ds:");
});
