import { analyseForCheck, type Checked, checkJob, load } from "@gtkds/compiler";
import { type Diagnostic, Diagnostics, type FileCache, type Program, type SourceFile } from "@gtkds/core-parser";
import { globalsOf } from "@gtkds/page";
import { Model } from "../mentions/model.ts";
import { type Entry, openEntry } from "./entry.ts";
import type { Files, Reading } from "./files.ts";
import { isMendable, mend } from "./mend.ts";

const isError = ({ severity }: Diagnostic): boolean => severity === "error";
const LOADING_ERRORS = /^(?:syntax|class-mixed-members|nesting-too-deep|file-|include-|encoding-|program-|bad-)/;

/** The first error that keeps a part of a program's text from being understood. */
function obstacleAmong(diagnostics: Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find((diagnostic) => isError(diagnostic) && LOADING_ERRORS.test(diagnostic.code));
}

/** The program that starts at one script or page, as its files were at one time. It works out only what it is asked. */
export class Project {
  readonly path: string;
  /** All that it has asked of the disk. */
  readonly readings = new Set<Reading>();
  readonly #files: Files;
  readonly #cache: FileCache;
  readonly #entry: Entry;
  /** Without the analysis. Most are never asked about, and the collector frees one far faster than it keeps one. */
  #checked: Pick<Checked, "program" | "findings"> | undefined;
  #model: { value: Model | undefined } | undefined;
  #loaded: { keys: Set<string>; isWhole: boolean } | undefined;
  /** The files that it had when it was last whole, which spares mending it on each keystroke just to learn them. */
  readonly #earlierKeys: ReadonlySet<string> | undefined;

  constructor(path: string, files: Files, cache: FileCache, earlier?: Project) {
    this.path = path;
    this.#files = files;
    this.#cache = cache;
    this.#entry = openEntry(path, files.host(this.readings), cache);
    this.#earlierKeys = earlier && (earlier.#loaded?.isWhole ? earlier.#loaded.keys : earlier.#earlierKeys);
  }

  get isStale(): boolean {
    for (const { isStale } of this.readings) if (isStale) return true;
    return false;
  }

  get includePaths(): string[] {
    return this.#entry.job?.options.includePaths ?? [];
  }

  /** What `gtkds check` reports. */
  get findings(): Diagnostic[] {
    const { diagnostics } = this.#entry;
    return diagnostics.some(isError) ? diagnostics : [...diagnostics, ...(this.#check()?.findings ?? [])];
  }

  get parsedFiles(): SourceFile[] {
    return this.#check()?.program.inclusions.map(({ file }) => file) ?? [];
  }

  get obstacle(): Diagnostic | undefined {
    return obstacleAmong(this.findings);
  }

  /** What is known of the program. Broken text is mended first, so there is an answer while someone types. */
  get model(): Model | undefined {
    this.#model ??= { value: this.modelWith(new Map(), { mends: this.#check()?.findings.some(isMendable) ?? false }) };
    return this.#model.value;
  }

  /** What would be known if some files, by key, had other texts. */
  modelWith(texts: ReadonlyMap<string, string>, { mends } = { mends: true }): Model | undefined {
    const trial = new Map(texts);
    const cache = new Map(this.#cache);
    if (mends) mend(this.path, this.#files, cache, trial);
    const entry = openEntry(this.path, this.#files.host(this.readings, trial), cache);
    return entry.job && Model.of(analyseForCheck(entry.job), entry, this.#files);
  }

  /** `willBeChecked` lets it learn its files from the check, which spares loading them twice. */
  has(key: string, willBeChecked: boolean): boolean {
    const { job } = this.#entry;
    if (willBeChecked) this.#check();
    else if (job && !this.#loaded) {
      const diagnostics = new Diagnostics();
      this.#noteFiles(load(job, diagnostics), diagnostics.list);
    }
    if (key === this.#files.keyOf(this.path) || this.#loaded?.keys.has(key)) return true;
    if (this.#loaded?.isWhole !== false) return false;
    return this.#earlierKeys?.has(key) ?? Boolean(this.model?.inclusionsOf(key).length);
  }

  #check(): Pick<Checked, "program" | "findings"> | undefined {
    const { job, page } = this.#entry;
    if (job && !this.#checked) {
      const { program, findings } = checkJob(job, page && globalsOf(page));
      this.#checked = { program, findings };
      this.#noteFiles(program, findings);
    }
    return this.#checked;
  }

  #noteFiles({ files }: Program, diagnostics: Diagnostic[]): void {
    const keys = new Set(files.map((path) => this.#files.keyOf(path)));
    this.#loaded = { keys, isWhole: !diagnostics.some(isMendable) };
  }
}
