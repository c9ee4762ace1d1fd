import type { ast, Inclusion } from "@gtkds/core-parser";

export interface Word extends ast.Range {
  name: string;
}

export interface DocTag {
  tag: string;
  /** The text between the braces, and its offset in the file. */
  type: string;
  typeStart: number;
  /** The word after the type, such as a parameter's name. */
  subject?: Word;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const TAG = new RegExp(
  String.raw`@(\w+)[ \t]*(?:\{((?:[^{}\n]|\{[^{}\n]*\})*)\})?[ \t]*\[?(?:\.\.\.)?(${NAME})?`,
  "dgu",
);
const PATH = new RegExp(
  String.raw`(?<![\p{ID_Continue}$.'"])${NAME}(?:\.${NAME})*(?![\p{ID_Continue}$]|\??\s*:)`,
  "gu",
);
/** What may stand between a comment and what it is about: `static function`, or `Cart.prototype.add = `. */
const LEAD_IN = /^\s*[\p{ID_Continue}$.*#\t =:"']*$/u;
const LONGEST_LEAD_IN = 300;

export const isParameterTag = ({ tag }: DocTag): boolean => tag === "param" || tag === "arg" || tag === "argument";

/** The JSDoc comment of the declaration whose name or value starts at `offset`. */
export function commentBefore({ tree: { docComments }, file }: Inclusion, offset: number): ast.Range | undefined {
  let low = 0;
  for (let high = docComments.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (docComments[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  const comment = docComments[low - 1];
  if (!comment || offset - comment.end > LONGEST_LEAD_IN || file.text[comment.start + 2] !== "*") return undefined;
  return LEAD_IN.test(file.text.slice(comment.end, offset)) ? comment : undefined;
}

export function tagsIn({ file }: Inclusion, comment: ast.Range | undefined): DocTag[] {
  if (!comment) return [];
  return [...file.text.slice(comment.start, comment.end).matchAll(TAG)].map(({ 1: tag, 2: type, 3: name, indices }) => {
    const startOf = (group: number): number => comment.start + (indices?.[group]?.[0] ?? 0);
    const subject = name ? { name, start: startOf(3), end: startOf(3) + name.length } : undefined;
    return { tag, type: type ?? "", typeStart: startOf(2), subject };
  });
}

/** Each dotted name in a tag's type. */
export function pathsIn({ type, typeStart }: DocTag): Word[][] {
  return [...type.matchAll(PATH)].map(({ 0: path, index }) => {
    let end = typeStart + index - 1;
    return path.split(".").map((name) => {
      const start = end + 1;
      end = start + name.length;
      return { name, start, end };
    });
  });
}

/** The comment's text as Markdown, with each tag on a line of its own. */
export function commentAsMarkdown({ file }: Inclusion, { start, end }: ast.Range): string {
  return file.text
    .slice(start + "/**".length, end - "*/".length)
    .replace(/^[ \t]*\*? ?/gm, "")
    .replace(/^@example\b\s*(.*?)(?=^@|$(?!\n))/gms, (_, code) => `@example\n\`\`\`js\n${code.trimEnd()}\n\`\`\`\n`)
    .replace(/(?:^| )@(\w+)(?: *\{(.*?)\}(?=\s|$))?/gm, (_, tag, type) => `\n\n_@${tag}_${type ? ` \`${type}\`` : ""}`)
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
