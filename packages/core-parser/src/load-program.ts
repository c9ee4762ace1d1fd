import type { Place, Range } from "./ast.ts";
import { type Diagnostics, type Origin, unlocatedDiagnostic } from "./diagnostic.ts";
import { type ImportCall, importCallsIn, importedPath } from "./directives/import-scripts.ts";
import { Manifest } from "./directives/sprockets.ts";
import { headerDirectives } from "./directives/sprockets-header.ts";
import { SprocketsPaths } from "./directives/sprockets-paths.ts";
import type { OpenFile } from "./file-registry.ts";
import { Includer, type IncludeSettings, type Report } from "./includer.ts";
import { parseStretch } from "./parse-stretch.ts";
import { FUNCTION_BODY, TOP_LEVEL } from "./parser/parse-file.ts";
import { folderOf, resolvePath } from "./paths.ts";
import type { FileInput, Inclusion, Program, Script, ScriptInput } from "./program.ts";

export interface LoadSettings extends IncludeSettings {
  /** The entry script's content, if it is not to be read. */
  source?: Uint8Array | string;
  /** The row, if the program is not just the entry script. */
  scripts?: ScriptInput[];
  /** Makes a script's path absolute. */
  absolute(path: string): string;
  prefix: string[];
  /** A script is the body of a function, so it may `return`. */
  commonJs?: boolean;
}

const NEEDS_FLAG = "that needs --directives";

/** Finds a program's scripts, and the files that each of them is. */
class Loader {
  readonly #settings: LoadSettings;
  readonly #diagnostics: Diagnostics;
  readonly #includer: Includer;
  readonly #scripts: Script[] = [];
  /** The files whose Sprockets directives have been followed. */
  readonly #assets = new Set<Inclusion>();
  /** The worker and the scripts that it is importing, outermost first. */
  readonly #importers: OpenFile[] = [];

  constructor(settings: LoadSettings, diagnostics: Diagnostics) {
    this.#settings = settings;
    this.#diagnostics = diagnostics;
    this.#includer = new Includer(settings, diagnostics);
  }

  load(): Program {
    const { entry, source, scripts, prefix } = this.#settings;
    if (scripts) {
      // In a row each prefix file is a script, as the row's first one may be left as it is.
      for (const path of prefix) this.#addScript({ input: { path } }, (script) => this.#addPrefix(script, path));
      for (const input of scripts) this.#addScript({ input }, (script) => this.#addInput(script));
    } else {
      this.#addScript({ input: { path: entry, source } }, (script) => {
        for (const path of prefix) this.#addPrefix(script, path);
        return this.#addInput(script);
      });
    }
    const { inclusions, registry, resolver, isPastLimit } = this.#includer;
    const loaded = isPastLimit ? [] : this.#scripts;
    return {
      scripts: loaded,
      roots: loaded.flatMap(({ roots }) => roots),
      inclusions,
      files: registry.paths,
      missing: [...resolver.missing],
      folders: [...resolver.folders],
    };
  }

  /** `fill` gives the script its roots, and returns its own file if it has one. */
  #addScript(
    fields: Omit<Script, "index" | "roots">,
    fill: (script: Script) => OpenFile | undefined,
  ): Script | undefined {
    const { inclusions, isPastLimit } = this.#includer;
    if (isPastLimit) return undefined;
    const script: Script = { ...fields, index: this.#scripts.length, roots: [] };
    const first = inclusions.length;
    const opened = fill(script);
    if (script.roots.length === 0) return undefined;
    this.#scripts.push(script);
    if (opened) this.#importers.push(opened);
    for (const inclusion of inclusions.slice(first)) this.#seeToDirectives(inclusion);
    if (opened) this.#importers.pop();
    return script;
  }

  #reportAbout(path: string): Report {
    const name = this.#includer.registry.nameOf(path);
    return (problem) => this.#diagnostics.list.push(unlocatedDiagnostic(name, problem));
  }

  #addPrefix(script: Script, written: string): undefined {
    const { cwd, entry } = this.#settings;
    const root = this.#includer.include(written, [cwd], { script, place: TOP_LEVEL }, this.#reportAbout(entry));
    if (root) script.roots.push(root);
  }

  #addInput(script: Script): OpenFile | undefined {
    const { input } = script;
    this.#includer.startScript("file" in input ? input.file.path : this.#settings.absolute(input.path));
    if (!("file" in input)) {
      const opened = this.#open(input);
      if (opened) this.#addFile(script, opened);
      return opened;
    }
    const { file } = input;
    const result = parseStretch(input, TOP_LEVEL, this.#settings.dialect);
    const root = this.#includer.adopt({ file, realPath: file.path }, result, { script, place: TOP_LEVEL });
    if (root) script.roots.push(root);
    return undefined;
  }

  #open({ path: given, source, namedAt }: ScriptInput & FileInput): OpenFile | undefined {
    const { registry, resolver } = this.#includer;
    const path = this.#settings.absolute(given);
    const opened = registry.open(path, source);
    if (!("code" in opened)) return opened;
    let problem = opened;
    if (opened.code === "file-not-found") {
      resolver.missing.add(path);
      problem = {
        ...opened,
        suggestion: resolver.suggest(registry.nameOf(path), resolver.searchPath([this.#settings.cwd])),
      };
    }
    if (namedAt) this.#diagnostics.report(namedAt, namedAt.range, problem);
    else this.#reportAbout(path)(problem);
    return undefined;
  }

  /** Sprockets joins a manifest's files into one text, so the first of them that has code decides whether all are strict. */
  #addFile(script: Script, opened: OpenFile, includedAt?: Origin["includedAt"]): void {
    const includer = this.#includer;
    const { registry, resolver } = includer;
    const { directives, commonJs } = this.#settings;
    const isManifest = directives && headerDirectives(opened.file.text).length > 0;
    const paths = isManifest && new SprocketsPaths(opened.file.path, this.#settings, resolver);
    const assets = paths
      ? new Manifest(paths, registry, resolver, this.#diagnostics).filesOf(opened, includedAt)
      : [{ opened, includedAt }];
    const start = commonJs ? FUNCTION_BODY : TOP_LEVEL;
    let strict: boolean | undefined;
    for (const asset of assets) {
      const obstacle = isManifest && asset.includedAt && includer.obstacleTo(asset.opened, []);
      if (obstacle && asset.includedAt) {
        this.#diagnostics.report(asset.includedAt.origin, asset.includedAt.range, obstacle);
        return;
      }
      const place: Place = strict === undefined ? start : { ...start, strict, isContinuation: true };
      const root = includer.expand(asset.opened, { script, place, includedAt: asset.includedAt });
      if (!root) continue;
      if (root.tree.body.length > 0) strict ??= root.tree.strict;
      script.roots.push(root);
      if (isManifest) this.#assets.add(root);
    }
  }

  #ignore(inclusion: Inclusion, range: Range, why: string): void {
    const [line] = inclusion.file.text.slice(range.start, range.end).split("\n", 1);
    this.#diagnostics.report(inclusion, range, { code: "directive-ignored", details: [line.trim().slice(0, 80), why] });
  }

  /** Follows a file's `importScripts`, and warns of each directive that is not followed. */
  #seeToDirectives(inclusion: Inclusion): void {
    const { file, tree, script } = inclusion;
    const { directives } = this.#settings;
    if ("file" in script.input && script.input.file === file) return;
    if (!this.#assets.has(inclusion)) {
      const why = directives ? "this file is included, and no manifest requires it" : NEEDS_FLAG;
      for (const directive of headerDirectives(file.text)) this.#ignore(inclusion, directive, why);
    }
    if (!directives) for (const directive of tree.directives ?? []) this.#ignore(inclusion, directive, NEEDS_FLAG);
    for (const found of importCallsIn(inclusion)) {
      const paths = found.call.arguments.map(importedPath);
      const isPlain = found.statement !== undefined && !paths.includes(undefined);
      if (directives && isPlain && !this.#settings.commonJs) this.#followImports(inclusion, found, paths as string[]);
      else if (directives)
        this.#ignore(inclusion, found.call, "only a statement at top level with literal, local paths is");
      else if (isPlain) this.#ignore(inclusion, found.call, NEEDS_FLAG);
    }
  }

  /** Every address is the worker's own, even in a script that it imports. One that starts with `/` counts from the root. */
  #followImports(inclusion: Inclusion, { call, statement, isConditional }: ImportCall, paths: string[]): void {
    const { script: importer, file } = inclusion;
    const home = folderOf((this.#importers[0]?.file ?? file).path);
    const scripts = paths.flatMap((written, index) => {
      const range = call.arguments[index];
      const path = resolvePath(written.startsWith("/") ? (this.#settings.root ?? home) : home, `./${written}`);
      const input = { path, namedAt: { file, range } };
      const opened = this.#includer.isPastLimit ? undefined : this.#open(input);
      const obstacle = opened && this.#includer.obstacleTo(opened, this.#importers);
      if (obstacle) this.#diagnostics.report(inclusion, range, obstacle);
      if (!opened || obstacle) return [];
      const fields = { input, importedBy: importer, mayBeSkipped: isConditional || importer.mayBeSkipped };
      const fill = (script: Script): OpenFile => {
        this.#addFile(script, opened, { origin: inclusion, range });
        return opened;
      };
      return this.#addScript(fields, fill) ?? [];
    });
    inclusion.imports ??= new Map();
    if (statement) inclusion.imports.set(statement, scripts);
  }
}

export function loadProgram(settings: LoadSettings, diagnostics: Diagnostics): Program {
  return new Loader(settings, diagnostics).load();
}
