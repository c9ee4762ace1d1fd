import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The `gtkds` command that `npx` would run in this folder. */
export function findCommand(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const command = join(folder, "node_modules/gtkds/dist/cli.js");
    if (existsSync(command)) return command;
    if (dirname(folder) === folder) return undefined;
  }
}
