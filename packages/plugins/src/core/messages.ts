import { type Diagnostic, formatDiagnostic, printable, suggestionText } from "@gtkds/compiler";

/** The lines that follow a message, for a tool that shows the place and the code frame by itself. */
export function remarksOf({ suggestion, notes }: Diagnostic): string[] {
  const help = suggestion ? [`help: ${suggestionText(suggestion)}`] : [];
  return [...help, ...notes.map((note) => `note: ${printable(note)}`)];
}

/** For a tool that takes only an `Error`, and would print its stack, which says nothing about the script. */
export function errorWithoutStack(diagnostics: Diagnostic[]): Error {
  const message = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n");
  return Object.assign(new Error(message), { stack: "", hideStack: true });
}
