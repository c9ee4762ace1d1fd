import type { Place } from "./ast.ts";
import type { Problem } from "./diagnostic.ts";
import type { Host } from "./host.ts";
import { type ParseResult, parseFile } from "./parser/parse-file.ts";
import { isInside, relativePath } from "./paths.ts";
import { decodeSource, type Read, readSource } from "./read-source.ts";
import { SourceFile } from "./source-file.ts";

export interface OpenFile {
  file: SourceFile;
  realPath: string;
  guessedEncoding: boolean;
  trees: Map<string, ParseResult>;
}

/** Parsed files kept between builds, by path. An entry is used only while the file's text is the same. */
export type FileCache = Map<string, OpenFile>;

export interface RegistrySettings {
  host: Host;
  cwd: string;
  dialect: boolean;
  root?: string;
  encoding?: string;
  cache?: FileCache;
}

/** Reads each file once, and parses it once for each kind of place. */
export class FileRegistry {
  /** Every file that was read. */
  readonly paths: string[] = [];
  readonly #settings: RegistrySettings;
  readonly #opened = new Map<string, OpenFile | Problem>();

  constructor(settings: RegistrySettings) {
    this.#settings = settings;
  }

  nameOf(path: string): string {
    return relativePath(this.#settings.cwd, path);
  }

  /** `data` stands in for the file on disk. */
  open(path: string, data?: Uint8Array | string): OpenFile | Problem {
    // Paths that differ only in the case of a drive's letter have one name.
    const name = this.nameOf(path);
    const opened = this.#opened.get(name) ?? this.#read(path, name, data);
    this.#opened.set(name, opened);
    return opened;
  }

  parse({ file, trees }: OpenFile, place: Place): ParseResult {
    const { dialect } = this.#settings;
    const key = JSON.stringify([dialect, place]);
    const result = trees.get(key) ?? parseFile(file, place, dialect);
    trees.set(key, result);
    return result;
  }

  #read(path: string, name: string, data: Uint8Array | string | undefined): OpenFile | Problem {
    const { host, root, encoding, cache } = this.#settings;
    const realPath = host.realPath?.(path) ?? path;
    let read: Read;
    if (data !== undefined) read = decodeSource(data, name, encoding);
    else if (root !== undefined && !isInside(host.realPath?.(root) ?? root, realPath)) {
      return { code: "file-outside-root", details: [name, this.nameOf(root)] };
    } else {
      read = readSource(host, realPath, name, encoding);
      this.paths.push(path);
    }
    if ("problem" in read) return read.problem;
    const cached = cache?.get(path);
    const { file, trees } =
      cached?.file.name === name && cached.file.content === read.content
        ? cached
        : { file: new SourceFile(path, name, read.content), trees: new Map() };
    const opened = { file, trees, realPath, guessedEncoding: read.guessed };
    cache?.set(path, opened);
    return opened;
  }
}
