import { readdirSync } from "node:fs";
import { defaultHost, readConfig, stampOf } from "@gtkds/compiler";
import { folderOf, isInside, nameOf, readSource } from "@gtkds/core-parser";
import type { Files } from "./files.ts";

const SOURCE = /\.(?:ds|[cm]?[jt]s|[jt]sx|jsxinc|html?|vue|svelte|php|erb|[aj]spx?|cshtml|twig|hbs|ejs|njk|jinja2?)$/i;
const MAY_LEAD_A_PROGRAM = /\.(?:ds|js|jsx|jsxinc|html?)$/i;
/** A home folder that is opened as a workspace must not stall the editor. */
const MOST_ENTRIES = 200_000;
/** Stands for any file, as after `require_tree`. */
const ANY = "*";

const INCLUDE = /\binclude\b[^\n"']{0,200}(["'])(.*?)\1/g;
const BARE_INCLUDE = /[#@]include[ \t]+([^\s"';]+)/g;
const SRC = /\bsrc\s*=\s*(?:(["'])(.*?)\1|([^\s>]+))/gi;
const IMPORT_SCRIPTS = /\bimportScripts\s*\(([^)]*)/g;
const DIRECTIVE = /(?:\/\/|\*)\s*=\s*require(_\w+)?\s+["']?([^\s"']+)/g;

/** A file's name in the loosest form that could still find it: with no folder, extension, query or letter case. */
function stemOf(path: string): string {
  const name = nameOf(path.replaceAll("\\", "/").trim());
  return name
    .normalize()
    .toLowerCase()
    .replace(/(?:\.[dj]s)+$/, "");
}

function stemOfAddress(address: string): string {
  const path = address.replace(/[?#].*/, "");
  try {
    return stemOf(decodeURIComponent(path));
  } catch {
    return stemOf(path);
  }
}

function stemsIn(text: string): string[] {
  const quoted = (list: string): string[] => [...list.matchAll(/["'](.*?)["']/g)].map((match) => match[1]);
  return [
    ...[...text.matchAll(INCLUDE)].map((match) => stemOf(match[2])),
    ...[...text.matchAll(BARE_INCLUDE)].map((match) => stemOf(match[1])),
    ...(/<script/i.test(text) ? [...text.matchAll(SRC)].map((match) => stemOfAddress(match[2] ?? match[3])) : []),
    ...[...text.matchAll(IMPORT_SCRIPTS)].flatMap((match) => quoted(match[1]).map(stemOfAddress)),
    ...[...text.matchAll(DIRECTIVE)].map(([, kind, path]) => (kind ? ANY : stemOf(path))),
  ];
}

/**
 * Guesses from the workspace's text which files may include or load which. It names too many rather than too few, and
 * the compiler then decides. Without it, opening one file would mean parsing them all.
 */
export class Links {
  /** Every file of code in the workspace. */
  sources: string[] = [];
  readonly #files: Files;
  readonly #disk = defaultHost();
  readonly #saved = new Map<string, { stamp: ReturnType<typeof stampOf>; stems: Set<string> }>();
  readonly #open = new Map<string, Set<string>>();
  /** The stems of the files that a configuration puts before each script, by the scripts' folder. */
  readonly #prefixes = new Map<string, string[]>();
  /** The files that name any other, so that a search passes over the rest. */
  #naming: [string, Set<string>][] | undefined;

  constructor(files: Files) {
    this.#files = files;
  }

  /** `text` is missing for a file that was closed. */
  setOpenText(path: string, text: string | undefined): void {
    if (text === undefined) this.#open.delete(path);
    else this.#open.set(path, new Set(stemsIn(text)));
    this.#naming = undefined;
  }

  /** Reads what has changed in the workspace's folders, and beside each open file that is in none of them. */
  scan(folders: string[]): void {
    const open = [...this.#open.keys()];
    const loose = open.filter((path) => !folders.some((folder) => isInside(folder, path))).map(folderOf);
    const found = new Set([...listSources(folders, true), ...listSources(loose, false), ...open]);
    this.sources = [...found];
    for (const path of this.#saved.keys()) if (!found.has(path)) this.#saved.delete(path);
    this.#prefixes.clear();
    for (const path of this.sources.filter((source) => MAY_LEAD_A_PROGRAM.test(source))) {
      const stamp = stampOf(path);
      if (stamp !== this.#saved.get(path)?.stamp)
        this.#saved.set(path, { stamp, stems: new Set(stemsIn(this.textOf(path))) });
    }
    this.#naming = undefined;
  }

  /** The text of any source, which is not kept. */
  textOf(path: string): string {
    const read = readSource(this.#disk, path, path, undefined);
    return this.#files.openText(path) ?? ("content" in read ? read.content : "");
  }

  /** The files that may lead to this one, directly or through others, with the farthest first and itself last. */
  leadingTo(target: string): string[] {
    this.#naming ??= [...new Set([...this.#saved.keys(), ...this.#open.keys()])].flatMap((path) => {
      const own = this.#open.get(path) ?? this.#saved.get(path)?.stems ?? new Set<string>();
      const prefix = path.endsWith(".ds") ? this.#prefixOf(path) : [];
      const stems = prefix.length > 0 ? new Set([...own, ...prefix]) : own;
      return stems.size > 0 ? [[path, stems] as [string, Set<string>]] : [];
    });
    const found = new Set([target]);
    const asked = new Set<string>();
    for (const path of found) {
      const stem = stemOf(path);
      if (asked.has(stem)) continue;
      asked.add(stem);
      for (const [other, stems] of this.#naming) if (stems.has(stem) || stems.has(ANY)) found.add(other);
    }
    return [...found].reverse();
  }

  #prefixOf(path: string): string[] {
    const folder = path.slice(0, path.lastIndexOf("/"));
    const stems =
      this.#prefixes.get(folder) ?? (readConfig(path, undefined, this.#files.host()).options.prefix ?? []).map(stemOf);
    this.#prefixes.set(folder, stems);
    return stems;
  }
}

/** Leaves out `node_modules`, hidden folders, and links to folders, which could form a loop. */
function listSources(tops: string[], isDeep: boolean): string[] {
  const sources: string[] = [];
  const folders = new Set(tops);
  let count = 0;
  for (const folder of folders) {
    if (count > MOST_ENTRIES) break;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = `${folder.replace(/\/$/, "")}/${entry.name}`;
        count++;
        if (!entry.isDirectory()) {
          if (SOURCE.test(entry.name)) sources.push(path);
        } else if (isDeep && entry.name !== "node_modules" && !entry.name.startsWith(".")) folders.add(path);
      }
    } catch {
      // A folder that cannot be listed has nothing to offer.
    }
  }
  return sources;
}
