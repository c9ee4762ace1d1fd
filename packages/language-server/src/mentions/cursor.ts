import type { Inclusion } from "@gtkds/core-parser";
import type { TextDocumentPositionParams } from "vscode-languageserver";
import { offsetAt } from "../positions.ts";
import type { Project } from "../workspace/project.ts";
import { A_FEW, type Workspace } from "../workspace/workspace.ts";
import type { Mention } from "./mention.ts";
import type { Model } from "./model.ts";

/** A position of the editor, in one of the programs that have its file. */
export interface Cursor {
  project: Project;
  model: Model;
  inclusions: Inclusion[];
  offset: number;
}

export function cursorsAt(
  workspace: Workspace,
  { textDocument, position }: TextDocumentPositionParams,
  most = A_FEW,
): Cursor[] {
  const path = workspace.pathOf(textDocument.uri);
  if (path === undefined) return [];
  return workspace.projectsOf(path, most).flatMap((project) => {
    const { model } = project;
    const inclusions = model?.inclusionsOf(workspace.files.keyOf(path)) ?? [];
    if (!model || inclusions.length === 0) return [];
    return { project, model, inclusions, offset: offsetAt(workspace, inclusions[0].file, position) };
  });
}

export function mentionsUnder(cursors: Cursor[]): (Cursor & { mention: Mention })[] {
  return cursors.flatMap((cursor) =>
    cursor.model.mentionsAt(cursor.inclusions, cursor.offset).map((mention) => ({ ...cursor, mention })),
  );
}
