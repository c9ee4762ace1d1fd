import { modernNumber, modernString, printable } from "@gtkds/core-parser";
import { Layer } from "../marks.ts";
import { type Emitters, quote } from "./emitter.ts";

/** After a backslash, a separator continues the line as a line feed does. */
function withoutSeparators(raw: string): string {
  return raw.replace(/\\.|[\u2028\u2029]/gs, (piece) =>
    piece.length === 1 ? quote(piece).slice(1, -1) : piece.replace(/[\u2028\u2029]/, "\n"),
  );
}

export const textEmitters = {
  remove(out, { range }) {
    out.replace(range.start, range.end, "");
  },

  "remove-statement"(out, { range, isAlone }) {
    out.replaceStatement(range, isAlone ? ";" : "");
  },

  // A comment parts two tokens, and one with a line end parts two lines.
  "remove-comment"(out, { range }) {
    const comment = out.text.slice(range.start, range.end);
    out.replace(range.start, range.end, !comment.startsWith("/*") ? "" : /[\n\u2028\u2029]/.test(comment) ? "\n" : " ");
  },

  // include "a.ds";  →  a comment that names the file, and then the file's own lines
  include(out, { node, child, braces }) {
    const comment = `// include ${printable(quote(node.source.value))}`;
    out.include(node, child, braces ? `{ ${comment}` : comment, braces ? "}" : "");
  },

  // __LINE__  →  (12)
  constant(out, { node, value }) {
    out.replace(node.start, node.end, typeof value === "string" ? quote(value) : `(${value})`);
  },

  // 0755  →  0o755, and "\033"  →  "\x1b"
  "legacy-literal"(out, { node }) {
    const raw = node.raw as string;
    const modern = typeof node.value === "string" ? withoutSeparators(modernString(raw)) : modernNumber(raw);
    if (modern !== raw) out.replace(node.start, node.end, modern);
  },

  // A raw U+2028  →  \u2028 in a literal, and a line feed elsewhere
  "line-separators"(out, { range: { start, end }, isLiteral }) {
    const raw = out.text.slice(start, end);
    out.replace(start, end, !isLiteral ? "\n" : withoutSeparators(/^["']/.test(raw) ? modernString(raw) : raw));
  },

  // String(value);  →  _$kept(String(value));
  kept(out, { node }) {
    out.wrap(node, `${out.scope.helper("kept")}(`, ")", Layer.operand);
  },

  // typeof exports  →  (typeof module === "undefined" ? typeof _$global.exports : typeof exports)
  "typeof-exports"(out, { node }) {
    out.wrap(node, `(typeof module === "undefined" ? typeof ${out.scope.global}.exports : `, ")", Layer.check);
  },

  // <!-- text  →  // <!-- text
  "html-comment"(out, { offset }) {
    out.wrap({ start: offset, end: offset + 1 }, out.text[offset - 1] === "/" ? " // " : "// ", "", Layer.own);
  },
} satisfies Emitters;
