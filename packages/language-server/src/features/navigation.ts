import { type ast, folderOf, type Program, resolvePath, type SourceFile } from "@gtkds/core-parser";
import { type Location, Range, type ReferenceParams, type TextDocumentPositionParams } from "vscode-languageserver";
import { cursorsAt, mentionsUnder } from "../mentions/cursor.ts";
import { definitionsOf } from "../mentions/definitions.ts";
import { familiesOf, isUnsure } from "../mentions/family.ts";
import type { Mention } from "../mentions/mention.ts";
import { locationOf, offsetAt } from "../positions.ts";
import { Thing } from "../values/model.ts";
import { A_FEW, type Workspace } from "../workspace/workspace.ts";

function distinct<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function locationsOf(workspace: Workspace, mentions: Mention[]): Location[] {
  return distinct(mentions.map((mention) => locationOf(workspace, mention.inclusion.file, mention)));
}

/** Each place where the program names a file: an `include`, a directive, a `<script>` or a relative `import`. */
function fileLinks({ inclusions }: Program): { file: SourceFile; range: ast.Range; target: string }[] {
  return inclusions.flatMap(({ file, tree, includedAt, script }) => {
    const namedAt = includedAt ? { file: includedAt.origin.file, range: includedAt.range } : script.input.namedAt;
    const imports = tree.specifiers
      .filter(({ value }) => value.startsWith("."))
      .map((range) => ({ file, range, target: resolvePath(folderOf(file.path), range.value) }));
    return namedAt && namedAt.file !== file ? [{ ...namedAt, target: file.path }, ...imports] : imports;
  });
}

function filesNamedAt(workspace: Workspace, { textDocument, position }: TextDocumentPositionParams): string[] {
  const { files } = workspace;
  const path = workspace.pathOf(textDocument.uri);
  if (path === undefined) return [];
  const links = workspace.projectsOf(path, A_FEW).flatMap(({ model }) => (model ? fileLinks(model.program) : []));
  return links.flatMap(({ file, range, target }) => {
    const offset = files.keyOf(file.path) === files.keyOf(path) ? offsetAt(workspace, file, position) : -1;
    return range.start <= offset && offset < range.end && files.host().realPath(target) ? target : [];
  });
}

export function definition(workspace: Workspace, params: TextDocumentPositionParams): Location[] {
  const files = filesNamedAt(workspace, params);
  if (files.length > 0)
    return distinct(files.map((path) => ({ uri: workspace.uriOf(path), range: Range.create(0, 0, 0, 0) })));
  const found = mentionsUnder(cursorsAt(workspace, params)).flatMap(({ model, mention }) =>
    definitionsOf(model, mention),
  );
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
