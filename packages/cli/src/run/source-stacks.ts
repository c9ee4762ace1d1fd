import { findSourceMap, SourceMap, type SourceMapPayload } from "node:module";
import { fileURLToPath } from "node:url";
import { printable, SourceFile, sourceName } from "@gtkds/compiler";
import { shownPath } from "../terminal.ts";
import type { Runnable } from "./execute.ts";
import { keepingLastMatch } from "./last-match.ts";
import { withOriginalBuiltIns } from "./original-built-ins.ts";

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

export interface SourceFrame extends SourcePlace {
  name: string;
  /** It is in a compiled module. */
  isMapped: boolean;
}

/** A frame in a module has a URL, and one in CommonJS a path. */
const OUR_URL = new URL(".", import.meta.url).href;
const OUR_PATH = fileURLToPath(OUR_URL);
/** Some of the frames that the engine keeps will be left out. */
const FRAMES_KEPT = 30;
const errorText = Error.prototype.toString;
const { apply } = Reflect;

const asShown = (location: string): string =>
  location.startsWith("file:") ? shownPath(fileURLToPath(location)) : shownPath(location);

export function formatFrames(frames: SourceFrame[]): string {
  const rows = frames.map(({ name, file, line, column }) => {
    const place = `${printable(file)}:${line}:${column}`;
    return `\n    at ${name ? `${printable(name)} (${place})` : place}`;
  });
  return rows.join("");
}

/** What the engine writes before a frame's place: `async Cart.total`, `new Cart`. */
function labelOf(site: NodeJS.CallSite, location: string): string {
  const text = String(site);
  const label = text.slice(0, Math.max(0, text.lastIndexOf(location))).replace(/ ?\(?$/, "");
  return sourceName(label)
    .replace(/^Module\./, "")
    .trim();
}

/** Once made, every `error.stack` of this process is in source terms. */
export class SourceStacks {
  readonly entry: Runnable;
  #entryMap: SourceMap | undefined;
  readonly #frames = new WeakMap<object, SourceFrame[]>();
  readonly #importedMaps = new Set<SourceMap>();

  constructor(entry: Runnable) {
    this.entry = entry;
    Error.stackTraceLimit = FRAMES_KEPT;
    Error.prepareStackTrace = (error, sites) => {
      const frames = keepingLastMatch(() => withOriginalBuiltIns(() => this.#noteFrames(error, sites)));
      // The error's name and message are the script's, and may be getters.
      try {
        return apply(errorText, error, []) + frames;
      } catch {
        return "Error";
      }
    };
  }

  /** Keeps the frames for `framesOf`, and returns them as text. */
  #noteFrames(error: Error, sites: NodeJS.CallSite[]): string {
    const frames: SourceFrame[] = [];
    for (let i = 0; i < sites.length; i++) {
      const frame = this.#frameOf(sites[i]);
      // The operand of `typeof` runs in a function of its own, which the source does not have.
      const isAroundOperand =
        frames.length > 0 &&
        /^(?:_\$+)?quietly$/.test(sites[i - 1]?.getFunctionName() ?? "") &&
        !this.#frameOf(sites[i - 1]);
      if (frame && isAroundOperand) frames[frames.length - 1].name = frame.name;
      else if (frame) frames.push(frame);
    }
    this.#frames.set(error, frames);
    return formatFrames(frames);
  }

  /** Where an error was made. Any other value has no frames. */
  framesOf(thrown: unknown): SourceFrame[] {
    if (Object(thrown) !== thrown) return [];
    // The engine prepares a stack when it is first read. Node 20 does so to describe it, and later ones in its getter.
    Object.getOwnPropertyDescriptor(thrown, "stack")?.get?.call(thrown);
    return this.#frames.get(thrown as object) ?? [];
  }

  /** The text of a compiled file, as it was compiled. */
  fileNamed(name: string): SourceFile | undefined {
    const imported = [...this.#importedMaps].map(({ payload }) => ({
      ...payload,
      sources: payload.sources.map(asShown),
    }));
    for (const { sources, sourcesContent } of [this.entry.map, ...imported]) {
      const content = sourcesContent?.[sources.indexOf(name)];
      if (typeof content === "string") return new SourceFile(name, name, content);
    }
    return undefined;
  }

  #frameOf(site: NodeJS.CallSite): SourceFrame | undefined {
    const location = site.getScriptNameOrSourceURL();
    if (
      !location ||
      site.isEval() ||
      /^(?:node|data):/.test(location) ||
      location.startsWith(OUR_URL) ||
      location.startsWith(OUR_PATH)
    )
      return undefined;
    const name = labelOf(site, location);
    const line = site.getLineNumber() ?? 1;
    const column = site.getColumnNumber() ?? 1;
    const isEntry = location === this.entry.url;
    const map = isEntry ? this.#mapOfEntry() : findSourceMap(location);
    if (!map) return { name, file: asShown(location), line, column, isMapped: false };
    if (!isEntry) this.#importedMaps.add(map);
    const found = map.findEntry(line - 1, column - 1);
    // A line with no entry is the runtime's.
    if (!("generatedLine" in found) || found.generatedLine !== line - 1) return undefined;
    const file = isEntry ? found.originalSource : asShown(found.originalSource);
    return { name, file, line: found.originalLine + 1, column: found.originalColumn + 1, isMapped: true };
  }

  #mapOfEntry(): SourceMap {
    this.#entryMap ??= new SourceMap(this.entry.map as SourceMapPayload);
    return this.#entryMap;
  }
}
