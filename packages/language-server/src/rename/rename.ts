import type { SourceFile } from "@gtkds/core-parser";
import type { Range, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { cursorsAt, mentionsUnder } from "../mentions/cursor.ts";
import { type Family, familiesOf } from "../mentions/family.ts";
import type { Mention } from "../mentions/mention.ts";
import { isShared } from "../mentions/model.ts";
import { rangeOf } from "../positions.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { checkNamesInText } from "./names-in-text.ts";
import { checkOtherCode } from "./other-code.ts";
import { checkProperty } from "./properties.ts";
import { checkReflection } from "./reflection.ts";
import { Refusal, type Renaming } from "./refusal.ts";
import { checkVariable } from "./variables.ts";
import { verify } from "./verify.ts";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
/** Valid as the names of properties, but in no variable that could also be in strict code or a module. */
const RESERVED: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

interface FileChanges {
  file: SourceFile;
  /** In the order of the text. */
  changes: { start: number; end: number; text: string }[];
}

/** A word that stands for two names is spelt out, unless both are renamed. */
function spelling(mentions: Mention[], word: string): string {
  const [{ name, sharing, receivers }] = mentions;
  const isBoth = mentions.some((other) => !other.receivers !== !receivers);
  if (sharing === "import") return `${name} as ${word}`;
  if (sharing === "export") return `${word} as ${name}`;
  if (sharing !== "shorthand" || isBoth) return word;
  return receivers ? `${word}: ${name}` : `${name}: ${word}`;
}

/** By each file's key. */
function changesFor(families: Family[], word: string): Map<string, FileChanges> {
  const files = new Map<string, Map<number, Mention[]>>();
  for (const { model, mentions } of families) {
    for (const mention of mentions) {
      const key = model.keyOf(mention.inclusion);
      const byStart = files.get(key) ?? new Map<number, Mention[]>();
      files.set(key, byStart.set(mention.start, [...(byStart.get(mention.start) ?? []), mention]));
    }
  }
  return new Map(
    [...files].map(([key, byStart]) => {
      const words = [...byStart.values()].sort(([a], [b]) => a.start - b.start);
      const changes = words.map((same) => ({ start: same[0].start, end: same[0].end, text: spelling(same, word) }));
      return [key, { file: words[0][0].inclusion.file, changes }];
    }),
  );
}

function changedText({ file: { text }, changes }: FileChanges): string {
  const pieces = changes.map((change, index) => text.slice(changes[index - 1]?.end ?? 0, change.start) + change.text);
  return pieces.join("") + text.slice(changes[changes.length - 1].end);
}

function checkFile({ files }: Workspace, { name, path }: SourceFile): void {
  if (name.split("/").includes("node_modules"))
    throw new Refusal(`it would change ${name}, which is an installed package's`);
  if (!files.isPlainText(path))
    throw new Refusal(`${name} is not UTF-8, so the editor might damage it; open it first, in its own encoding`);
}

export function prepareRename(workspace: Workspace, params: TextDocumentPositionParams): Range | null {
  const [start] = mentionsUnder(cursorsAt(workspace, params));
  return start ? rangeOf(workspace, start.mention.inclusion.file, start.mention) : null;
}

/** Throws a `Refusal` unless the programs are sure to behave the same afterwards. */
function safeChanges(
  workspace: Workspace,
  start: ReturnType<typeof mentionsUnder>[number],
  word: string,
): FileChanges[] {
  const from = start.mention.name;
  const to = from.startsWith("#") ? `#${word}` : word;
  if (!IDENTIFIER.test(word)) throw new Refusal(`'${word}' is not a name`);
  if (to === from) return [];
  const families = familiesOf(workspace, start.model, start.mention);
  const paths = [...families.keys()].flatMap(({ path, parsedFiles }) => [
    path,
    ...parsedFiles.map((file) => file.path),
  ]);
  const analysed = new Set(paths.map((path) => workspace.files.keyOf(path)));
  const renamings = [...families].flatMap(([project, family]) => {
    const { obstacle } = project;
    if (obstacle)
      throw new Refusal(`not all of the program can be read: ${obstacle.file}:${obstacle.line}: ${obstacle.message}`);
    return family?.mentions.length
      ? [{ project, renaming: { ...family, workspace, analysed, from, to } satisfies Renaming }]
      : [];
  });
  for (const { renaming } of renamings) {
    const { mentions, model } = renaming;
    if (RESERVED.has(to) && mentions.some(({ receivers }) => !receivers))
      throw new Refusal(`'${to}' is a reserved word`);
    if (mentions.some(isShared) && !model.values.isComplete) throw new Refusal(`${model.name} is too large to follow`);
    for (const check of [checkVariable, checkNamesInText, checkProperty, checkReflection, checkOtherCode])
      check(renaming);
  }
  const files = changesFor(
    renamings.map(({ renaming }) => renaming),
    word,
  );
  for (const { file } of files.values()) checkFile(workspace, file);
  const texts = new Map([...files].map(([key, changes]) => [key, changedText(changes)]));
  for (const { project, renaming } of renamings) verify(project, renaming, texts);
  return [...files.values()];
}

export function rename(workspace: Workspace, params: RenameParams): WorkspaceEdit | null {
  workspace.noteDiskChange();
  const [start] = mentionsUnder(cursorsAt(workspace, params));
  if (!start) return null;
  try {
    const word = start.mention.name.startsWith("#") ? params.newName.replace(/^#/, "") : params.newName;
    const edits = safeChanges(workspace, start, word).map(({ file, changes }): [string, TextEdit[]] => [
      workspace.uriOf(file.path),
      changes.map((change) => ({ range: rangeOf(workspace, file, change), newText: change.text })),
    ]);
    return { changes: Object.fromEntries(edits) };
  } catch (error) {
    if (error instanceof Refusal) error.message = `Cannot rename '${start.mention.name}': ${error.message}`;
    throw error;
  }
}
