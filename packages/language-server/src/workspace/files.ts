import { isUtf8 } from "node:buffer";
import { defaultHost, stampOf } from "@gtkds/compiler";
import { folderOf, type Host, nameOf, resolvePath } from "@gtkds/core-parser";

/** What was found at one path. It is replaced, not changed, so whoever kept it can tell that it is out of date. */
export class Reading {
  readonly path: string;
  /** The path with links resolved, which is the same however the file is reached. */
  readonly key: string;
  readonly stamp: ReturnType<typeof stampOf>;
  isStale = false;
  stat?: { value: ReturnType<NonNullable<Host["stat"]>> };
  content?: Uint8Array | string;
  names?: string[];

  constructor(path: string, key: string) {
    this.path = path;
    this.key = key;
    this.stamp = stampOf(path);
  }
}

/** Plain UTF-8 is decoded once, here. The compiler decodes anything else by its own rules. */
function asText(data: Uint8Array | string | undefined): Uint8Array | string | undefined {
  return typeof data === "object" && isUtf8(data) && !data.includes(0) ? new TextDecoder().decode(data) : data;
}

/** The disk as the editor shows it: with unsaved text in place of what is saved, and with unsaved new files. */
export class Files {
  readonly cwd: string;
  readonly #disk = defaultHost() as Required<Host>;
  readonly #unsaved = new Map<string, string>();
  readonly #readings = new Map<string, Reading>();

  constructor(cwd: string) {
    this.cwd = cwd;
  }

  get size(): number {
    return this.#readings.size;
  }

  keyOf(path: string): string {
    return this.#reading(path).key;
  }

  /** The editor's text of an open file. */
  openText(path: string): string | undefined {
    return this.#unsaved.get(this.keyOf(path));
  }

  /** Whether the editor is sure to read the file's text as the compiler does. */
  isPlainText(path: string): boolean {
    return typeof this.host().readFile(path) === "string";
  }

  /** `text` is missing for a file that was closed. */
  setOpenText(path: string, text: string | undefined): void {
    const key = this.keyOf(path);
    const changesFolder = this.#unsaved.has(key) !== (text !== undefined);
    if (text === undefined) this.#unsaved.delete(key);
    else this.#unsaved.set(key, text);
    const folder = changesFolder ? folderOf(key) : undefined;
    for (const reading of this.#readings.values())
      if (reading.key === key || reading.key === folder) this.#drop(reading);
  }

  /** Looks at the disk again, and returns whether any of these has changed. */
  verify(readings: Iterable<Reading> = this.#readings.values()): boolean {
    let hasChanged = false;
    for (const reading of readings) {
      if (reading.isStale || this.#unsaved.has(reading.key) || stampOf(reading.path) === reading.stamp) continue;
      this.#drop(reading);
      hasChanged = true;
    }
    return hasChanged;
  }

  keepOnly(kept: ReadonlySet<Reading>): void {
    for (const reading of this.#readings.values()) if (!kept.has(reading)) this.#drop(reading);
  }

  /** Notes in `used` all that it is asked. `trial` has texts, by key, that take the place of any other. */
  host(used?: Set<Reading>, trial?: ReadonlyMap<string, string>): Required<Host> {
    const use = (path: string): Reading => {
      const reading = this.#reading(path);
      used?.add(reading);
      return reading;
    };
    const textOf = ({ key }: Reading): string | undefined => trial?.get(key) ?? this.#unsaved.get(key);
    return {
      cwd: () => this.cwd,
      realPath: (path) => {
        const reading = use(path);
        return reading.stamp !== undefined || textOf(reading) !== undefined ? reading.key : undefined;
      },
      readFile: (path) => {
        const reading = use(path);
        const text = textOf(reading);
        if (text !== undefined) return text;
        reading.content ??= asText(this.#disk.readFile(path));
        return reading.content;
      },
      stat: (path) => {
        const reading = use(path);
        const text = textOf(reading);
        if (text !== undefined) return { kind: "file", size: text.length };
        reading.stat ??= { value: this.#disk.stat(path) };
        return reading.stat.value;
      },
      list: (folder) => {
        const reading = use(folder);
        const unsaved = [...this.#unsaved.keys()].filter((key) => folderOf(key) === reading.key).map(nameOf);
        reading.names ??= [...new Set([...(this.#disk.list(folder) ?? []), ...unsaved])];
        return reading.names;
      },
    };
  }

  #reading(path: string): Reading {
    const known = this.#readings.get(path);
    if (known) return known;
    const reading = new Reading(path, this.#realPath(path));
    this.#readings.set(path, reading);
    return reading;
  }

  /** A file that does not exist yet has the path that it will have. */
  #realPath(path: string): string {
    const folder = folderOf(path);
    return (
      this.#disk.realPath(path) ?? (folder === path ? path : resolvePath(this.#realPath(folder), `./${nameOf(path)}`))
    );
  }

  #drop(reading: Reading): void {
    reading.isStale = true;
    this.#readings.delete(reading.path);
  }
}
