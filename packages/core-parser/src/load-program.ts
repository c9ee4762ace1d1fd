import type { IncludeStatement, Literal, ParsedFile, Range } from "./ast.ts";
import { type Diagnostics, type Problem, unlocatedDiagnostic } from "./diagnostic.ts";
import { FileRegistry, type OpenFile, type RegistrySettings } from "./file-registry.ts";
import { LIMITS } from "./limits.ts";
import { parseStretch } from "./parse-stretch.ts";
import { FUNCTION_BODY, type ParseResult, TOP_LEVEL } from "./parser/parse-file.ts";
import { folderOf, relativePath, resolvePath } from "./paths.ts";
import type { FileInput, Inclusion, Program, Script, ScriptInput } from "./program.ts";
import { type Found, Resolver } from "./resolver.ts";

export interface LoadSettings extends RegistrySettings {
  /** Absolute. The script, or what names the program if there is a row. The module stands in its folder. */
  entry: string;
  /** The entry script's content, if it is not to be read. */
  source?: Uint8Array | string;
  /** The row, if the program is not just the entry script. */
  scripts?: ScriptInput[];
  /** Makes a script's path absolute. */
  absolute(path: string): string;
  /** Absolute. */
  includePaths: string[];
  prefix: string[];
  /** A script is the body of a function, so it may `return`. */
  commonJs?: boolean;
}

type Report = (problem: Problem) => void;

type Located = Pick<OpenFile, "file" | "realPath">;

/** Where a file goes in the program. */
type Position = Pick<Inclusion, "script" | "place" | "includedAt">;

/** Follows includes from the entry script, and reports every file that is missing or broken. */
class Loader {
  readonly #settings: LoadSettings;
  readonly #diagnostics: Diagnostics;
  readonly #registry: FileRegistry;
  readonly #resolver: Resolver;
  readonly #found = new Map<IncludeStatement, Found | undefined>();
  readonly #scripts: Script[] = [];
  readonly #inclusions: Inclusion[] = [];
  /** The files being included, outermost first. */
  readonly #chain: Located[] = [];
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
    const { entry, source, scripts, prefix } = this.#settings;
    if (scripts) {
      // In a row each prefix file is a script, as the row's first one may be left as it is.
      for (const path of prefix) this.#addScript({ path }, (script) => this.#addPrefix(script, path));
      for (const input of scripts) this.#addScript(input, (script) => this.#addText(script));
    } else {
      this.#addScript({ path: entry, source }, (script) => {
        for (const path of prefix) this.#addPrefix(script, path);
        this.#addText(script);
      });
    }
    const loaded = this.#pastLimit ? [] : this.#scripts;
    return {
      scripts: loaded,
      roots: loaded.flatMap(({ roots }) => roots),
      inclusions: this.#inclusions,
      files: this.#registry.paths,
      missing: [...this.#resolver.missing],
    };
  }

  #addScript(input: ScriptInput, fill: (script: Script) => void): void {
    if (this.#pastLimit) return;
    const script: Script = { index: this.#scripts.length, input, roots: [] };
    this.#scripts.push(script);
    fill(script);
    if (script.roots.length === 0) this.#scripts.pop();
  }

  #reportAbout(path: string): Report {
    return (problem) => this.#diagnostics.list.push(unlocatedDiagnostic(this.#registry.nameOf(path), problem));
  }

  #addPrefix(script: Script, written: string): void {
    const { cwd, entry } = this.#settings;
    const found = this.#resolver.find(written, cwd);
    const root = this.#include(written, cwd, found, { script, place: TOP_LEVEL }, this.#reportAbout(entry));
    if (root) script.roots.push(root);
  }

  #addText(script: Script): void {
    const { input } = script;
    const position = { script, place: this.#settings.commonJs ? FUNCTION_BODY : TOP_LEVEL };
    let root: Inclusion | undefined;
    if ("file" in input) {
      const { file } = input;
      root = this.#adopt(
        { file, realPath: file.path },
        parseStretch(input, TOP_LEVEL, this.#settings.dialect),
        position,
      );
    } else {
      const opened = this.#openScript(input);
      root = opened && this.#expand(opened, position);
    }
    if (root) script.roots.push(root);
  }

  #openScript({ path: given, source, namedAt }: ScriptInput & FileInput): OpenFile | undefined {
    const path = this.#settings.absolute(given);
    const opened = this.#registry.open(path, source);
    if (!("code" in opened)) return opened;
    let problem = opened;
    if (opened.code === "file-not-found") {
      this.#resolver.missing.add(path);
      problem = { ...opened, suggestion: this.#resolver.suggest(this.#registry.nameOf(path), this.#settings.cwd) };
    }
    if (namedAt) this.#diagnostics.report(namedAt, namedAt.range, problem);
    else this.#reportAbout(path)(problem);
    return undefined;
  }

  #expand(opened: OpenFile, position: Position): Inclusion | undefined {
    const { file } = opened;
    if (opened.guessedEncoding)
      this.#diagnostics.report({ file, ...position }, file.firstNonAscii(), { code: "encoding-guessed" });
    return this.#adopt(opened, this.#registry.parse(opened, position.place), position);
  }

  /** Adds parsed text to the program, with all that it includes. */
  #adopt(opened: Located, result: ParseResult, { script, place, includedAt }: Position): Inclusion | undefined {
    const { file } = opened;
    if ("problem" in result) {
      this.#diagnostics.report({ file, includedAt }, result.range, result.problem);
      return undefined;
    }
    const { tree } = result;
    const movedSpecifiers = this.#moveSpecifiers(tree, folderOf(file.path));
    const inclusion: Inclusion = {
      id: this.#inclusions.length,
      script,
      file,
      includedAt,
      place,
      tree,
      children: new Map(),
      movedSpecifiers,
    };
    this.#inclusions.push(inclusion);
    this.#expandedLength += tree.end - tree.start;
    this.#chain.push(opened);
    for (const statement of tree.includes) if (!this.#pastLimit) this.#follow(inclusion, statement, opened);
    this.#chain.pop();
    return inclusion;
  }

  #follow(parent: Inclusion, statement: IncludeStatement, { file, realPath }: Located): void {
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
    const position = { script: parent.script, place: statement.place, includedAt };
    const child = this.#include(written, folder, this.#found.get(statement), position, report);
    if (child) parent.children.set(statement, child);
  }

  #include(
    written: string,
    folder: string,
    found: Found | undefined,
    position: Position,
    report: Report,
  ): Inclusion | undefined {
    const opened = found ? this.#registry.open(found.path) : this.#notFound(written, folder);
    if (found?.wrongCase) report({ code: "file-case", details: [written, this.#registry.nameOf(found.path)] });
    const problem = "code" in opened ? opened : (this.#limitPassedBy(opened) ?? this.#cycleThrough(opened));
    if (!problem) return this.#expand(opened as OpenFile, position);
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
