import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../../support/project.ts";

/** Installs a package of this folder in a project under the name that users know. Gives the folder of its commands. */
export function install(project, name, folder = name) {
  const home = `tests/real-tools/node_modules/${folder}`;
  project.link(name, home);
  const { bin = {} } = JSON.parse(fs.readFileSync(path.join(ROOT, home, "package.json"), "utf8"));
  const commands = project.path("../node_modules/.bin");
  for (const [command, file] of Object.entries(typeof bin === "string" ? { [name]: bin } : bin))
    fs.symlinkSync(path.join(ROOT, home, file), path.join(commands, command));
  return commands;
}
