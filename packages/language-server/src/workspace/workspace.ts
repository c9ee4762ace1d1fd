import { isScript, toHostPath } from "@gtkds/compiler";
import { type FileCache, nameOf, resolvePath } from "@gtkds/core-parser";
import { URI } from "vscode-uri";
import { isConfig, isPage } from "./entry.ts";
import { Files, type Reading } from "./files.ts";
import { Links } from "./links.ts";
import { Project } from "./project.ts";

export interface OpenFile {
  uri: string;
  path: string;
  languageId: string;
  version: number;
}

/** A script that every page of a site loads means much the same in each, so this many programs answer for all. */
export const A_FEW = 8;
const SPARE_READINGS = 500;

export function pathOfUri(uri: string): string {
  return resolvePath("/", toHostPath(URI.parse(uri).fsPath));
}

/** The editor's folders and open files, and the programs that those files are part of. */
export class Workspace {
  readonly files: Files;
  readonly links: Links;
  #folders: string[];
  readonly #open = new Map<string, OpenFile>();
  readonly #cache: FileCache = new Map();
  readonly #projects = new Map<string, Project>();
  /** The entries of the programs that were checked last time, as they most likely will be again. */
  #checked = new Set<string>();
  /** The entries that were asked for since the last tidying. */
  readonly #asked = new Set<string>();
  #needsScan = true;
  #tidySize = 0;

  constructor(folders: string[]) {
    this.#folders = folders;
    this.files = new Files(folders[0] ?? toHostPath(process.cwd()));
    this.links = new Links(this.files);
  }

  get openFiles(): OpenFile[] {
    return [...this.#open.values()];
  }

  changeFolders(added: string[], removed: string[]): void {
    this.#folders = [...this.#folders.filter((folder) => !removed.includes(folder)), ...added];
    this.#needsScan = true;
  }

  /** A file that was never saved counts as one in the first folder. Any other scheme, such as a diff's, is ignored. */
  pathOf(uri: string): string | undefined {
    const { scheme, path } = URI.parse(uri);
    if (scheme === "file") return pathOfUri(uri);
    if (scheme !== "untitled") return undefined;
    return path.startsWith("/") ? pathOfUri(uri) : resolvePath(this.files.cwd, `./${nameOf(path)}`);
  }

  /** The editor's own spelling, if the file is open. */
  openFileAt(path: string): OpenFile | undefined {
    const key = this.files.keyOf(path);
    return this.openFiles.find((file) => this.files.keyOf(file.path) === key);
  }

  uriOf(path: string): string {
    return this.openFileAt(path)?.uri ?? URI.file(path).toString();
  }

  /** `text` is missing for a file that was closed. */
  update({ uri, languageId, version }: Omit<OpenFile, "path">, text: string | undefined): void {
    const path = this.pathOf(uri);
    if (path === undefined) return;
    if (text === undefined || !this.#open.has(uri) || isConfig(path)) this.noteDiskChange();
    if (text === undefined) this.#open.delete(uri);
    else this.#open.set(uri, { uri, path, languageId, version });
    this.files.setOpenText(path, text);
    this.links.setOpenText(path, text);
  }

  /** Anything on the disk may have changed. */
  noteDiskChange(): void {
    this.#needsScan = true;
    this.files.verify();
  }

  /** The programs that have this file. A script that another includes is understood only in its place there. */
  projectsOf(path: string, most = Infinity): Project[] {
    if (this.#needsScan) this.links.scan(this.#folders);
    this.#needsScan = false;
    const { files } = this;
    const key = files.keyOf(path);
    const has = (project: Project, other: string): boolean => project.has(other, this.#checked.has(project.path));
    let found: Project[] = [];
    for (const candidate of isConfig(path) ? [path] : this.links.leadingTo(path)) {
      const candidateKey = files.keyOf(candidate);
      if (found.length >= most) break;
      if (found.some((project) => has(project, candidateKey))) continue;
      if (candidateKey === key && !this.#standsAlone(path)) continue;
      const project = this.#projectAt(candidate);
      if (has(project, key)) found = [...found.filter((other) => !has(project, files.keyOf(other.path))), project];
    }
    return found;
  }

  /** The programs whose findings are shown. It also forgets what no open file needs any more. */
  projectsToCheck(): Map<OpenFile, Project[]> {
    this.#asked.clear();
    const byFile = new Map(this.openFiles.map((file) => [file, this.projectsOf(file.path, A_FEW)]));
    this.#checked = new Set([...byFile.values()].flat().map(({ path }) => path));
    this.#tidy();
    return byFile;
  }

  /** Most `.js` files that no script or page loads are modules, which are none of our business. */
  #standsAlone(path: string): boolean {
    const isDialect = path.endsWith(".ds") || this.openFileAt(path)?.languageId === "gtkds";
    return isDialect || isPage(path) || isConfig(path) || isScript(path, this.files.host());
  }

  #projectAt(path: string): Project {
    const known = this.#projects.get(path);
    const project = known && !known.isStale ? known : new Project(path, this.files, this.#cache, known);
    this.#projects.set(path, project);
    this.#asked.add(path);
    return project;
  }

  #tidy(): void {
    const count = this.#projects.size;
    for (const path of this.#projects.keys()) if (!this.#asked.has(path)) this.#projects.delete(path);
    if (this.#projects.size === count && this.files.size < this.#tidySize + SPARE_READINGS) return;
    const kept = new Set<Reading>([...this.#projects.values()].flatMap(({ readings }) => [...readings]));
    const paths = new Set([...kept].map(({ path }) => path));
    this.files.keepOnly(kept);
    for (const path of this.#cache.keys()) if (!paths.has(path)) this.#cache.delete(path);
    this.#tidySize = this.files.size;
  }
}
