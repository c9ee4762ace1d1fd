import type { Inclusion, SourceFile } from "@gtkds/core-parser";
import type { FileSyntax } from "../facts/syntax.ts";
import { append } from "../lists.ts";
import { OPEN_END } from "./statement-ends.ts";

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** The most common step from one line's indent to the next's. */
function indentStep(code: string): string | undefined {
  const steps = new Map<string, number>();
  let previous = "";
  for (const [, indent] of code.matchAll(/^([ \t]*)[^\s*]/gm)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : "";
    if (step) steps.set(step, (steps.get(step) ?? 0) + 1);
    previous = indent;
  }
  return [...steps].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** How a file is written, so that new lines can be written the same way. */
export class Style {
  readonly quote: string;
  /** `;`, or nothing. */
  readonly semicolon: string;
  /** The same, for a statement that other code may follow. */
  readonly end: string;
  readonly indent: string;
  /** What stands between `function` and `(`. */
  readonly functionGap: string;

  /** Where the files show no habit, that of `fallback` holds. */
  constructor(files: { inclusion: Inclusion; syntax: FileSyntax }[], fallback?: Style) {
    const code = files.map(({ inclusion: { file, tree } }) => file.text.slice(tree.start, tree.end)).join("\n");
    const quotes = files.flatMap(({ inclusion, syntax }) => syntax.strings.map((s) => inclusion.file.text[s.start]));
    const [single, double] = ["'", '"'].map((mark) => quotes.filter((quote) => quote === mark).length);
    const omitted = files.reduce((sum, { inclusion }) => sum + inclusion.tree.omittedSemicolons.length / 2, 0);
    const choose = <T>(lead: number, ifMore: T, ifFewer: T, ifEven: T): T =>
      lead > 0 ? ifMore : lead < 0 ? ifFewer : ifEven;
    this.quote = choose(single - double, "'", '"', fallback?.quote ?? '"');
    this.semicolon = choose(omitted - count(code, /;[ \t]*(?:$|\/\/|\})/gm), "", ";", fallback?.semicolon ?? ";");
    this.end = this.semicolon || OPEN_END;
    this.indent = indentStep(code) ?? fallback?.indent ?? "  ";
    const tight = count(code, /\bfunction\(/g) - count(code, /\bfunction \(/g);
    this.functionGap = choose(tight, "", " ", fallback?.functionGap ?? " ");
  }

  string(value: string): string {
    const escaped = JSON.stringify(value).slice(1, -1);
    return this.quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }
}

/** Gives each line of `code` the end that it had in the file, and each new line the file's most common one. */
export function withLineEndsOf({ content }: SourceFile, code: string): string {
  if (!content.includes("\r")) return code;
  const endsByLine = new Map<string, string[]>();
  const counts = new Map<string, number>();
  const parts = content.split(/(\r\n?|\n)/);
  for (let i = parts.length - 2; i > 0; i -= 2) {
    append(endsByLine, parts[i - 1], parts[i]);
    counts.set(parts[i], (counts.get(parts[i]) ?? 0) + 1);
  }
  const [[usual]] = [...counts].sort((a, b) => b[1] - a[1]);
  const lines = code.split("\n");
  const last = lines.pop();
  return lines.map((line) => line + (endsByLine.get(line)?.pop() ?? usual)).join("") + last;
}
