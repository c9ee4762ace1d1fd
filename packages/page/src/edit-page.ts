import type { ast } from "@gtkds/core-parser";
import type { PageText, ScriptTag } from "./model.ts";

/** Each end of the range must touch a mark of HTML's syntax: `<`, `>`, `=`, a quote or white space. */
export interface PageEdit {
  range: ast.Range;
  text: string;
}

const [LINE_FEED, CARRIAGE_RETURN, ESCAPE] = [0x0a, 0x0d, 0x1b];

/** No encoding uses these values inside a longer character, so the nth mark of the text is the nth of the bytes. */
const MARKS = new Set(Array.from("<>=\"' \t\n\r", (mark) => mark.charCodeAt(0)));

/** Text for the inside of a quoted attribute, in ASCII. */
export function escapeAttribute(value: string): string {
  return value.replace(/[^ -~]|["&'<>]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** A tag that loads a script. An attribute whose value is `true` stands alone, and one with no value is left out. */
export function scriptTagText(attributes: Record<string, string | boolean | undefined>): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    typeof value === "string" ? ` ${name}="${escapeAttribute(value)}"` : value ? ` ${name}` : "",
  );
  return `<script${written.join("")}></script>`;
}

/** Points a tag that stays classic at its compiled script, and keeps the attributes that still hold. */
export function retagged(
  { attributes, path, range }: ScriptTag,
  src: string,
  added: Record<string, boolean> = {},
): PageEdit {
  const kept = Object.fromEntries([...attributes].map(([name, { value }]) => [name, value || true]));
  // These two mean nothing on an inline script, and would on one that has an address.
  const timing = path ? {} : { defer: false, async: false };
  return { range, text: scriptTagText({ ...kept, ...timing, src, charset: "utf-8", integrity: false, ...added }) };
}

function encode(text: string, encoding: string): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  if (!encoding.startsWith("utf-16")) {
    // A character reference is right in an attribute and in text, though not inside a script.
    return new TextEncoder().encode(text.replace(/[^\0-\x7f]/gu, escapeAttribute));
  }
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

/** Where each mark starts and ends in the bytes. CR LF is one mark, as it is one character of the text. */
function* marksIn({ bytes, encoding }: PageText): Generator<ast.Range, undefined> {
  const width = encoding.startsWith("utf-16") ? 2 : 1;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const unitAt = (at: number): number =>
    at + width > bytes.length ? -1 : width === 1 ? bytes[at] : view.getUint16(at, encoding === "utf-16le");
  // ISO-2022-JP is the exception: between two escapes, it spells Japanese with the values of ASCII.
  let isShifted = false;
  for (let at = 0; at < bytes.length; at += width) {
    const unit = unitAt(at);
    if (unit === ESCAPE && encoding === "iso-2022-jp") isShifted = !/^\([BJ]/.test(ascii(bytes, at + 1, at + 3));
    if (isShifted || !MARKS.has(unit)) continue;
    const start = at;
    if (unit === CARRIAGE_RETURN && unitAt(at + width) === LINE_FEED) at += width;
    yield { start, end: at + width };
  }
}

function ascii(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

/** Gives the place in the bytes of each offset in the text. It must be asked in rising order. */
function byteFinder(page: PageText): (offset: number) => number {
  const { text } = page.file;
  const marks = marksIn(page);
  let passed = 0;
  let previous: ast.Range | undefined;
  let next = marks.next().value;
  return (offset) => {
    for (; passed < offset; passed++) {
      if (MARKS.has(text.charCodeAt(passed))) [previous, next] = [next, marks.next().value];
    }
    if (previous && MARKS.has(text.charCodeAt(offset - 1))) return previous.end;
    if (next && MARKS.has(text.charCodeAt(offset))) return next.start;
    if (offset === text.length) return page.bytes.length;
    throw new RangeError(`an edit of a page cannot start or end at offset ${offset}`);
  };
}

/** The page's bytes with these changes, which must not overlap. Every other byte stays as it is. */
export function editPage(page: PageText, edits: PageEdit[]): Uint8Array {
  const { bytes, encoding, file } = page;
  const lineEnd = /\r\n?|\n/.exec(file.content)?.[0] ?? "\n";
  const byteAt = byteFinder(page);
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { range, text } of inOrder(edits)) {
    parts.push(bytes.subarray(copied, byteAt(range.start)), encode(text.replace(/\r?\n/g, lineEnd), encoding));
    copied = byteAt(range.end);
  }
  parts.push(bytes.subarray(copied));
  const edited = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let written = 0;
  for (const part of parts) {
    edited.set(part, written);
    written += part.length;
  }
  return edited;
}

/** An insertion goes before a replacement that starts at the same place. */
function inOrder(edits: PageEdit[]): PageEdit[] {
  return edits.toSorted((a, b) => a.range.start - b.range.start || a.range.end - b.range.end);
}
