import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { foldersUpFrom, isInside } from "@gtkds/compiler";
import type { PluginContext } from "rollup";
import type { CompiledScript } from "../core/scripts.ts";

const POLL_MS = 300;

/**
 * The missing files that are worth a watcher. Each needs one on its folder, and the search for a package or a
 * configuration passes every folder up to the root.
 */
export function awaitedFiles({ files: [script], missing }: CompiledScript): string[] {
  const folders = [...foldersUpFrom(dirname(script))];
  const project = folders.find((folder) => existsSync(`${folder}/package.json`)) ?? folders[0];
  const isFarConfig = (file: string): boolean => file.endsWith("/gtkds.config.json") && !isInside(project, file);
  return missing.filter((file) => !file.includes("/node_modules/") && !isFarConfig(file));
}

/**
 * Rolldown watches only what exists, and a whole folder would hold its own output too. So it is given a file of ours,
 * which is written when one of the awaited files appears.
 */
class StandIn {
  readonly path = join(mkdtempSync(join(tmpdir(), "gtkds-watch-")), "appeared");
  readonly awaited = new Set<string>();

  constructor() {
    writeFileSync(this.path, "");
    process.once("exit", () => rmSync(dirname(this.path), { recursive: true, force: true }));
    setInterval(() => this.#poll(), POLL_MS).unref();
  }

  #poll(): void {
    for (const file of this.awaited) if (existsSync(file) && this.awaited.delete(file)) writeFileSync(this.path, file);
  }
}

let standIn: StandIn | undefined;

/** Rollup's watcher waits for a name in a folder that exists, so for `lib/a.ds` it may have to wait for `lib`. */
function firstMissing(path: string): string {
  return existsSync(dirname(path)) ? path : firstMissing(dirname(path));
}

export function watchMissing(context: PluginContext, files: string[]): void {
  if (!("rolldownVersion" in context.meta)) {
    for (const file of files) context.addWatchFile(firstMissing(file));
    return;
  }
  standIn ??= new StandIn();
  for (const file of files) standIn.awaited.add(file);
  context.addWatchFile(standIn.path);
}
