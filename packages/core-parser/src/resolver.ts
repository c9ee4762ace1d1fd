import { nearest } from "@gtkds/runtime";
import type { Host } from "./host.ts";
import { folderOf, foldersUpFrom, nameOf, resolvePath } from "./paths.ts";

export interface Found {
  path: string;
  wrongCase: boolean;
}

const EXTENSIONS = [".ds", ".js"];

/** Finds the file that an `include` names. */
export class Resolver {
  /** Paths that were tried and are not there: a file that appears at one changes the build. */
  readonly missing = new Set<string>();
  /** Folders whose whole listing matters. */
  readonly folders = new Set<string>();
  /** The folder of the script that is being loaded, which is searched last. */
  home: string;
  readonly #host: Host;
  readonly #includePaths: string[];
  readonly #listings = new Map<string, string[]>();

  /** `includePaths` are searched after the including file's own folder. */
  constructor(host: Host, includePaths: string[], home: string) {
    this.#host = host;
    this.#includePaths = includePaths;
    this.home = home;
  }

  searchPath(folders: string[]): string[] {
    return [...new Set([...folders, ...this.#includePaths, this.home])];
  }

  /** `folders` starts with the including file's own. */
  find(written: string, folders: string[]): Found | undefined {
    let notAFile: string | undefined;
    for (const path of this.#candidates(written, folders)) {
      const kind = this.kindOf(path);
      if (kind === "file") return { path, wrongCase: false };
      if (kind) notAFile ??= path;
      else this.missing.add(path);
    }
    for (const candidate of this.#candidates(written, folders)) {
      const path = this.#ignoringCase(candidate);
      if (path && this.kindOf(path) === "file") return { path, wrongCase: true };
    }
    // Reading it will tell the user what it is.
    return notAFile === undefined ? undefined : { path: notAFile, wrongCase: false };
  }

  /** The written path with its last part corrected to a file that one of the folders has. */
  suggest(written: string, folders: string[]): string | undefined {
    const path = written.replaceAll("\\", "/");
    const name = nameOf(path);
    const names = folders.flatMap((start) => this.list(folderOf(resolvePath(start, path))));
    const near = nearest(name, name.includes(".") ? names : names.map((other) => other.replace(/\.[dj]s$/, "")));
    return near && path.slice(0, path.length - name.length) + near;
  }

  kindOf(path: string): "file" | "folder" | "special" | undefined {
    try {
      if (this.#host.stat) return this.#host.stat(path)?.kind;
      return this.#host.readFile(path) === undefined ? undefined : "file";
    } catch {
      return "special";
    }
  }

  *#candidates(written: string, folders: string[]): Generator<string> {
    const path = written.replaceAll("\\", "/");
    const names = EXTENSIONS.some((extension) => path.endsWith(extension)) ? [path] : withExtensions(path);
    for (const start of this.searchPath(folders)) for (const name of names) yield resolvePath(start, name);
    if (/^\.{0,2}\//.test(path)) return;
    for (const start of foldersUpFrom(folders[0]))
      for (const name of names) yield resolvePath(start, `node_modules/${name}`);
  }

  list(folder: string): string[] {
    const names = this.#listings.get(folder) ?? [...(this.#host.list?.(folder) ?? [])].sort();
    this.#listings.set(folder, names);
    return names;
  }

  #ignoringCase(path: string): string | undefined {
    const parent = folderOf(path);
    if (parent === path || this.list(path).length > 0) return path;
    const folder = this.#ignoringCase(parent);
    if (folder === undefined) return undefined;
    const wanted = fold(nameOf(path));
    const name = this.list(folder).find((other) => fold(other) === wanted);
    return name && resolvePath(folder, name);
  }
}

function withExtensions(path: string): string[] {
  const extended = EXTENSIONS.map((extension) => path + extension);
  return nameOf(path).includes(".") ? [path, ...extended] : [...extended, path];
}

/** Systems that ignore case ignore how an accent is composed, too. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}
