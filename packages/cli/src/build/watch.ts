import { type FSWatcher, watch as watchFolder } from "node:fs";
import { basename, dirname, join } from "node:path";
import { counted, report, statusFor, tell } from "../terminal.ts";
import type { Round } from "./build.ts";
import { realPathOf, statOf } from "./real-paths.ts";

/** An editor's save is several changes in a row. */
const SETTLE_MS = 10;

/** Watches folders rather than files, as editors save by replacing a file, and a missing one has nothing to watch. */
class PathWatcher {
  readonly #onChange: () => void;
  readonly #watchers = new Map<string, FSWatcher>();
  #names = new Map<string, Set<string>>();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  follow(paths: string[]): void {
    this.#names = new Map();
    for (const path of paths) this.#add(path);
    for (const folder of this.#watchers.keys()) if (!this.#names.has(folder)) this.#stop(folder);
    for (const folder of this.#names.keys()) if (!this.#watchers.has(folder)) this.#start(folder);
  }

  /** The folders above are watched too, in case one of them appears or is replaced. */
  #add(path: string): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!this.#names.has(folder)) {
      this.#names.set(folder, new Set());
      this.#add(folder);
    }
    // A file in another letter case is used too.
    this.#names.get(folder)?.add(basename(path).toLowerCase());
  }

  #start(folder: string): void {
    try {
      const watcher = watchFolder(folder, (_, name) => {
        if (name && !this.#names.get(folder)?.has(name.toLowerCase())) return;
        // A watcher stays with the old folder once that is replaced.
        for (const other of this.#watchers.keys()) if (other.startsWith(join(folder, name ?? ""))) this.#stop(other);
        this.#onChange();
      });
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#stop(folder)),
      );
    } catch {
      // It is missing or closed to us. The folder above tells when that changes.
    }
  }

  #stop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}

/** Builds now, and again after each change, until the process is ended. */
export async function watch(buildOnce: () => Promise<Round>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let building = Promise.resolve();
  let watched = new Set<string>();
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      building = building.then(round);
    }, SETTLE_MS);
  };
  const watcher = new PathWatcher(schedule);
  const round = async (): Promise<void> => {
    const start = Date.now();
    const { diagnostics, files, missing } = await buildOnce();
    const time = Date.now() - start;
    watcher.follow([...files, ...files.map(realPathOf), ...missing]);
    report(diagnostics);
    const outcome = statusFor(diagnostics) === 0 ? `built in ${time} ms` : "the build failed";
    tell(`${outcome}; watching ${counted(new Set(files).size, "file")}`);
    // Nothing was watching a new file while it was being compiled.
    const changedAt = (path: string): number => (watched.has(path) ? 0 : (statOf(path)?.ctimeMs ?? 0));
    if (files.some((path) => changedAt(path) >= start)) schedule();
    watched = new Set(files);
  };
  building = round();
  await building;
}
