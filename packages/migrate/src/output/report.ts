import { printable } from "@gtkds/core-parser";
import type { Finding } from "./findings.ts";

export interface Report {
  /** The entry modules, in the order in which they are to be loaded. */
  entries: string[];
  /** Each module, and the file that it was made from. */
  files: { path: string; from: string }[];
  /** How many names the modules import from each other. */
  imports: number;
  /** The globals of the migrated scripts. Those of scripts that stay classic are not counted. */
  globals: { before: string[]; after: string[] };
  findings: Finding[];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const LABELS = { attention: "check: ", note: "note: ", global: "" };

/** The report as the command prints it. */
export function formatReport({ entries, files, imports, globals, findings }: Report): string {
  const sources = new Set(files.map(({ from }) => from)).size;
  const checks = findings.filter(({ kind }) => kind === "attention").length;
  const loaded = entries.length > 0 ? `, run by ${entries.join(" and then ")}` : "";
  const lines = [
    `${counted(sources, "file")} became ${counted(files.length, "module")} with ${counted(imports, "import")}${loaded}.`,
    `Globals: ${globals.before.length} before, ${globals.after.length} after. ${checks > 0 ? `${counted(checks, "place")} to check` : "Nothing to check"}.`,
    ...(findings.length > 0 ? [""] : []),
    ...findings.map(
      ({ file, line, column, kind, message, advice }) =>
        `${file}:${line}:${column}: ${LABELS[kind]}${message}; ${advice}`,
    ),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
