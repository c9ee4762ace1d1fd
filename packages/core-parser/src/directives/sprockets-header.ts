import type { Range } from "../ast.ts";

/** A line such as `//= require jquery`. Its range starts at the name. */
export interface HeaderDirective extends Range {
  name: "require" | "require_self" | "require_tree" | "require_directory" | "stub";
  /** Missing if a quote is not closed. */
  words?: string[];
}

const SPACE = /\s*/y;
/** `depend_on` and `link` are left out, as they add nothing to a bundle. */
const DIRECTIVE = /^(\W*=\s*)((require(?:_self|_tree|_directory)?|stub)(?=\s|$|\*\/$)(.*?))(?:\*\/)?$/;
const WORD = /(?:[^\s\\'"]|'[^']*'|"(?:[^"\\]|\\.)*"|\\.?)+/g;
const LONGEST_LINE = 5000;

/** The header is the comments before the first code. */
function headerEnd(text: string): number {
  for (let end = 0; ; ) {
    SPACE.lastIndex = end;
    SPACE.test(text);
    const start = SPACE.lastIndex;
    const closer = text.startsWith("//", start) ? "\n" : text.startsWith("/*", start) ? "*/" : undefined;
    if (!closer) return end;
    const close = text.indexOf(closer, start + 2);
    if (close < 0) return closer === "\n" ? text.length : end;
    end = close + closer.length;
  }
}

/** Splits and unquotes as a shell does. */
function shellWords(text: string): string[] | undefined {
  if (text.replace(WORD, "").trim() !== "") return undefined;
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? double?.replace(/\\([$`"\\])/g, "$1") ?? escaped ?? "";
  return (text.match(WORD) ?? []).map((word) => word.replace(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/g, unquote));
}

/** The directives that Sprockets finds in a file. */
export function headerDirectives(text: string): HeaderDirective[] {
  const header = text.slice(0, headerEnd(text));
  const directives: HeaderDirective[] = [];
  if (!/require|stub/.test(header)) return directives;
  let offset = 0;
  for (const line of header.split("\n")) {
    // The pattern's time grows with the square of a line's length.
    const found = line.length <= LONGEST_LINE && DIRECTIVE.exec(line);
    if (found) {
      const [, opener, whole, name, rest] = found;
      const start = offset + opener.length;
      const end = start + whole.trimEnd().length;
      directives.push({ start, end, name: name as HeaderDirective["name"], words: shellWords(rest) });
    }
    offset += line.length + 1;
  }
  return directives;
}
