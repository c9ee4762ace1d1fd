import { defaultHost, type Job, type Options, type Output, toHostPath } from "@gtkds/compiler";
import {
  type Diagnostic,
  folderOf,
  type Host,
  isInside,
  locatedDiagnostic,
  relativePath,
  resolvePath,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import { addressOf, placeInSite } from "../addresses.ts";
import { editPage, escapeAttribute, type PageEdit, retagged, scriptTagText } from "../edit-page.ts";
import { listFolder } from "../folder.ts";
import type { Page } from "../model.ts";
import { type CompiledPage, compilePage, type PageScripts, type PageSettings } from "./compile-page.ts";
import { editsFor, nonceOf } from "./runs.ts";
import { stillNeeded } from "./still-needed.ts";

export interface SiteSettings extends Pick<PageSettings, "format"> {
  /** The folder that holds every page, and the one that it becomes. Both are absolute. */
  site: string;
  output: string;
}

/** A folder that can be served, not yet written. Every path is absolute. */
export interface Site {
  scripts: { path: string; output: Output; options: Options }[];
  pages: { path: string; bytes: Uint8Array }[];
  copies: { path: string; from: string }[];
  /** If one is an error, the three lists above are empty. */
  diagnostics: Diagnostic[];
  /** Every file that is read or copied, where a new file would change a script, and the folders that are copied. */
  files: string[];
  missing: string[];
  folders: string[];
}

class SiteBuilder {
  readonly site: Site = { scripts: [], pages: [], copies: [], diagnostics: [], files: [], missing: [], folders: [] };
  readonly #settings: SiteSettings;
  readonly #host: Host;
  /** The files of the pages' folders, and those that a classic tag needs from elsewhere, by their place in the site. */
  readonly #sources = new Map<string, string>();
  /** In lower case, as some systems ignore case. */
  readonly #taken = new Set<string>();
  /** The number that the last new file of each name got. */
  readonly #counts = new Map<string, number>();
  readonly #compiled = new Set<string>();
  readonly #stillLinked = new Set<string>();

  constructor(settings: SiteSettings, host: Host) {
    this.#settings = settings;
    this.#host = host;
  }

  /** Lists what goes with a page, before any new file is given a name. */
  addFolder({ file }: Page, { root }: Options): void {
    const folder = folderOf(file.path);
    if (this.site.folders.includes(folder)) return;
    const cwd = this.#host.cwd?.() ?? "/";
    const limits = { output: this.#settings.output, root: root && resolvePath(cwd, toHostPath(root)) };
    const { files, folders, outside } = listFolder(this.#host, folder, limits);
    for (const path of files) this.#publish(path, path);
    this.site.folders = this.site.folders.concat(folders);
    for (const name of outside.map((path) => relativePath(cwd, path))) {
      this.site.diagnostics.push(unlocatedDiagnostic(name, { code: "file-not-copied", details: [name] }));
    }
  }

  addPage({ page, runs, classic, sought }: PageScripts, options: Options): void {
    const { path } = page.file;
    const base = page.base ?? folderOf(path);
    const edits: PageEdit[] = [];
    const addScript = (near: string, suffix: string, output: Output): string => {
      const place = this.#freePlace(near.replace(/\.[^./]*$/, "") + suffix, ".js");
      this.site.scripts.push({ path: this.#target(place), output, options });
      return addressOf(place, base);
    };
    for (const run of runs) {
      const src = addScript(path, ".scripts", run.output);
      const nonce = nonceOf(run);
      const loading = this.#settings.format === "iife" ? { src, charset: "utf-8" } : { type: "module", src };
      const text = scriptTagText({ ...loading, defer: run.waits === "defer", async: run.waits === "async", nonce });
      for (const edit of editsFor(run, text, sought)) edits.push(edit);
      for (const tag of run.tags) if (tag.path) this.#compiled.add(tag.path);
    }
    for (const { tag, output } of classic) {
      const source = tag.attributes.get("src");
      if (output)
        edits.push(retagged(tag, addScript(placeInSite(tag.path ?? path, this.#settings.site), ".compiled", output)));
      else if (tag.path && isInside(this.#settings.site, tag.path)) this.#publish(tag.path, tag.path);
      else if (tag.path && source) {
        const place = this.#freePlace(placeInSite(tag.path, this.#settings.site).replace(/\.js$/, ""), ".js");
        this.#publish(place, tag.path);
        const query = /[?#].*/s.exec(source.value)?.[0] ?? "";
        edits.push({ range: source.range, text: `src="${escapeAttribute(addressOf(place, base) + query)}"` });
      }
      if (tag.path) (output ? this.#compiled : this.#stillLinked).add(tag.path);
    }
    this.site.pages.push({ path: this.#target(path), bytes: editPage(page, edits) });
  }

  /** Copies the rest. A script that is now part of a module is left out, unless something may still load it. */
  finish(all: PageScripts[]): void {
    for (const { page } of all) {
      this.#sources.delete(page.file.path);
      for (const { path } of page.links) this.#stillLinked.add(path);
    }
    const compiled = [...this.#compiled].filter((path) => this.#sources.has(path) && !this.#stillLinked.has(path));
    const texts = all.flatMap((scripts) => scripts.texts);
    const others = [...this.#sources.values()].filter((path) => !this.#compiled.has(path));
    const needed = new Set(stillNeeded(compiled, texts, others, this.#host));
    this.site.files = this.site.files.concat([...this.#sources.values()]);
    for (const path of compiled) if (!needed.has(path)) this.#sources.delete(path);
    this.site.copies = [...this.#sources].map(([place, from]) => ({ path: this.#target(place), from }));

    const pages = new Set(all.map(({ page }) => page.file.path));
    for (const { page } of all) {
      for (const { path, range } of page.links) {
        if (this.#sources.has(path) || pages.has(path) || this.#host.realPath?.(path) === undefined) continue;
        if (this.site.folders.includes(path)) continue;
        const details = [relativePath(this.#host.cwd?.() ?? "/", path)];
        this.site.diagnostics.push(locatedDiagnostic(page, range, { code: "file-not-copied", details }));
      }
    }
  }

  #publish(place: string, source: string): void {
    this.#sources.set(place, source);
    this.#taken.add(place.toLowerCase());
  }

  #freePlace(stem: string, extension: string): string {
    const isTaken = (path: string): boolean => [path, `${path}.map`].some((one) => this.#taken.has(one.toLowerCase()));
    let count = this.#counts.get(stem) ?? 1;
    const named = (): string => `${stem}${count === 1 ? "" : `-${count}`}${extension}`;
    while (isTaken(named())) count++;
    this.#counts.set(stem, count);
    this.#taken.add(named().toLowerCase());
    return named();
  }

  #target(place: string): string {
    return resolvePath(this.#settings.output, `./${relativePath(this.#settings.site, place)}`);
  }
}

/** Builds pages into a folder that can be served. Each job's `path` is absolute. */
export function buildSite(jobs: Job[], settings: SiteSettings): Site {
  const builder = new SiteBuilder(settings, jobs[0].host ?? defaultHost());
  const { site } = builder;
  const compiled: CompiledPage[] = jobs.map((job) => compilePage({ ...job, sites: [settings.site] }, settings));
  site.diagnostics = compiled.flatMap(({ diagnostics }) => diagnostics);
  site.files = compiled.flatMap(({ files }) => files);
  site.missing = compiled.flatMap(({ missing }) => missing);
  const built = compiled.flatMap(({ scripts, options }) => (scripts ? { scripts, options } : []));
  if (built.length < compiled.length) return site;
  for (const { scripts, options } of built) builder.addFolder(scripts.page, options);
  for (const { scripts, options } of built) builder.addPage(scripts, options);
  builder.finish(built.map(({ scripts }) => scripts));
  return site;
}
