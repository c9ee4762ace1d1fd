import type { Host } from "../host.ts";
import { folderOf, foldersUpFrom, nameOf, resolvePath } from "../paths.ts";
import { readSource } from "../read-source.ts";
import type { Resolver } from "../resolver.ts";

/** What Sprockets would turn into JavaScript first. To pass such a file over would lose its code without a word. */
const TRANSFORMED = [
  ".js.erb",
  ".coffee",
  ".js.coffee",
  ".coffee.erb",
  ".js.coffee.erb",
  ".es6",
  ".js.es6",
  ".jst.ejs",
  ".ejs",
  ".jst.eco",
  ".eco",
];

export const isRelative = (path: string): boolean => /^\.\.?(?:\/|$)/.test(path);
export const needsTransform = (path: string): boolean => TRANSFORMED.some((extension) => path.endsWith(extension));

const isHidden = (name: string): boolean => /^\.|^#.*#$|~$/s.test(name);

/** Finds the files that a manifest names, by the rules of Sprockets. */
export class SprocketsPaths {
  /** Where a name that is not relative is looked for. A Rails application has its own folder first, and npm's last. */
  readonly loadPaths: string[];
  readonly #packageFolders: string[];
  readonly #host: Host;
  readonly #resolver: Resolver;
  readonly #extensions: string[];

  constructor(
    manifest: string,
    { host, includePaths, dialect }: { host: Host; includePaths: string[]; dialect: boolean },
    resolver: Resolver,
  ) {
    const home = folderOf(manifest);
    this.loadPaths = includePaths.includes(home) ? includePaths : [home, ...includePaths];
    this.#packageFolders = foldersUpFrom(home).map((folder) => resolvePath(folder, "node_modules"));
    this.#host = host;
    this.#resolver = resolver;
    this.#extensions = dialect ? [".js", ".ds"] : [".js"];
  }

  /** `folder` is that of the file with the directive. */
  find(written: string, folder: string): string | undefined {
    const stem = written.replace(/\.js$/, "");
    for (const start of isRelative(written) ? [folder] : [...this.loadPaths, ...this.#packageFolders]) {
      for (const path of this.#candidates(resolvePath(start, stem))) {
        if (this.#resolver.kindOf(path) === "file") return path;
        this.#resolver.missing.add(path);
      }
    }
    return undefined;
  }

  /** The scripts in a folder. With `isDeep`, a folder in it takes its turn as if its name ended in a slash. */
  scriptsIn(folder: string, isDeep: boolean, above: string[] = []): string[] {
    const realPath = this.#host.realPath?.(folder) ?? folder;
    // A link may lead back to a folder above.
    if (above.includes(realPath)) return [];
    this.#resolver.folders.add(folder);
    const names = this.#resolver.list(folder).filter((name) => !isHidden(name));
    const entries = names.map((name) => (this.isFolder(resolvePath(folder, name)) ? `${name}/` : name));
    return entries.sort().flatMap((entry) => {
      const path = resolvePath(folder, entry);
      if (entry.endsWith("/")) return isDeep ? this.scriptsIn(path, true, [...above, realPath]) : [];
      const isScript = this.#extensions.some((extension) => entry.endsWith(extension)) || needsTransform(entry);
      return isScript && this.#resolver.kindOf(path) ? [path] : [];
    });
  }

  isFolder(path: string): boolean {
    return this.#host.stat ? this.#resolver.kindOf(path) === "folder" : this.#resolver.list(path).length > 0;
  }

  *#candidates(stem: string): Generator<string> {
    const named = (extensions: string[]): string[] => extensions.map((extension) => stem + extension);
    const indexes = (extensions: string[]): string[] => extensions.map((extension) => `${stem}/index${extension}`);
    if (needsTransform(stem) || this.#extensions.some((extension) => nameOf(stem).endsWith(extension))) yield stem;
    yield* named(this.#extensions);
    if (this.isFolder(stem)) yield* [...this.#mainsOf(stem, "bower.json"), ...this.#mainsOf(stem, "package.json")];
    yield* indexes(this.#extensions);
    // A search of the folders first spares a look for each of these endings in each load path.
    const listed = new Set(
      [folderOf(stem), stem].flatMap((folder) => this.#resolver.list(folder).map((name) => resolvePath(folder, name))),
    );
    yield* [...named(TRANSFORMED), ...indexes(TRANSFORMED)].filter((path) => listed.has(path));
  }

  #mainsOf(folder: string, description: string): string[] {
    const read = readSource(this.#host, resolvePath(folder, description), description, undefined);
    try {
      const mains: unknown[] = "content" in read ? [JSON.parse(read.content).main].flat() : [];
      return mains.flatMap((main) =>
        typeof main === "string" && main.endsWith(".js") ? resolvePath(folder, main) : [],
      );
    } catch {
      return [];
    }
  }
}
