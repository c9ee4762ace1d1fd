import type { Diagnostic } from "@gtkds/core-parser";
import { formatDiagnostic } from "./format-diagnostic.ts";

/** A build that failed. `diagnostics` has every error, and the warnings too. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .flatMap((diagnostic) => (diagnostic.severity === "error" ? formatDiagnostic(diagnostic) : []))
        .join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}
