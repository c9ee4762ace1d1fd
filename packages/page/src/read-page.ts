import { defaultHost, type Job, toHostPath } from "@gtkds/compiler";
import {
  type Diagnostics,
  decodeBytes,
  encodingNamed,
  folderOf,
  isInside,
  markedEncoding,
  readData,
  relativePath,
  resolvePath,
  SourceFile,
  tryDecode,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import { baseFolder, fileAt, isRemote, pathIn } from "./addresses.ts";
import { metaEncoding } from "./encoding.ts";
import { HandlerReader } from "./handlers.ts";
import { attributeOf, type Element, type Markup, parseMarkup } from "./markup.ts";
import type { Page, PageText } from "./model.ts";
import { scriptTagOf } from "./script-tags.ts";

/** A job whose `path` is a page. */
export interface PageJob extends Job {
  /** The folders that an address with a leading `/` may start from, before the page's own and the root are tried. */
  sites?: string[];
}

/** The elements that the window knows by their `name`, and not only by their `id`. */
const NAMED_ON_WINDOW = /^(?:embed|form|frame|iframe|img|object)$/;
const UNSEEN = /^(?:script|noscript|template|body)$/;

function decodePage(data: Uint8Array | string, path: string, name: string, option?: string): [PageText, Markup] {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  const decodeAs = (encoding: string): SourceFile =>
    new SourceFile(path, name, typeof data === "string" ? data : decodeBytes(bytes, encoding));
  const marked = markedEncoding(bytes);
  const given = option === undefined ? undefined : encodingNamed(option);
  const tried = marked ?? given ?? (tryDecode(bytes, "utf-8") === undefined ? "windows-1252" : "utf-8");
  const first = decodeAs(tried);
  const markup = parseMarkup(first.text);
  const declared = markup.elements
    .map((element) => element.name === "meta" && metaEncoding((attribute) => attributeOf(element, attribute)))
    .find((encoding) => typeof encoding === "string");
  const named = marked ?? (given?.startsWith("utf-16") ? given : (declared ?? given));
  const encoding = named ?? tried;
  const file = encoding === tried ? first : decodeAs(encoding);
  return [
    { file, bytes, encoding: typeof data === "string" ? "utf-8" : encoding, scriptEncoding: named },
    file.text === first.text ? markup : parseMarkup(file.text),
  ];
}

/** Reads a file, unless its real path is outside the root. */
export function readWithinRoot({ host, root }: Pick<Page, "host" | "root">, path: string): ReturnType<typeof readData> {
  const nameOf = (file: string): string => relativePath(host.cwd?.() ?? "/", file);
  const real = (file: string): string => host.realPath?.(file) ?? file;
  if (root === undefined || isInside(real(root), real(path))) return readData(host, path, nameOf(path));
  return { problem: { code: "file-outside-root", details: [nameOf(path), nameOf(root)] } };
}

function describe(
  text: PageText,
  { elements, lastText }: Markup,
  sites: string[],
  reach: Pick<Page, "host" | "root">,
): Page {
  const { file } = text;
  const live = elements.filter(({ inTemplate }) => !inTemplate);
  const baseTag = live.find(({ name, attributes }) => name === "base" && attributes.has("href"));
  const folder = folderOf(file.path);
  const base = baseFolder(baseTag && attributeOf(baseTag, "href"), folder, sites[0]);
  const fileFor = (address: string, { startTag }: Element): string | undefined => {
    const from = baseTag && baseTag.startTag.start < startTag.start ? base : folder;
    if (from === undefined) return undefined;
    const paths = sites.map((site) => fileAt(address, from, site));
    return (new Set(paths).size > 1 && paths.find((path) => "data" in readWithinRoot(reach, path))) || paths[0];
  };
  const reader = new HandlerReader(file, elements);
  const page: Page = {
    ...text,
    ...reach,
    base,
    tags: [],
    handlers: elements.flatMap((element) => reader.handlersOf(element)),
    links: [],
    inlineFrames: [],
    elementNames: new Map(),
    lastContent: lastText,
    lastStyle: -1,
    policies: [],
  };
  for (const element of live) {
    const { name, startTag, attributes, inBody } = element;
    const tag = name === "script" ? scriptTagOf(element, file, (address) => fileFor(address, element)) : undefined;
    if (tag) page.tags.push(tag);
    const address = attributes.get(name === "link" ? "href" : "src");
    if (address && tag?.kind !== "classic" && pathIn(address.value) !== "" && !isRemote(address.value)) {
      const path = fileFor(address.value, element);
      if (path) page.links.push({ element: name, range: address.range, path });
    }
    if (name === "iframe" && attributes.has("srcdoc")) page.inlineFrames.push(startTag);
    for (const known of [attributeOf(element, "id"), NAMED_ON_WINDOW.test(name) && attributeOf(element, "name")]) {
      if (known && !page.elementNames.has(known)) page.elementNames.set(known, startTag.start);
    }
    if (inBody && !UNSEEN.test(name)) page.lastContent = Math.max(page.lastContent, startTag.start);
    if (name === "style" || name === "link") page.lastStyle = startTag.start;
    if (name === "meta" && attributeOf(element, "http-equiv")?.toLowerCase() === "content-security-policy") {
      page.policies.push(attributeOf(element, "content") ?? "");
    }
  }
  return page;
}

/** Reads a page through the job's host, or from its `source`. It reports a page that cannot be read. */
export function readPage(job: PageJob, diagnostics: Diagnostics): Page | undefined {
  const host = job.host ?? defaultHost();
  const cwd = host.cwd?.() ?? "/";
  const path = resolvePath(cwd, toHostPath(job.path));
  const name = relativePath(cwd, path);
  const root = job.options.root && resolvePath(cwd, toHostPath(job.options.root));
  const read = job.source === undefined ? readWithinRoot({ host, root }, path) : { data: job.source };
  if ("problem" in read) {
    diagnostics.list.push(unlocatedDiagnostic(name, read.problem));
    return undefined;
  }
  const [text, markup] = decodePage(read.data, path, name, job.options.encoding);
  const sites = [...(job.sites ?? []), folderOf(path), ...(root ? [root] : [])];
  return describe(text, markup, sites, { host, root });
}
