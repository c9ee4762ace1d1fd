import type { Diagnostics, Origin, Problem } from "../diagnostic.ts";
import type { FileRegistry, OpenFile } from "../file-registry.ts";
import { folderOf, resolvePath } from "../paths.ts";
import type { Resolver } from "../resolver.ts";
import { type HeaderDirective, headerDirectives } from "./sprockets-header.ts";
import { isRelative, needsTransform, type SprocketsPaths } from "./sprockets-paths.ts";

/** A file of a bundle, with the first directive that asked for it. */
export interface Asset extends Origin {
  opened: OpenFile;
}

interface Edges {
  required: Asset[];
  stubbed: Asset[];
}

/** The least and the most words that each directive takes. */
const WORD_COUNTS: Record<HeaderDirective["name"], [number, number, string]> = {
  require: [1, 1, "takes one path"],
  stub: [1, 1, "takes one path"],
  require_self: [0, 0, "takes no path"],
  require_tree: [0, 1, "takes one folder"],
  require_directory: [0, 1, "takes one folder"],
};

/** Works out which files a manifest stands for, and their order. */
export class Manifest {
  readonly #paths: SprocketsPaths;
  readonly #registry: FileRegistry;
  readonly #resolver: Resolver;
  readonly #diagnostics: Diagnostics;
  /** By real path, so a file is in the bundle once however it is named. */
  readonly #assets = new Map<string, Asset>();
  readonly #edges = new Map<Asset, Edges>();

  constructor(paths: SprocketsPaths, registry: FileRegistry, resolver: Resolver, diagnostics: Diagnostics) {
    this.#paths = paths;
    this.#registry = registry;
    this.#resolver = resolver;
    this.#diagnostics = diagnostics;
  }

  /** Only the manifest's own `stub`s count. Each takes out a file and all that it requires. */
  filesOf(opened: OpenFile, includedAt: Origin["includedAt"]): Asset[] {
    const manifest = this.#assetFor(opened, includedAt);
    const required = this.#closureOf([manifest]);
    const stubbed = this.#closureOf(this.#edgesOf(manifest).stubbed);
    const kept = [...required].filter((asset) => !stubbed.has(asset));
    const stub = kept.length === 0 && headerDirectives(manifest.file.text).find(({ name }) => name === "stub");
    if (stub)
      this.#diagnostics.report(manifest, stub, invalid(manifest, stub, "leaves nothing, not even the manifest"));
    return kept;
  }

  /**
   * A file takes its place when it is met for the second time. That is after all that it requires, unless it is among
   * those itself: by `require_self`, or by a cycle, which is no error.
   */
  #closureOf(starts: Asset[]): Set<Asset> {
    const placed = new Set<Asset>();
    const met = new Set<Asset>();
    const pending = starts.toReversed();
    for (let asset = pending.pop(); asset; asset = pending.pop()) {
      if (met.has(asset)) placed.add(asset);
      else {
        met.add(asset);
        for (const next of [asset, ...this.#edgesOf(asset).required.toReversed()]) pending.push(next);
      }
    }
    return placed;
  }

  #assetFor(opened: OpenFile, includedAt: Origin["includedAt"]): Asset {
    const asset = this.#assets.get(opened.realPath) ?? { opened, file: opened.file, includedAt };
    this.#assets.set(opened.realPath, asset);
    return asset;
  }

  #edgesOf(asset: Asset): Edges {
    const known = this.#edges.get(asset);
    if (known) return known;
    const required = new Set<Asset>();
    const stubbed: Asset[] = [];
    for (const directive of headerDirectives(asset.file.text)) {
      const report = (problem: Problem): void => this.#diagnostics.report(asset, directive, problem);
      const paths = this.#pathsOf(asset, directive, required.has(asset));
      if (!Array.isArray(paths)) report(paths);
      for (const path of Array.isArray(paths) ? paths : []) {
        const opened = needsTransform(path) ? this.#untransformed(asset, directive, path) : this.#registry.open(path);
        if ("code" in opened) report(opened);
        else if (directive.name === "stub") stubbed.push(this.#assetFor(opened, { origin: asset, range: directive }));
        else required.add(this.#assetFor(opened, { origin: asset, range: directive }));
      }
    }
    const edges = { required: [...required], stubbed };
    this.#edges.set(asset, edges);
    return edges;
  }

  #untransformed(asset: Asset, directive: HeaderDirective, path: string): Problem {
    return invalid(
      asset,
      directive,
      `takes '${this.#registry.nameOf(path)}', which must be made into plain JavaScript first`,
    );
  }

  #pathsOf(asset: Asset, directive: HeaderDirective, hasSelf: boolean): string[] | Problem {
    const { name, words } = directive;
    const { path } = asset.file;
    const [least, most, rule] = WORD_COUNTS[name];
    if (!words) return invalid(asset, directive, "has a quote that is not closed");
    if (words.length < least || words.length > most) return invalid(asset, directive, rule);
    if (name === "require_self") return hasSelf ? invalid(asset, directive, "may stand only once in a file") : [path];
    const [written = "."] = words;
    if (name === "require" || name === "stub") {
      if (written.startsWith("/")) return invalid(asset, directive, "cannot take an absolute path");
      const found = this.#paths.find(written, folderOf(path));
      return found ? [found] : this.#notFound(written, folderOf(path));
    }
    if (!isRelative(written)) return invalid(asset, directive, "needs a path that starts with './' or '../'");
    const folder = resolvePath(folderOf(path), written);
    this.#resolver.folders.add(folder);
    if (!this.#paths.isFolder(folder)) return invalid(asset, directive, "names no folder");
    return this.#paths.scriptsIn(folder, name === "require_tree").filter((other) => other !== path);
  }

  #notFound(written: string, folder: string): Problem {
    const searched = isRelative(written) ? [folder] : this.#paths.loadPaths;
    const names = searched.map((path) => `'${this.#registry.nameOf(path)}'`).join(", ");
    return {
      code: "file-not-found",
      details: [written],
      suggestion: this.#resolver.suggest(written, searched),
      notes: [isRelative(written) ? `searched ${names}` : `searched ${names} and node_modules; add a folder with -L`],
    };
  }
}

function invalid({ file }: Asset, { start, end }: HeaderDirective, why: string): Problem {
  return { code: "directive-invalid", details: [file.text.slice(start, end), why] };
}
