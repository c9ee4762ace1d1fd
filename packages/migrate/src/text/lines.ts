import type { ast } from "@gtkds/core-parser";

/** The start of the line, if only white space stands before the offset there. */
export function blankLineStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? start : undefined;
}

/** The start of the next line, if only white space stands after the offset on this one. */
export function blankLineEnd(text: string, offset: number): number | undefined {
  let end = offset;
  while (text[end] === " " || text[end] === "\t") end++;
  return end === text.length ? end : text[end] === "\n" ? end + 1 : undefined;
}

/** The end of the `//` comment that follows on the same line, or else the offset itself. */
export function endWithComment(text: string, offset: number): number {
  const comment = /[ \t]*\/\/.*/y;
  comment.lastIndex = offset;
  return comment.test(text) ? comment.lastIndex : offset;
}

/** A minified file is one line, and a search for its start from each edit would take quadratic time. */
const LONGEST_LINE = 1000;

/** The white space that starts the line of the offset. */
export function indentAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - LONGEST_LINE), offset);
  return (/^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1)) as RegExpExecArray)[0];
}

/** The comments in a stretch that holds no string, template or regular expression. */
export function commentsIn(text: string, { start, end }: ast.Range): ast.Range[] {
  return [...text.slice(start, end).matchAll(/\/\*.*?\*\/|(?:\/\/|<!--|-->|^#!)[^\n]*/gs)].map((match) => ({
    start: start + match.index,
    end: start + match.index + match[0].length,
  }));
}

/** Where the comments start that stand directly above a statement, each on lines of its own. */
export function attachedCommentStart(text: string, gap: ast.Range): number {
  let start = gap.end;
  for (const comment of commentsIn(text, gap).reverse()) {
    const isAttached = !/\n\s*\n/.test(text.slice(comment.end, start));
    if (!isAttached || (comment.start > gap.start && blankLineStart(text, comment.start) === undefined)) break;
    if (comment.start === gap.start && gap.start > 0 && text[gap.start - 1] !== "\n") break;
    start = comment.start;
  }
  return start;
}

/** Moves each line but the first from one indent to another. It leaves code alone where a line end may be data. */
export function reindent(code: string, from: string, to: string): string {
  const hasLongLiteral = /\\\n/.test(code) || (code.match(/`(?:\\.|[^`\\])*`/gs) ?? []).some((t) => t.includes("\n"));
  if (from === to || hasLongLiteral) return code;
  return code.replace(/\n([ \t]*)(?=[^\n \t])/g, (whole, indent: string) =>
    indent.startsWith(from) ? `\n${to}${indent.slice(from.length)}` : whole,
  );
}
