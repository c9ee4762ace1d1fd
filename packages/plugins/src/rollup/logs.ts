import { resolve } from "node:path";
import { codeFrame, type Diagnostic, formatDiagnostic, printable, suggestionText } from "@gtkds/compiler";
import type { RollupLog } from "rollup";

export function toRollupLog({ code, message, file, line, column, excerpt, suggestion, notes }: Diagnostic): RollupLog {
  const id = resolve(file);
  const help = suggestion ? [`help: ${suggestionText(suggestion)}`] : [];
  return {
    pluginCode: code,
    message: [message, ...help, ...notes.map((note) => `note: ${note}`)].map(printable).join("\n  "),
    id,
    // Rollup counts columns from 0.
    loc: { file: id, line, column: column - 1 },
    frame: excerpt && codeFrame(line, excerpt),
  };
}

/** Rollup takes one error, so the first is located and the rest follow in its message. */
export function toRollupError(diagnostics: Diagnostic[]): RollupLog {
  const [first, ...rest] = diagnostics.filter(({ severity }) => severity === "error");
  const log = toRollupLog(first);
  const message = [log.message, ...rest.map((diagnostic) => formatDiagnostic(diagnostic))].join("\n");
  return { ...log, message, stack: "" };
}
