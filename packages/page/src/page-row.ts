import type { Job } from "@gtkds/compiler";
import { type Diagnostics, decodeBytes, encodingNamed, type Host, markedEncoding } from "@gtkds/core-parser";
import { decodeScript } from "./encoding.ts";
import { attributeOf } from "./markup.ts";
import type { Page, ScriptTag } from "./model.ts";
import { readWithinRoot } from "./read-page.ts";
import { inRunningOrder } from "./script-tags.ts";

/** The encoding that a tag or its page names for the tag's file. */
export function encodingFor(tag: ScriptTag, page: Page): string | undefined {
  return encodingNamed(attributeOf(tag, "charset") ?? "") ?? page.scriptEncoding;
}

/** Decodes the page's scripts as a browser does, where a named encoding wins even over valid UTF-8. */
function decodingHost(page: Page): Host {
  const { host } = page;
  const encodings = new Map<string, string | undefined>();
  for (const tag of page.tags) {
    if (tag.path) encodings.set(host.realPath?.(tag.path) ?? tag.path, encodingFor(tag, page));
  }
  return {
    cwd: host.cwd?.bind(host),
    list: host.list?.bind(host),
    realPath: host.realPath?.bind(host),
    stat: host.stat?.bind(host),
    readFile(path) {
      const data = host.readFile(path);
      return typeof data === "object" ? decodeScript(data, encodings.get(path)) : data;
    },
  };
}

/** The job whose row is the page's classic scripts in their running order, and then its handlers if they are wanted. */
export function rowJob(page: Page, job: Job, { handlers }: { handlers: boolean }): Job {
  // A project's configuration may say CommonJS, which no tag runs.
  const lang = job.options.lang === "commonjs" ? "js" : job.options.lang;
  const holders = [...inRunningOrder(page), ...(handlers ? page.handlers : [])];
  return {
    ...job,
    source: undefined,
    scripts: holders.flatMap(({ input }) => input ?? []),
    host: decodingHost(page),
    // Handlers and scripts that are added later look for the program's names on the global object.
    options: { ...job.options, lang, scope: "global" },
  };
}

/** A handler stays as it is written, so one that is broken, as `javascript:void()` is, does what it did before. */
export function forgiveHandlers({ file, handlers }: Page, { list }: Diagnostics): void {
  for (const diagnostic of list) {
    const offset = diagnostic.file === file.name ? file.offsetOf(diagnostic) : -1;
    if (handlers.some(({ range }) => range.start <= offset && offset <= range.end)) diagnostic.severity = "warning";
  }
}

/** Enough of a script's text to search it for ASCII words. It is empty for one that cannot be read. */
export function textOfScript({ path, startTag, range }: ScriptTag, page: Page): string {
  if (!path) return page.file.text.slice(startTag.end, range.end);
  const read = readWithinRoot(page, path);
  if ("problem" in read) return "";
  return typeof read.data === "string" ? read.data : decodeBytes(read.data, markedEncoding(read.data) ?? "utf-8");
}

/** The globals that a page has without its classic scripts: its elements, and what its own modules put on the window. */
export function globalsOf(page: Page): string[] {
  const texts = page.tags.filter(({ kind }) => kind === "module").map((tag) => textOfScript(tag, page));
  const assigned = texts.flatMap((text) => text.match(/(?<=\b(?:window|globalThis|self)\.)[\w$]+(?=\s*=)/g) ?? []);
  return [...page.elementNames.keys(), ...assigned];
}
