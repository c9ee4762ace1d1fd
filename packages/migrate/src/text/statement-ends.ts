import { nextTokenStart } from "@gtkds/core-parser";

/**
 * Stands where a statement ends without a semicolon. Whether one is needed there depends on what comes next once all
 * edits are made, so it is settled last. It is written as a comment, with a character that Unicode keeps out of texts.
 */
export const OPEN_END = "/*\ufdd0*/";

/** After a line with no semicolon, one of these goes on with that line's expression. */
const CONTINUES = /[([`+\-/]/;

/** Takes out each `OPEN_END`, and puts a semicolon where two statements would otherwise run together. */
export function settleEnds(code: string): string {
  let result = "";
  let copied = 0;
  for (let at = code.indexOf(OPEN_END); at >= 0; at = code.indexOf(OPEN_END, copied)) {
    const next = nextTokenStart(code, at);
    const before = code.slice(Math.max(0, at - 200), at).replace(/[ \t]+$/, "");
    const gap = code.slice(at, next).replaceAll(OPEN_END, "");
    const isApart = gap.includes("\n") || before.endsWith("\n");
    const isClosed = at === 0 || before.endsWith(";") || /^[;}]?$/.test(code.charAt(next));
    result += code.slice(copied, at);
    if (isClosed) result += gap;
    else result += !isApart ? `;${gap}` : CONTINUES.test(code[next]) ? `${gap};` : gap;
    copied = next;
  }
  return result + code.slice(copied);
}
