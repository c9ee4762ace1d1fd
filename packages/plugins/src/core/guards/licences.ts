import type { ast } from "@gtkds/compiler";
import type MagicString from "magic-string";

/**
 * A library often opens with a licence and a lone semicolon. Terser drops an empty statement with the comment before it,
 * so each such semicolon moves in front of the comments.
 */
export function detachLicences(text: MagicString, { body }: ast.Program): void {
  for (const [index, { type, start, end }] of body.entries()) {
    const gapStart = body[index - 1]?.end ?? 0;
    if (type === "EmptyStatement" && text.original.slice(gapStart, start).trim())
      text.appendLeft(gapStart, ";").update(start, end, " ");
  }
}
