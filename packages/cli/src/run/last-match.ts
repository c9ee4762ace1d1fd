// The script may replace these before an error is made.
const NativeRegExp = RegExp;
const { exec } = RegExp.prototype;
const { indexOf } = String.prototype;
const { apply } = Reflect;

/** A group that captures `part` again, wherever that is in `subject`, and consumes nothing at `start`. */
function groupFor(part: string, subject: string, start: number): string {
  const offset = apply(indexOf, subject, [part]) - start;
  const group = `(?=([^]{${part.length}}))`;
  return offset < 0 ? `(?<=${group}[^]{${-offset}})` : `(?=[^]{${offset}}${group})`;
}

/**
 * Runs code of ours in the middle of the script's, and then gives `RegExp.$1` and its kin their values back.
 * They cannot be assigned to, so this makes a match that has the same text, place and groups.
 */
export function keepingLastMatch<T>(run: () => T): T {
  const { $1, $2, $3, $4, $5, $6, $7, $8, $9, lastParen, lastMatch, leftContext, rightContext, input } = NativeRegExp;
  try {
    return run();
  } finally {
    const subject = leftContext + lastMatch + rightContext;
    const groups = [$1, $2, $3, $4, $5, $6, $7, $8, $9, lastParen];
    let source = "";
    for (let i = 0; i < groups.length; i++) source += groupFor(groups[i], subject, leftContext.length);
    const pattern = new NativeRegExp(`${source}[^]{${lastMatch.length}}`, "y");
    pattern.lastIndex = leftContext.length;
    apply(exec, pattern, [subject]);
    NativeRegExp.input = input;
  }
}
