import { folderOf, type Inclusion, resolvePath } from "@gtkds/core-parser";
import { type Location, Range, type ReferenceParams, type TextDocumentPositionParams } from "vscode-languageserver";
import { type Cursor, cursorsAt, mentionsUnder } from "../mentions/cursor.ts";
import { definitionsOf } from "../mentions/definitions.ts";
import { familiesOf, isUnsure } from "../mentions/family.ts";
import type { Mention } from "../mentions/mention.ts";
import { locationOf } from "../positions.ts";
import { Thing } from "../values/model.ts";
import type { Workspace } from "../workspace/workspace.ts";

function distinct<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function locationsOf(workspace: Workspace, mentions: Mention[]): Location[] {
  return distinct(mentions.map((mention) => locationOf(workspace, mention.inclusion.file, mention)));
}

/** The file that the `include` or the relative `import` under the cursor names. */
function filesNamedAt(workspace: Workspace, { inclusions, offset }: Cursor): string[] {
  const touches = ({ start, end }: { start: number; end: number }): boolean => start <= offset && offset < end;
  const imported = ({ tree, file }: Inclusion): string[] =>
    tree.specifiers
      .filter((literal) => touches(literal) && literal.value.startsWith("."))
      .map(({ value }) => resolvePath(folderOf(file.path), value))
      .filter((path) => workspace.files.host().realPath(path));
  return inclusions.flatMap((inclusion) => [
    ...[...inclusion.children].filter(([statement]) => touches(statement)).map(([, { file }]) => file.path),
    ...imported(inclusion),
  ]);
}

export function definition(workspace: Workspace, params: TextDocumentPositionParams): Location[] {
  const cursors = cursorsAt(workspace, params);
  const files = cursors.flatMap((cursor) => filesNamedAt(workspace, cursor));
  if (files.length > 0)
    return distinct(files.map((path) => ({ uri: workspace.uriOf(path), range: Range.create(0, 0, 0, 0) })));
  const found = mentionsUnder(cursors).flatMap(({ model, mention }) => definitionsOf(model, mention));
  return locationsOf(workspace, found);
}

/** For a property, these include the uses of its name on objects that could be anything. */
export function references(workspace: Workspace, params: ReferenceParams): Location[] {
  workspace.noteDiskChange();
  const [start] = mentionsUnder(cursorsAt(workspace, params));
  if (!start) return [];
  const mentions = [...familiesOf(workspace, start.model, start.mention).values()].flatMap((family) => {
    if (!family) return [];
    const isProperty = [...family.meanings].some((meaning) => meaning instanceof Thing) || isUnsure(start.mention);
    return [...family.mentions, ...(isProperty ? family.model.tracedNamed(start.mention.name).filter(isUnsure) : [])];
  });
  const wanted = mentions.filter(({ role }) => params.context?.includeDeclaration || role !== "declaration");
  return locationsOf(workspace, wanted);
}
