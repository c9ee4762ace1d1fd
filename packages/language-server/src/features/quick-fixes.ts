import { type CodeAction, CodeActionKind, type CodeActionParams, type Position } from "vscode-languageserver";
import type { Project } from "../workspace/project.ts";
import { A_FEW, type Workspace } from "../workspace/workspace.ts";
import { findingsOf, type Located } from "./findings.ts";

const isBefore = (a: Position, b: Position): boolean =>
  a.line < b.line || (a.line === b.line && a.character < b.character);

/** The text that takes the place of what a finding marks. */
function replacement({ finding, file, range }: Located, suggestion: string, projects: Project[]): string {
  const marked = file.text.slice(range.start, range.end);
  const quote = /^["']/.exec(marked)?.[0];
  if (quote)
    return (
      quote + suggestion.replace(/[\\"']/g, (mark) => (mark === "\\" || mark === quote ? `\\${mark}` : mark)) + quote
    );
  // The suggestion is the whole path, and the mark is on its last name.
  if (finding.code === "class-path-missing") return suggestion.slice(suggestion.lastIndexOf(".") + 1);
  const isShorthand = projects.some(({ model }) =>
    model
      ?.variablesNamed(marked)
      .some(
        ({ inclusion, start, sharing }) =>
          inclusion.file.path === file.path && start === range.start && sharing === "shorthand",
      ),
  );
  return isShorthand ? `${marked}: ${suggestion}` : suggestion;
}

/** One for each suggestion of the findings in the range. */
export function quickFixes(workspace: Workspace, { textDocument: { uri }, range }: CodeActionParams): CodeAction[] {
  const { files } = workspace;
  const path = workspace.pathOf(uri);
  if (path === undefined) return [];
  const projects = workspace.projectsOf(path, A_FEW);
  return findingsOf(workspace, projects).flatMap((located) => {
    const { finding, file, diagnostic } = located;
    const isApart = isBefore(diagnostic.range.end, range.start) || isBefore(range.end, diagnostic.range.start);
    if (!finding.suggestion || !finding.excerpt || isApart || files.keyOf(file.path) !== files.keyOf(path)) return [];
    const edit = { range: diagnostic.range, newText: replacement(located, finding.suggestion, projects) };
    return {
      title: `Change to '${finding.suggestion}'`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnostic],
      edit: { changes: { [uri]: [edit] } },
    };
  });
}
