import { defaultHost, type FileCache, type Host, type Job, stampOf } from "@gtkds/compiler";

type Question = "readFile" | "stat" | "realPath";

interface Remembered {
  stamp: ReturnType<typeof stampOf>;
  answers: Partial<Record<Question, unknown>>;
}

/** What a watcher keeps from one round to the next: the answers of the file system, and the parsed files. */
export class FileMemory {
  readonly #disk = defaultHost();
  readonly #trees: FileCache = new Map();
  #files = new Map<string, Remembered>();

  /** What the jobs of a new round take. A file is looked at once in a round, and is read only if its stamp is new. */
  nextRound(): Pick<Job, "host" | "cache"> {
    const earlier = this.#files;
    const files = new Map<string, Remembered>();
    this.#files = files;
    const remembered =
      <Answer>(question: Question) =>
      (path: string): Answer => {
        let file = files.get(path);
        if (!file) {
          const stamp = stampOf(path);
          const known = earlier.get(path);
          file = stamp !== undefined && known?.stamp === stamp ? known : { stamp, answers: {} };
          files.set(path, file);
        }
        file.answers[question] ??= this.#disk[question]?.(path);
        return file.answers[question] as Answer;
      };
    const host: Host = {
      ...this.#disk,
      readFile: remembered("readFile"),
      stat: remembered("stat"),
      realPath: remembered("realPath"),
    };
    return { host, cache: this.#trees };
  }
}
