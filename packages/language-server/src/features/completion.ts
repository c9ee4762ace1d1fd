import { folderOf, resolvePath } from "@gtkds/core-parser";
import type { Binding, Reference } from "@gtkds/lower";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  MarkupKind,
  Range,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { definitionsAlong } from "../mentions/definitions.ts";
import type { Mention } from "../mentions/mention.ts";
import type { Model } from "../mentions/model.ts";
import { isClass, isFunction } from "../syntax.ts";
import { type BuiltInMember, builtInMembers, GLOBALS, HOST, Outside } from "../values/built-ins.ts";
import { ELEMENTS } from "../values/heap.ts";
import { Thing, type Value } from "../values/model.ts";
import { FILLER, MARK } from "../workspace/mend.ts";
import type { Project } from "../workspace/project.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { builtInText, documentationOf, parametersText } from "./describe.ts";

/** How much text around the cursor is searched, as a minified line can be megabytes long. */
const NEAR = 1000;
const KEYWORDS = `async await break case catch class const continue debugger default delete do else false finally for
  function if in instanceof let new null return super switch this throw true try typeof undefined var void while with
  yield`.split(/\s+/);
const DIALECT_KEYWORDS = ["export", "extend", "import", "include", "unittest"];
const IS_NAME = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** Finding a member's definition reads all mentions of its name, which for a huge object is not worth the wait. */
const MOST_DESCRIBED = 500;

/** The items by label. The first offer of a name wins, and earlier offers sort first. */
class Offers {
  readonly items = new Map<string, CompletionItem>();
  #rank = 0;

  add(label: string, describe: () => Omit<CompletionItem, "label">): void {
    if (this.items.has(label) || label.includes(FILLER) || !IS_NAME.test(label)) return;
    this.items.set(label, { label, sortText: `${String(this.#rank).padStart(3, "0")}${label}`, ...describe() });
  }

  /** What is offered from now on sorts after what has been. */
  nextGroup(): void {
    this.#rank++;
  }

  addBuiltIns(members: ReadonlyMap<string, BuiltInMember>): void {
    this.nextGroup();
    for (const member of members.values()) {
      const plain = member.type.endsWith("Constructor") ? CompletionItemKind.Class : CompletionItemKind.Property;
      const kind = member.parameters === undefined ? plain : CompletionItemKind.Function;
      this.add(member.name, () => ({ kind, detail: builtInText(member) }));
    }
  }
}

function describeDefinition(
  definition: Pick<Mention, "inclusion" | "start" | "value"> | undefined,
  isMember: boolean,
): Omit<CompletionItem, "label"> {
  const value = definition?.value;
  const markdown = definition && documentationOf(definition);
  const ofFunction = isMember ? CompletionItemKind.Method : CompletionItemKind.Function;
  const otherwise = isMember ? CompletionItemKind.Field : CompletionItemKind.Variable;
  return {
    kind: isClass(value) ? CompletionItemKind.Class : isFunction(value) ? ofFunction : otherwise,
    detail: definition && isFunction(value) ? parametersText(definition.inclusion.file, value) : undefined,
    documentation: markdown ? { kind: MarkupKind.Markdown, value: markdown } : undefined,
  };
}

function offerBindings(offers: Offers, bindings: Iterable<Binding>): void {
  offers.nextGroup();
  for (const { name, kind, inclusion, node, functions } of bindings) {
    if (kind === "host") continue;
    const definition = inclusion && node ? { inclusion, start: node.start, value: functions?.[0].node } : undefined;
    offers.add(name, () => describeDefinition(definition, false));
  }
}

function offerMembers(offers: Offers, model: Model, receivers: Value[]): void {
  for (const owner of new Set(receivers.flatMap((value) => (value instanceof Thing ? value.lineage() : value)))) {
    if (owner instanceof Outside) continue;
    for (const name of owner.ownNames ?? []) {
      if (name === ELEMENTS) continue;
      const isDescribed = offers.items.size < MOST_DESCRIBED;
      offers.add(name, () =>
        describeDefinition(isDescribed ? definitionsAlong(model, owner, name)[0]?.mentions[0] : undefined, true),
      );
    }
    if (owner.kind === "class" || owner.kind === "function")
      offers.add("prototype", () => describeDefinition(undefined, true));
  }
  if (receivers.includes(model.values.heap.global)) {
    offerBindings(
      offers,
      [...(model.analysis.top.body.bindings?.values() ?? [])].filter(({ kind }) => kind === "var"),
    );
    offers.addBuiltIns(builtInMembers(GLOBALS));
  }
  for (const owner of receivers.flatMap((value) => (value instanceof Thing ? value.lineage() : value)))
    if (owner instanceof Outside) offers.addBuiltIns(builtInMembers(owner.type));
}

function offerNames(offers: Offers, model: Model, { context }: Reference): void {
  const { analysis, settings } = model;
  for (let scope: typeof context.scope | null = context.scope; scope; scope = scope.parent) {
    offerBindings(offers, scope.bindings?.values() ?? []);
    if (scope.kind === "with") offerMembers(offers, model, model.values.withObjects.get(scope)?.values ?? []);
  }
  for (const { node, use } of analysis.undeclared)
    if (use === "assign") offers.add(node.name, () => ({ kind: CompletionItemKind.Variable }));
  offers.nextGroup();
  for (const keyword of [...KEYWORDS, ...(settings.dialect ? DIALECT_KEYWORDS : [])])
    offers.add(keyword, () => ({ kind: CompletionItemKind.Keyword }));
  if (settings.dialect) offers.addBuiltIns(builtInMembers(HOST));
  offers.addBuiltIns(builtInMembers(GLOBALS));
}

/** The scripts and folders that an `include` can name after what is typed so far. */
function offerFiles(
  workspace: Workspace,
  project: Project,
  path: string,
  typed: string,
  range: Range,
): CompletionItem[] {
  const host = workspace.files.host();
  const starts = new Set([folderOf(path), ...project.includePaths, folderOf(project.path)]);
  const found = [...starts].flatMap((start) => {
    const folder = resolvePath(start, typed);
    return (host.list(folder) ?? []).flatMap((name): CompletionItem[] => {
      const file = resolvePath(folder, `./${name}`);
      if (name.startsWith(".") || file === path) return [];
      const kind = /\.[dj]s$/.test(name)
        ? CompletionItemKind.File
        : host.list(file)?.length
          ? CompletionItemKind.Folder
          : undefined;
      return kind ? [{ label: name, kind, textEdit: { range, newText: name } }] : [];
    });
  });
  return [...new Map(found.map((item) => [item.label, item])).values()];
}

export function completion(workspace: Workspace, { textDocument, position }: CompletionParams): CompletionItem[] {
  const path = workspace.pathOf(textDocument.uri);
  const text = path && workspace.files.openText(path);
  const [project] = path ? workspace.projectsOf(path, 1) : [];
  if (!path || text === undefined || !project) return [];
  const document = TextDocument.create(textDocument.uri, "gtkds", 0, text);
  const offset = document.offsetAt(position);
  const line = text.slice(Math.max(document.offsetAt({ line: position.line, character: 0 }), offset - NEAR), offset);

  const included = /\binclude\s*["']([^"']*\/)?([^"'/]*)$/.exec(line);
  if (included) {
    const range = Range.create(document.positionAt(offset - included[2].length), position);
    return offerFiles(workspace, project, path, included[1] ?? ".", range);
  }
  const [typed] = /#?[\p{ID_Continue}$]*$/u.exec(line) as RegExpExecArray;
  if (/^\d/.test(typed) || /(?<![\p{ID_Continue}$])\d+\.$/u.test(line)) return [];
  const [rest] = /^[\p{ID_Continue}$]*/u.exec(text.slice(offset, offset + NEAR)) as RegExpExecArray;
  const marked = text.slice(0, offset - typed.length) + MARK + text.slice(offset + rest.length);
  const model = project.modelWith(new Map([[workspace.files.keyOf(path), marked]]));
  if (!model) return [];

  const offers = new Offers();
  const variable = model.variablesNamed(MARK)[0];
  if (variable?.reference && variable.role !== "declaration") offerNames(offers, model, variable.reference);
  else if (!variable && /\.\s*$/.test(text.slice(Math.max(offset - NEAR, 0), offset - typed.length))) {
    for (const { receivers, role } of model.tracedNamed(MARK))
      if (receivers && role !== "declaration") offerMembers(offers, model, receivers.values);
  }
  return [...offers.items.values()];
}
