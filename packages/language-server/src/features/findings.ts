import { suggestionText } from "@gtkds/compiler";
import { type ast, type Diagnostic as Finding, readSource, resolvePath, SourceFile } from "@gtkds/core-parser";
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
} from "vscode-languageserver";
import { locationOf, rangeOf } from "../positions.ts";
import type { Project } from "../workspace/project.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A finding of `gtkds check`, at its place. */
export interface Located {
  finding: Finding;
  file: SourceFile;
  range: ast.Range;
  diagnostic: Diagnostic;
}

/** The notes that end in places, such as `also used at a.ds:1:2, b.ds:3:4`. */
const NOTE_WITH_PLACES = /^(included from|also used at|it is defined at|it is first declared at) (.*)/;

/** Turns the findings of one program into the protocol's. */
class Locator {
  readonly #workspace: Workspace;
  readonly #files: Map<string, SourceFile>;

  constructor(workspace: Workspace, project: Project) {
    this.#workspace = workspace;
    this.#files = new Map(project.parsedFiles.map((file) => [file.name, file]));
  }

  locate(finding: Finding): Located {
    const { severity, code, message, suggestion, notes, excerpt } = finding;
    const file = this.#fileNamed(finding.file);
    const start = Math.min(file.offsetOf(finding), file.text.length);
    const range = { start, end: Math.min(start + (excerpt?.length ?? 0), file.text.length) };
    const related = notes.flatMap((note) => this.#placesIn(note));
    const lines = [
      suggestion ? `${message}; ${suggestionText(suggestion)}` : message,
      ...notes.filter((note) => !note.startsWith("included from")),
    ];
    const diagnostic: Diagnostic = {
      range: rangeOf(this.#workspace, file, range),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: "gtkds",
      code,
      message: lines.join("\n"),
      ...(related.length > 0 && { relatedInformation: related }),
    };
    return { finding, file, range, diagnostic };
  }

  #placesIn(note: string): DiagnosticRelatedInformation[] {
    const [, lead, places = ""] = NOTE_WITH_PLACES.exec(note) ?? [];
    return [...places.matchAll(/(?:^|, )(.+?):(\d+):(\d+)/g)].map(([, name, line, column]) => {
      const file = this.#fileNamed(name);
      const start = file.offsetOf({ line: Number(line), column: Number(column) });
      return {
        location: locationOf(this.#workspace, file, { start, end: start }),
        message: lead.replace(/(?: at)?$/, " here"),
      };
    });
  }

  /** A file that does not parse, and the configuration, are not among the program's. */
  #fileNamed(name: string): SourceFile {
    const known = this.#files.get(name);
    if (known) return known;
    const { files } = this.#workspace;
    const path = resolvePath(files.cwd, name);
    const read = readSource(files.host(), path, name, undefined);
    const file = new SourceFile(path, name, "content" in read ? read.content : "");
    this.#files.set(name, file);
    return file;
  }
}

/** A mistake in a file that several of these programs have is listed once. */
export function findingsOf(workspace: Workspace, projects: Iterable<Project>): Located[] {
  const found = new Map<string, Located>();
  for (const project of projects) {
    if (project.findings.length === 0) continue;
    const locator = new Locator(workspace, project);
    for (const located of project.findings.map((finding) => locator.locate(finding))) {
      const { file, range, finding } = located;
      const key = `${workspace.files.keyOf(file.path)}:${range.start}:${finding.message}`;
      if (!found.has(key)) found.set(key, located);
    }
  }
  return [...found.values()];
}

/** Keeps an editor's list of findings up to date, for every file of every program that has an open file. */
export class Publisher {
  /** What the editor has, by URI. */
  #shown = new Map<string, string>();

  /** Returns what has changed since the last call. An edited file is always among that. */
  update(workspace: Workspace): PublishDiagnosticsParams[] {
    const byFile = workspace.projectsToCheck();
    const lists = new Map<string, PublishDiagnosticsParams>();
    for (const [{ uri, version }, projects] of byFile)
      if (projects.length > 0) lists.set(uri, { uri, version, diagnostics: [] });
    const uris = new Map<SourceFile, string>();
    for (const { file, diagnostic } of findingsOf(workspace, new Set([...byFile.values()].flat()))) {
      const uri = uris.get(file) ?? workspace.uriOf(file.path);
      uris.set(file, uri);
      if (!lists.has(uri)) lists.set(uri, { uri, diagnostics: [] });
      lists.get(uri)?.diagnostics.push(diagnostic);
    }
    const before = this.#shown;
    this.#shown = new Map([...lists].map(([uri, list]) => [uri, JSON.stringify(list)]));
    const cleared = [...before.keys()].filter((uri) => !lists.has(uri)).map((uri) => ({ uri, diagnostics: [] }));
    return [...cleared, ...[...lists.values()].filter(({ uri }) => before.get(uri) !== this.#shown.get(uri))];
  }
}
