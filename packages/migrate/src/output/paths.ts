import { folderOf, foldersUpFrom, isInside, relativePath } from "@gtkds/core-parser";

/** The deepest folder that holds all of the files. */
export function commonFolder(paths: string[]): string {
  const folders = [...new Set(paths.map(folderOf))];
  const above = foldersUpFrom(folders[0]);
  return above.find((outer) => folders.every((folder) => isInside(outer, folder))) ?? above[above.length - 1];
}

/** How one module of the output names another. Both paths are relative to the output folder. */
export function specifierOf(path: string, importer: string): string {
  const way = relativePath(folderOf(`/${importer}`), `/${path}`).replace(/[%#?\\\n]/g, encodeURIComponent);
  return way.startsWith("../") ? way : `./${way}`;
}

/** Gives out paths in the output folder, so that no two files have one, even where letter case is ignored. */
export class OutputPaths {
  readonly #base: string;
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  constructor(base: string) {
    this.#base = base;
  }

  /** Where an input belongs. One from outside the base folder comes inside. */
  pathOf(input: string): string {
    return relativePath(this.#base, input).replace(/^(?:\.\.\/|[A-Za-z]:\/|\/)+/, "");
  }

  reserve(path: string): void {
    this.#taken.add(path.toLowerCase());
  }

  /** The first of these that is free, or else the first with a number: `main-2.js`. */
  claim(...wishes: string[]): string {
    const isFree = (path: string): boolean => !this.#taken.has(path.toLowerCase());
    let path = wishes.find(isFree);
    while (path === undefined || !isFree(path)) {
      const count = (this.#counts.get(wishes[0]) ?? 1) + 1;
      this.#counts.set(wishes[0], count);
      path = wishes[0].replace(/(?:\.[^./]*)?$/, (extension) => `-${count}${extension}`);
    }
    this.reserve(path);
    return path;
  }
}

/** A module must be served as JavaScript, so `main.ds` becomes `main.js`. */
export function asModulePath(path: string): string {
  return /\.m?js$/i.test(path) ? path : `${path.replace(/\.(?:ds|cjs|jsx|jsxinc|es|html?)$/i, "")}.js`;
}
