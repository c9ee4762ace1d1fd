import type { IncludeStatement, Literal, ParsedFile, Place, Range } from "./ast.ts";
import type { Diagnostics, Problem } from "./diagnostic.ts";
import { mayHaveCommentDirective, mayHaveHashDirective } from "./directives/extendscript-parser.ts";
import { FileRegistry, type OpenFile, type RegistrySettings } from "./file-registry.ts";
import { LIMITS } from "./limits.ts";
import type { ParseResult } from "./parser/parse-file.ts";
import { folderOf, relativePath, resolvePath } from "./paths.ts";
import type { Inclusion, Script } from "./program.ts";
import { type Found, Resolver } from "./resolver.ts";

export interface IncludeSettings extends RegistrySettings {
  /** Absolute. The script, or what names the program if there is a row. The module stands in its folder. */
  entry: string;
  /** Absolute. */
  includePaths: string[];
  /** Follow other tools' directives. */
  directives?: boolean;
}

export type Report = (problem: Problem) => void;

type Located = Pick<OpenFile, "file" | "realPath">;

/** Where a file goes in the program. */
export type Position = Pick<Inclusion, "script" | "place" | "includedAt">;

/** Adds files to the program with all that they include, and reports every one that is missing or broken. */
export class Includer {
  readonly registry: FileRegistry;
  readonly resolver: Resolver;
  readonly inclusions: Inclusion[] = [];
  isPastLimit = false;
  readonly #settings: IncludeSettings;
  readonly #diagnostics: Diagnostics;
  readonly #found = new Map<IncludeStatement, Found | undefined>();
  /** The folders of each script's `#includepath`s so far, the latest first. */
  readonly #includeFolders = new Map<Script, string[]>();
  /** The files being included, outermost first. */
  readonly #chain: Located[] = [];
  #includeCount = 0;
  #expandedLength = 0;

  constructor(settings: IncludeSettings, diagnostics: Diagnostics) {
    this.#settings = settings;
    this.#diagnostics = diagnostics;
    this.registry = new FileRegistry(settings);
    this.resolver = new Resolver(settings.host, settings.includePaths, folderOf(settings.entry));
  }

  /** Each script of a row finds its includes as it would alone. */
  startScript(path: string): void {
    if (this.resolver.home !== folderOf(path)) this.#found.clear();
    this.resolver.home = folderOf(path);
  }

  /** Looks for a file as `include` does, in `folders` first. */
  include(
    written: string,
    folders: string[],
    position: Position,
    report: Report,
    found = this.resolver.find(written, folders),
  ): Inclusion | undefined {
    const opened = found ? this.registry.open(found.path) : this.#notFound(written, folders);
    if (found?.wrongCase) report({ code: "file-case", details: [written, this.registry.nameOf(found.path)] });
    const problem = "code" in opened ? opened : this.obstacleTo(opened, this.#chain);
    if (!problem) return this.expand(opened as OpenFile, position);
    report(problem);
    return undefined;
  }

  /** A limit or a cycle that keeps a file from being included. `chain` is the files around it, outermost first. */
  obstacleTo(opened: OpenFile, chain: Located[]): Problem | undefined {
    let code: Problem["code"] | undefined;
    if (++this.#includeCount > LIMITS.includes) code = "include-count";
    else if (chain.length > LIMITS.includeDepth) code = "include-depth";
    else if (this.#expandedLength + opened.file.text.length > LIMITS.expandedLength) code = "program-too-large";
    this.isPastLimit ||= code !== undefined;
    if (code) return { code };
    const start = chain.findIndex(({ realPath }) => realPath === opened.realPath);
    if (start < 0) return undefined;
    const names = [...chain.slice(start), opened].map(({ file }) => file.name);
    return { code: "include-cycle", details: [names.join(" → ")] };
  }

  expand(opened: OpenFile, position: Position): Inclusion | undefined {
    const { file } = opened;
    if (opened.guessedEncoding)
      this.#diagnostics.report({ file, ...position }, file.firstNonAscii(), { code: "encoding-guessed" });
    const place = this.#placeFor(opened, position.place);
    return this.adopt(opened, this.registry.parse(opened, place), { ...position, place });
  }

  /** Adds parsed text to the program, with all that it includes. */
  adopt(opened: Located, result: ParseResult, { script, place, includedAt }: Position): Inclusion | undefined {
    const { file } = opened;
    if ("problem" in result) {
      this.#diagnostics.report({ file, includedAt }, result.range, result.problem);
      return undefined;
    }
    const { tree } = result;
    const movedSpecifiers = this.#moveSpecifiers(tree, folderOf(file.path));
    const inclusion: Inclusion = {
      id: this.inclusions.length,
      script,
      file,
      includedAt,
      place,
      tree,
      children: new Map(),
      movedSpecifiers,
      imports: null,
    };
    this.inclusions.push(inclusion);
    this.#expandedLength += tree.end - tree.start;
    this.#chain.push(opened);
    const searchPaths = tree.directives?.filter(({ name }) => name === "includepath") ?? [];
    for (const item of searchPaths.length > 0
      ? [...searchPaths, ...tree.includes].sort((a, b) => a.start - b.start)
      : tree.includes) {
      if ("argument" in item) this.#addIncludeFolders(inclusion, item.argument.value);
      else if (!this.isPastLimit) this.#follow(inclusion, item, opened);
    }
    this.#chain.pop();
    return inclusion;
  }

  /** A `#` directive is a syntax error to the plain parser, so only a file that fails is searched for one. */
  #placeFor(opened: OpenFile, place: Place): Place {
    const { text } = opened.file;
    const hasDirectives =
      mayHaveCommentDirective(text) || ("problem" in this.registry.parse(opened, place) && mayHaveHashDirective(text));
    return hasDirectives ? { ...place, directives: this.#settings.directives ? "followed" : "noted" } : place;
  }

  #addIncludeFolders({ script, file }: Inclusion, list: string): void {
    const folders = list.split(";").map((path) => resolvePath(folderOf(file.path), path.trim().replaceAll("\\", "/")));
    this.#includeFolders.set(script, [...folders, ...(this.#includeFolders.get(script) ?? [])]);
  }

  #follow(parent: Inclusion, statement: IncludeStatement, { file, realPath }: Located): void {
    const written = statement.source.value;
    const added = statement.isDirective ? this.#includeFolders.get(parent.script) : undefined;
    const folders = [folderOf(file.path), ...(added ?? [])];
    if (added || !this.#found.has(statement)) {
      // A file that is reached through a link may have its neighbours where it really is.
      this.#found.set(
        statement,
        this.resolver.find(written, folders) ?? this.resolver.find(written, [folderOf(realPath)]),
      );
    }
    const report: Report = (problem) => this.#diagnostics.report(parent, statement.source, problem);
    const includedAt = { origin: parent, range: statement as Range };
    const position = { script: parent.script, place: statement.place, includedAt };
    const child = this.include(written, folders, position, report, this.#found.get(statement));
    if (child) parent.children.set(statement, child);
  }

  #notFound(written: string, folders: string[]): Problem {
    const searched = this.resolver.searchPath(folders);
    return {
      code: "file-not-found",
      details: [written],
      suggestion: this.resolver.suggest(written, searched),
      notes: [`searched ${searched.map((path) => `'${this.registry.nameOf(path)}'`).join(", ")} and node_modules`],
    };
  }

  /** The module stands where the entry script is, so `./x.mjs` beside an included file needs a new path. */
  #moveSpecifiers(tree: ParsedFile, folder: string): Map<Literal, string> {
    const moved = new Map<Literal, string>();
    for (const specifier of tree.specifiers) {
      const home = folderOf(this.#settings.entry);
      if (folder === home || !/^\.\.?\//.test(specifier.value)) continue;
      const [path] = specifier.value.split(/[?#]/, 1);
      const target = resolvePath(folder, path);
      if (!this.resolver.kindOf(target)) continue;
      // It takes the shortest way, so that two files which import one module spell it alike.
      const way = relativePath(home, target).replace(/[%#?]/g, encodeURIComponent);
      moved.set(specifier, `${/^\.\.(\/|$)/.test(way) ? "" : "./"}${way}${specifier.value.slice(path.length)}`);
    }
    return moved;
  }
}
