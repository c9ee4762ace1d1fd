import { analyseJob } from "@gtkds/compiler";
import { type ast, decodeBytes, type Program, readData, relativePath, SourceFile } from "@gtkds/core-parser";
import { type Analysis, dottedPath, isWrite } from "@gtkds/lower";
import type { Page } from "@gtkds/page";
import { groupBy } from "../lists.ts";
import type { OutsideText, Subject } from "../migration.ts";
import type { Place } from "../output/findings.ts";

const ATTRIBUTE = /\s([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
const TEMPLATE_CODE = /<%.{0,2000}?%>|\{\{.{0,2000}?\}\}|\$\{[^}]{0,2000}\}|<!--\s*ko\s.{0,2000}?-->/gs;
/** Attributes that no library takes for code. */
const PLAIN_ATTRIBUTE =
  /^(?:class|id|style|type|name|for|title|alt|placeholder|value|content|rel|lang|role|target|property|itemprop|media|charset|d|aria-.*|xmlns.*|href|src|action)$/i;
const FROM_ANOTHER_WINDOW = /\b(?:parent|top|opener)\.[\w$]+(?:\s*=(?!=))?/g;
const PAGE = /\.(?:x?html?|php|tpl|hbs|ejs|mustache)$/i;

/** The attributes and the template expressions in some markup. */
function markupIn(file: SourceFile, text: string): OutsideText[] {
  const texts: OutsideText[] = [];
  for (const { 1: name, 2: double, 3: single, 4: bare, index } of text.matchAll(ATTRIBUTE)) {
    const value = double ?? single ?? bare;
    const kind = PLAIN_ATTRIBUTE.test(name) ? "address" : "markup";
    texts.push({
      file,
      offset: index + 1,
      text: ` ${name}="${value}"`,
      kind,
      why: `a library may take this ${name} for code`,
    });
  }
  for (const { 0: code, index } of text.matchAll(TEMPLATE_CODE))
    texts.push({ file, offset: index, text: `=${code}`, kind: "markup", why: "this template names it" });
  return texts;
}

/** The page's text, with spaces for the code that the analysis has seen. */
function withoutCode({ file, tags, handlers }: Page): string {
  const ranges = [
    ...tags.map(({ startTag, range }) => ({ start: startTag.end, end: range.end })),
    ...handlers.map(({ range }) => range),
  ];
  let text = "";
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start))
    if (start >= text.length) text += file.text.slice(text.length, start) + " ".repeat(end - start);
  return text + file.text.slice(text.length);
}

/** What the page and its folder hold besides the program, as far as that may use the program's names. */
export class Surroundings {
  readonly texts: OutsideText[];
  /** Where another page, or a script as it runs, names a script of this page. */
  readonly otherUses: { place: Place; name: string }[] = [];
  readonly #page: Page;

  /** `folder` has the absolute paths of the files beside the page. */
  constructor(page: Page, program: Program, folder: string[]) {
    this.#page = page;
    const markup = withoutCode(page);
    this.texts = markupIn(page.file, markup);
    // A frame's page can stand in its `srcdoc`.
    if (page.inlineFrames.length > 0) this.#addFromAnotherWindow(page.file, markup);
    for (const { kind, path, startTag, range } of page.tags) {
      const file = kind === "module" && path ? this.#read(path) : undefined;
      const why = "this module uses it";
      if (file) this.texts.push({ file, offset: 0, text: file.text, kind: "code", why });
      else if (kind === "module")
        this.texts.push({
          file: page.file,
          offset: startTag.end,
          text: page.file.text.slice(startTag.end, range.end),
          kind: "code",
          why,
        });
    }
    const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
    const named = new Set<string>();
    const noteNames = (file: SourceFile, start: number, end: number, isCode: boolean): void => {
      const pattern = isCode
        ? /(?<=["'`/])[\w.@-]+\.(?:m?js|html?)(?=["'`?#])/g
        : /(?<=\ssrc\s*=\s*["']?[^\s"'>]{0,200}?)(?<![\w.@-])[\w.@-]+\.js(?=["'?#\s>])/gi;
      for (const { 0: name, index } of file.text.slice(start, end).matchAll(pattern)) {
        if (isCode) named.add(name);
        this.otherUses.push({ place: { file, offset: start + index }, name });
      }
    };
    for (const { file, tree } of program.inclusions) noteNames(file, tree.start, tree.end, true);
    const inProgram = new Set([page.file.path, ...program.files]);
    const others = folder.filter((one) => !inProgram.has(one));
    const scripts = groupBy(
      others.filter((path) => /\.m?js$/i.test(path)),
      fileName,
    );
    // The set grows while it is read, as a script that is loaded may load more.
    for (const name of named) {
      for (const file of scripts.get(name)?.flatMap((path) => this.#read(path) ?? []) ?? []) {
        this.#addScript(file);
        noteNames(file, 0, file.text.length, true);
      }
    }
    for (const path of others.filter((one) => PAGE.test(one))) {
      const file = this.#read(path);
      if (!file) continue;
      noteNames(file, 0, file.text.length, false);
      if (named.has(fileName(path))) this.texts.push(...markupIn(file, file.text));
      this.#addFromAnotherWindow(file, file.text);
    }
  }

  #addFromAnotherWindow(file: SourceFile, markup: string): void {
    for (const { 0: text, index } of markup.matchAll(FROM_ANOTHER_WINDOW))
      this.texts.push({ file, offset: index, text, kind: "code", why: "this page reaches it from its own window" });
  }

  /** A script that is added to the page later finds the program's names among the globals. */
  #addScript(file: SourceFile): void {
    const why = "this script, which the program may load as it runs, uses it";
    const job = { path: file.path, source: file.text, options: { lang: "js" as const }, host: this.#page.host };
    const { analysis } = analyseJob(job, { lookups: true });
    if (!analysis) this.texts.push({ file, offset: 0, text: file.text, kind: "code", why });
    const add = ({ start }: ast.Node, text: string): number =>
      this.texts.push({ file, offset: start, text, kind: "code", why });
    for (const { node } of analysis?.declarations ?? []) add(node, `var ${node.name}`);
    for (const { node, use } of analysis?.undeclared ?? []) add(node, node.name + (isWrite(use) ? " = 0" : ""));
    for (const { node, object, use } of analysis?.members ?? [])
      if (object?.node.name === "window") add(node, dottedPath(node) + (isWrite(use) ? " = 0" : ""));
  }

  #read(path: string): SourceFile | undefined {
    const { host } = this.#page;
    const read = readData(host, path, path);
    if ("problem" in read) return undefined;
    const text = typeof read.data === "string" ? read.data : decodeBytes(read.data, "utf-8");
    return new SourceFile(path, relativePath(host.cwd?.() ?? "/", path), text);
  }
}

/** The scripts that the page runs and that cannot be read: tags for other hosts, and those that a script adds. */
export function unseenScripts(
  page: Page,
  { calls }: Analysis,
  isOwn: (inclusion: Program["inclusions"][number]) => boolean,
): NonNullable<Subject["page"]>["unseenScripts"] {
  const tags = page.tags
    .filter(({ kind }) => kind === "remote")
    .map(({ startTag }) => ({ file: page.file, offset: startTag.start }));
  const added = calls.filter(({ node, context: { inclusion } }) => {
    if (node.type !== "CallExpression" || !isOwn(inclusion)) return false;
    const values = node.arguments.map((value) => (value.type === "Literal" ? String(value.value) : ""));
    const isGetScript =
      node.callee.type === "MemberExpression" &&
      node.callee.property.type === "Identifier" &&
      node.callee.property.name === "getScript";
    const method = inclusion.file.text.slice(Math.max(node.callee.start, node.callee.end - 13), node.callee.end);
    return (
      isGetScript ||
      (values.includes("script") && (method === "createElement" || node.callee.type === "FunctionExpression"))
    );
  });
  return [...tags, ...added.map(({ node, context }) => ({ file: context.inclusion.file, offset: node.start }))];
}
