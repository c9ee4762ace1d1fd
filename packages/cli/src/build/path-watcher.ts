import { type FSWatcher, readdirSync, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import { statOf } from "./real-paths.ts";

const POLL_MS = 250;

/** The folder is not there yet, and the one above it tells when that changes. */
const ABSENT = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

/** As the last name of a path, it stands for every script and folder that is or may come there. */
export const ANY_SCRIPT = "*";

/** As the last name of a path, it stands for the coming and going of any file there. */
export const ANY_FILE = "**";

function standsFor(pattern: string, folder: string, name: string): boolean {
  if (name.startsWith(".")) return false;
  if (pattern === ANY_FILE || /\.(?:[jd]s|coffee|erb|es6|ejs|eco)$/.test(name)) return true;
  return statOf(join(folder, name))?.isDirectory() === true;
}

function namesFor(pattern: string, folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => standsFor(pattern, folder, name));
  } catch {
    return [];
  }
}

/** Changes when the path does. A folder's times are left out, as they change with every file that is written in it. */
function stateOf(path: string): string {
  if ([ANY_SCRIPT, ANY_FILE].includes(basename(path))) return namesFor(basename(path), dirname(path)).join("/");
  const stats = statOf(path);
  return !stats ? "" : stats.isDirectory() ? `${stats.ino}` : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** Watches folders rather than files, as editors save by replacing a file, and a missing one has nothing to watch. */
export class PathWatcher {
  readonly #onChange: () => void;
  readonly #onRefusal: (error: NodeJS.ErrnoException) => void;
  readonly #watchers = new Map<string, FSWatcher>();
  /** For each folder, the names in it that matter. They are in lower case, as a file in another case is used too. */
  #folders = new Map<string, Set<string>>();
  /** The last state of each path in a folder that the system would not watch. */
  #polled = new Map<string, string>();
  #pollTimer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void, onRefusal: (error: NodeJS.ErrnoException) => void) {
    this.#onChange = onChange;
    this.#onRefusal = onRefusal;
  }

  /** Watches just these paths from now on. Returns those that may have changed unseen, as nothing was watching them. */
  follow(paths: string[]): Set<string> {
    const wasWatched = (path: string): boolean =>
      this.#polled.has(path) ||
      (this.#watchers.has(dirname(path)) && !!this.#folders.get(dirname(path))?.has(basename(path).toLowerCase()));
    const unseen = new Set(paths.filter((path) => !wasWatched(path)));
    this.#folders = new Map();
    for (const path of paths) this.#add(path);
    for (const folder of this.#watchers.keys()) if (!this.#folders.has(folder)) this.#stop(folder);
    const folders = [...this.#folders.keys()];
    const refused = new Set(folders.filter((folder) => !this.#watchers.has(folder) && !this.#start(folder)));
    this.#poll(refused.size === 0 ? [] : [...paths, ...folders].filter((path) => refused.has(dirname(path))));
    return unseen;
  }

  /** The folders above are watched too, in case one of them appears or is replaced. They start first, to leave no gap. */
  #add(path: string): void {
    const folder = dirname(path);
    if (folder === path) return;
    if (!this.#folders.has(folder)) {
      this.#add(folder);
      this.#folders.set(folder, new Set());
    }
    this.#folders.get(folder)?.add(basename(path).toLowerCase());
  }

  /** Returns false if the folder is there and the system refuses to watch it. */
  #start(folder: string): boolean {
    try {
      const watcher = watch(folder, (event, name) => {
        const names = this.#folders.get(folder);
        const patterns = (event === "rename" ? [ANY_SCRIPT, ANY_FILE] : [ANY_SCRIPT]).filter((one) => names?.has(one));
        if (name && !names?.has(name.toLowerCase()) && !patterns.some((one) => standsFor(one, folder, name))) return;
        // A watcher stays with the old folder once that is replaced.
        for (const other of this.#watchers.keys()) if (other.startsWith(join(folder, name ?? ""))) this.#stop(other);
        this.#onChange();
      });
      watcher.on("error", () => {
        this.#stop(folder);
        this.#onChange();
      });
      this.#watchers.set(folder, watcher);
      return true;
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      if (ABSENT.includes(error.code ?? "") || !statOf(folder)) return true;
      this.#onRefusal(error);
      return false;
    }
  }

  #stop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #poll(paths: string[]): void {
    this.#polled = new Map(paths.map((path) => [path, this.#polled.get(path) ?? stateOf(path)]));
    clearInterval(this.#pollTimer);
    if (paths.length === 0) return;
    this.#pollTimer = setInterval(() => {
      for (const [path, last] of this.#polled) {
        const state = stateOf(path);
        this.#polled.set(path, state);
        if (state !== last) this.#onChange();
      }
    }, POLL_MS);
  }
}
