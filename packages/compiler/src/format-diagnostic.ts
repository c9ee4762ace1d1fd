import { type Diagnostic, type Excerpt, printable } from "@gtkds/core-parser";

const STYLES = { bold: 1, dim: 2, error: 31, warning: 33, help: 36 };
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

type Paint = (style: keyof typeof STYLES, text: string) => string;

const shown = (text: string): string => printable(text.replaceAll("\t", "    "));

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  const plain = shown(text);
  return /^[ -~]*$/.test(plain) ? plain.length : [...plain.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
}

/** The line of source, and a line that marks the fault in it. */
export function codeFrame(
  line: number,
  { text, start, length }: Excerpt,
  paintMarks = (marks: string): string => marks,
): string {
  const gutter = `  ${line} `;
  const marks = "^".repeat(Math.max(1, widthOf(text.slice(start, start + length))));
  return `${gutter}| ${shown(text)}\n${" ".repeat(gutter.length)}| ${" ".repeat(widthOf(text.slice(0, start)))}${paintMarks(marks)}`;
}

export function suggestionText(suggestion: string): string {
  return `did you mean '${printable(suggestion)}'?`;
}

/** A diagnostic as the command shows it, with no final line end. */
export function formatDiagnostic(diagnostic: Diagnostic, { color = false }: { color?: boolean } = {}): string {
  const { file, line, column, severity, message, excerpt, suggestion, notes = [] } = diagnostic;
  const paint: Paint = (style, text) => (color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const rows = [
    `${paint("bold", `${printable(file)}:${line}:${column}:`)} ${paint(severity, `${severity}:`)} ${printable(message)}`,
  ];
  if (excerpt) rows.push(codeFrame(line, excerpt, (marks) => paint(severity, marks)));
  if (suggestion) rows.push(`  ${paint("help", "help:")} ${suggestionText(suggestion)}`);
  for (const note of notes) rows.push(`  ${paint("dim", "note:")} ${printable(note)}`);
  return rows.join("\n");
}
