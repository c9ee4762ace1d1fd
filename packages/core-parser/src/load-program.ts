import type { IncludeStatement, Literal, ParsedFile, Place, Range } from "./ast.ts";
import { type Diagnostics, type Origin, type Problem, unlocatedDiagnostic } from "./diagnostic.ts";
import { FileRegistry, type OpenFile, type RegistrySettings } from "./file-registry.ts";
import { LIMITS } from "./limits.ts";
import { TOP_LEVEL } from "./parser/parse-file.ts";
import { folderOf, relativePath, resolvePath } from "./paths.ts";
import { type Found, Resolver } from "./resolver.ts";

/** A file at one place in the program. A file included twice has two, which share a tree. */
export interface Inclusion extends Origin {
  /** Its index in `Program.inclusions`. */
  id: number;
  place: Place;
  tree: ParsedFile;
  children: Map<IncludeStatement, Inclusion>;
  /** Relative module specifiers of an included file, as seen from the entry script's folder. */
  movedSpecifiers: Map<Literal, string>;
}

export interface Program {
  /** The prefix files, then the entry script. Empty if the entry script is unreadable or broken, or a limit is passed. */
  roots: Inclusion[];
  inclusions: Inclusion[];
  /** Every file read. */
  files: string[];
  /** Paths where a file was looked for in vain. */
  missing: string[];
}

export interface LoadSettings extends RegistrySettings {
  /** Absolute. */
  entry: string;
  /** The entry script's content, if it is not to be read. */
  source?: Uint8Array | string;
  /** Absolute. */
  includePaths: string[];
  prefix: string[];
}

type Report = (problem: Problem) => void;

/** Follows includes from the entry script, and reports every file that is missing or broken. */
class Loader {
  readonly #settings: LoadSettings;
  readonly #diagnostics: Diagnostics;
  readonly #registry: FileRegistry;
  readonly #resolver: Resolver;
  readonly #found = new Map<IncludeStatement, Found | undefined>();
  readonly #inclusions: Inclusion[] = [];
  /** The files being included, outermost first. */
  readonly #chain: OpenFile[] = [];
  #includeCount = 0;
  #expandedLength = 0;
  #pastLimit = false;

  constructor(settings: LoadSettings, diagnostics: Diagnostics) {
    this.#settings = settings;
    this.#diagnostics = diagnostics;
    this.#registry = new FileRegistry(settings);
    this.#resolver = new Resolver(settings.host, [...settings.includePaths, folderOf(settings.entry)]);
  }

  load(): Program {
    const { entry, source, prefix, cwd } = this.#settings;
    const report: Report = (problem) => {
      this.#diagnostics.list.push(unlocatedDiagnostic(this.#registry.nameOf(entry), problem));
    };
    const roots = prefix.map((written) =>
      this.#include(written, cwd, this.#resolver.find(written, cwd), TOP_LEVEL, report),
    );
    const opened = this.#registry.open(entry, source);
    if (!("code" in opened)) roots.push(this.#expand(opened, TOP_LEVEL));
    else if (opened.code !== "file-not-found") report(opened);
    else report({ ...opened, suggestion: this.#resolver.suggest(this.#registry.nameOf(entry), cwd) });
    return {
      roots: this.#pastLimit ? [] : roots.filter((root) => root !== undefined),
      inclusions: this.#inclusions,
      files: this.#registry.paths,
      missing: [...this.#resolver.missing],
    };
  }

  #expand(opened: OpenFile, place: Place, includedAt?: Origin["includedAt"]): Inclusion | undefined {
    const { file } = opened;
    const result = this.#registry.parse(opened, place);
    if (opened.guessedEncoding)
      this.#diagnostics.report({ file, includedAt }, file.firstNonAscii(), { code: "encoding-guessed" });
    if ("problem" in result) {
      this.#diagnostics.report({ file, includedAt }, result.range, result.problem);
      return undefined;
    }
    const { tree } = result;
    const movedSpecifiers = this.#moveSpecifiers(tree, folderOf(file.path));
    const inclusion: Inclusion = {
      id: this.#inclusions.length,
      file,
      includedAt,
      place,
      tree,
      children: new Map(),
      movedSpecifiers,
    };
    this.#inclusions.push(inclusion);
    this.#expandedLength += file.text.length;
    this.#chain.push(opened);
    for (const statement of tree.includes) if (!this.#pastLimit) this.#follow(inclusion, statement, opened);
    this.#chain.pop();
    return inclusion;
  }

  #follow(parent: Inclusion, statement: IncludeStatement, { file, realPath }: OpenFile): void {
    const written = statement.source.value;
    const folder = folderOf(file.path);
    if (!this.#found.has(statement)) {
      // A file that is reached through a link may have its neighbours where it really is.
      this.#found.set(
        statement,
        this.#resolver.find(written, folder) ?? this.#resolver.find(written, folderOf(realPath)),
      );
    }
    const report: Report = (problem) => this.#diagnostics.report(parent, statement.source, problem);
    const includedAt = { origin: parent, range: statement as Range };
    const child = this.#include(written, folder, this.#found.get(statement), statement.place, report, includedAt);
    if (child) parent.children.set(statement, child);
  }

  #include(
    written: string,
    folder: string,
    found: Found | undefined,
    place: Place,
    report: Report,
    includedAt?: Origin["includedAt"],
  ): Inclusion | undefined {
    const opened = found ? this.#registry.open(found.path) : this.#notFound(written, folder);
    if (found?.wrongCase) report({ code: "file-case", details: [written, this.#registry.nameOf(found.path)] });
    const problem = "code" in opened ? opened : (this.#limitPassedBy(opened) ?? this.#cycleThrough(opened));
    if (!problem) return this.#expand(opened as OpenFile, place, includedAt);
    report(problem);
    return undefined;
  }

  #notFound(written: string, folder: string): Problem {
    const folders = this.#resolver.searchPath(folder).map((path) => `'${this.#registry.nameOf(path)}'`);
    return {
      code: "file-not-found",
      details: [written],
      suggestion: this.#resolver.suggest(written, folder),
      notes: [`searched ${folders.join(", ")} and node_modules`],
    };
  }

  #limitPassedBy({ file }: OpenFile): Problem | undefined {
    let code: Problem["code"] | undefined;
    if (++this.#includeCount > LIMITS.includes) code = "include-count";
    else if (this.#chain.length > LIMITS.includeDepth) code = "include-depth";
    else if (this.#expandedLength + file.text.length > LIMITS.expandedLength) code = "program-too-large";
    this.#pastLimit ||= code !== undefined;
    return code && { code };
  }

  #cycleThrough(opened: OpenFile): Problem | undefined {
    const start = this.#chain.findIndex(({ realPath }) => realPath === opened.realPath);
    if (start < 0) return undefined;
    const names = [...this.#chain.slice(start), opened].map(({ file }) => file.name);
    return { code: "include-cycle", details: [names.join(" → ")] };
  }

  /** The module stands where the entry script is, so `./x.mjs` beside an included file needs a new path. */
  #moveSpecifiers(tree: ParsedFile, folder: string): Map<Literal, string> {
    const moved = new Map<Literal, string>();
    for (const specifier of tree.specifiers) {
      const home = folderOf(this.#settings.entry);
      if (folder === home || !/^\.\.?\//.test(specifier.value)) continue;
      if (!this.#resolver.kindOf(resolvePath(folder, specifier.value.replace(/[?#].*/, "")))) continue;
      const way = relativePath(home, folder).replace(/[%#?]/g, encodeURIComponent);
      moved.set(specifier, `${/^\.\.(\/|$)/.test(way) ? "" : "./"}${way}/${specifier.value.replace(/^\.\//, "")}`);
    }
    return moved;
  }
}

export function loadProgram(settings: LoadSettings, diagnostics: Diagnostics): Program {
  return new Loader(settings, diagnostics).load();
}
