import type { ast, SourceFile } from "@gtkds/core-parser";
import type { Location, Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Workspace } from "./workspace/workspace.ts";

/** The compiler also ends a line at U+2028 and U+2029, as JavaScript does. An editor does not. */
const documents = new WeakMap<SourceFile, TextDocument>();

function documentOf(file: SourceFile): TextDocument {
  if (!documents.has(file)) documents.set(file, TextDocument.create(file.path, "gtkds", 0, file.text));
  return documents.get(file) as TextDocument;
}

/** Most editors keep a byte-order mark out of the text. In one that does not, it takes a column. */
function markWidth({ files }: Workspace, file: SourceFile, line: number): number {
  return line === 0 && files.openText(file.path)?.startsWith("\ufeff") ? 1 : 0;
}

export function offsetAt(workspace: Workspace, file: SourceFile, { line, character }: Position): number {
  return documentOf(file).offsetAt({ line, character: character - markWidth(workspace, file, line) });
}

export function rangeOf(workspace: Workspace, file: SourceFile, { start, end }: ast.Range): Range {
  const positionAt = (offset: number): Position => {
    const { line, character } = documentOf(file).positionAt(offset);
    return { line, character: character + markWidth(workspace, file, line) };
  };
  return { start: positionAt(start), end: positionAt(end) };
}

export function locationOf(workspace: Workspace, file: SourceFile, range: ast.Range): Location {
  return { uri: workspace.uriOf(file.path), range: rangeOf(workspace, file, range) };
}
