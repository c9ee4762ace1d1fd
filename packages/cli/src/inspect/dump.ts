import { Diagnostics, load, type Options, type Program, printable } from "@gtkds/compiler";
import { nearest } from "@gtkds/runtime";
import type { Invocation } from "../arguments/parse.ts";
import { programFor } from "../scripts.ts";
import { printResult, report, statusFor, tell } from "../terminal.ts";
import { includeRows, type Row, tokenRows, treeRows } from "./rows.ts";
import { treeAsJson } from "./tree-json.ts";

const VIEWS = { tokens: tokenRows, ast: treeRows, includes: includeRows };
const MOST_INDENTS = 40;
const LONGEST_TEXT = 80;

function formatRow({ file, line, column, depth = 0, kind, text }: Row): string {
  const indent = "  ".repeat(Math.min(depth, MOST_INDENTS));
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
  return printable(`${file}:${line}:${column}: ${indent}${kind}${shown && ` ${shown}`}`);
}

/** What `-d` shows before the trace. */
export function showForDebugging(program: Program, options: Options): void {
  const statements = treeRows(program, options, false);
  for (const row of [...tokenRows(program, options), ...statements]) tell(formatRow(row));
}

export async function dump({ words: [view, ...words], options, flags, misuse }: Invocation): Promise<number> {
  if (!Object.hasOwn(VIEWS, view)) {
    throw misuse(`dump shows 'tokens', 'ast' or 'includes', not '${view}'`, view, nearest(view, Object.keys(VIEWS)));
  }
  if (words.length === 0) throw misuse("dump takes a script, a row of scripts or a page");
  const { job } = await programFor({ words, options, misuse }, { handlers: false });
  const diagnostics = new Diagnostics();
  const program = load(job, diagnostics);
  if (flags.json && view === "ast") printResult(`${treeAsJson(program)}\n`);
  else {
    const rows = VIEWS[view as keyof typeof VIEWS](program, job.options);
    if (flags.json) printResult(`[${rows.map((row) => `\n  ${JSON.stringify(row)}`).join(",")}\n]\n`);
    else printResult(rows.map((row) => `${formatRow(row)}\n`).join(""));
  }
  report(diagnostics.list);
  return statusFor(diagnostics.list);
}
