import { existsSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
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

/** What is at a path, as far as it bears on a build. A folder's own changes would include those of the output. */
function stateOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "";
    return stats.isDirectory()
      ? readdirSync(path)
          .filter((name) => /^[^.]*$|\.[dj]s$/.test(name))
          .join("/")
      : ".";
  } catch {
    return "";
  }
}

/**
 * Rolldown watches only what exists, and a watcher on a folder may see its own output. So the tool is given a file of
 * ours, which is written when an awaited file appears.
 */
class StandIn {
  readonly path = join(mkdtempSync(join(tmpdir(), "gtkds-watch-")), "appeared");
  readonly #states = new Map<string, string>();

  constructor() {
    writeFileSync(this.path, "");
    process.once("exit", () => rmSync(dirname(this.path), { recursive: true, force: true }));
    setInterval(() => this.#poll(), POLL_MS).unref();
  }

  await(files: string[], folders: string[]): void {
    for (const file of files) this.#states.set(file, "");
    for (const folder of folders) this.#states.set(folder, stateOf(folder));
  }

  #poll(): void {
    for (const [path, state] of this.#states)
      if (stateOf(path) !== state && this.#states.delete(path)) writeFileSync(this.path, path);
  }
}

let standIn: StandIn | undefined;

/** Rollup's watcher waits for a name in a folder that exists, so for `lib/a.ds` it may have to wait for `lib`. */
function firstMissing(path: string): string {
  return existsSync(dirname(path)) ? path : firstMissing(dirname(path));
}

export function watchMissing(context: PluginContext, compiled: CompiledScript): void {
  const files = awaitedFiles(compiled);
  const isRolldown = "rolldownVersion" in context.meta;
  if (!isRolldown) for (const file of files) context.addWatchFile(firstMissing(file));
  if (!isRolldown && compiled.folders.length === 0) return;
  standIn ??= new StandIn();
  standIn.await(isRolldown ? files : [], compiled.folders);
  context.addWatchFile(standIn.path);
}
