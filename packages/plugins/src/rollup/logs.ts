import { resolve } from "node:path";
import { codeFrame, type Diagnostic, formatDiagnostic, printable } from "@gtkds/compiler";
import type { RollupLog } from "rollup";
import { remarksOf } from "../core/messages.ts";

export function toRollupLog(diagnostic: Diagnostic): RollupLog {
  const { code, message, file, line, column, excerpt } = diagnostic;
  const id = resolve(file);
  return {
    pluginCode: code,
    message: [printable(message), ...remarksOf(diagnostic)].join("\n  "),
    id,
    // Rollup counts columns from 0.
    loc: { file: id, line, column: column - 1 },
    frame: excerpt && codeFrame(line, excerpt),
  };
}

/** Rollup takes one error, so the first is located and the rest follow in its message. */
export function toRollupError([first, ...rest]: Diagnostic[]): RollupLog {
  const log = toRollupLog(first);
  const message = [log.message, ...rest.map((diagnostic) => formatDiagnostic(diagnostic))].join("\n");
  return { ...log, message, stack: "" };
}
