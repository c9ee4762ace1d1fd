import { parseModule } from "@gtkds/core-parser";
import type { Migration } from "../migration.ts";
import { reindent } from "../text/lines.ts";
import { OPEN_END, settleEnds } from "../text/statement-ends.ts";
import { type Style, withLineEndsOf } from "../text/style.ts";
import type { Unit } from "../units.ts";
import { specifierOf } from "./paths.ts";

export interface OutputFile {
  /** Relative to the output folder, with `/`. */
  path: string;
  content: string | Uint8Array;
}

const LONGEST_IMPORT = 100;

/** `import { a, b } from "./x.js";`, with a name on each line if one line would be too long. */
function namesStatement(keyword: string, names: Iterable<string>, from: string | undefined, style: Style): string {
  const sorted = [...names].sort((a, b) => a.localeCompare(b, "en"));
  const end = (from === undefined ? "" : ` from ${style.string(from)}`) + style.semicolon;
  const line = `${keyword} { ${sorted.join(", ")} }${end}`;
  return line.length <= LONGEST_IMPORT
    ? line
    : `${keyword} {\n${sorted.map((name) => style.indent + name).join(",\n")}\n}${end}`;
}

/** How far a script in a page is indented. One that starts on its tag's line shows that on its next. */
function indentOfCode(text: string, { range, statements }: Unit): string {
  const first = statements[0]?.start ?? range.start;
  const from = Math.max(range.start, text.lastIndexOf("\n", first));
  return /\n([ \t]*)\S/.exec(text.slice(from, range.end))?.[1] ?? "";
}

/** Makes the texts of the modules and of their entries. */
export class Modules {
  importCount = 0;
  readonly #migration: Migration;
  readonly #entries: string[];
  readonly #hostPath: string | undefined;
  readonly #order: Map<Unit, number>;

  constructor(migration: Migration, entries: string[], hostPath: string | undefined) {
    this.#migration = migration;
    this.#entries = entries;
    this.#hostPath = hostPath;
    this.#order = new Map(migration.units.list.map((unit, index) => [unit, index]));
  }

  write(): OutputFile[] {
    const modules = this.#migration.units.list.map((unit) => ({ path: unit.path, content: this.#textOf(unit) }));
    return [...modules, ...this.#entryFiles()];
  }

  /** To import a later file would run it early, so its names come through the entry, which is already under way. */
  #importsOf(unit: Unit): string[] {
    const rank = (one: Unit): number => this.#order.get(one) as number;
    const sources: [string, Iterable<string>][] =
      unit.hostImports.size > 0 ? [[this.#hostPath as string, unit.hostImports]] : [];
    const ahead: string[] = [];
    for (const [owner, names] of [...unit.imports].sort(([a], [b]) => rank(a) - rank(b))) {
      this.importCount += names.size;
      if (rank(owner) < rank(unit)) sources.push([owner.path, names]);
      else {
        ahead.push(...names);
        for (const name of names) owner.forEntry.add(name);
      }
    }
    if (ahead.length > 0) sources.push([this.#entries[unit.run], ahead]);
    const style = this.#migration.style(unit);
    return sources.map(([path, names]) => namesStatement("import", names, specifierOf(path, unit.path), style));
  }

  #textOf(unit: Unit): string {
    const migration = this.#migration;
    const { range, headerAt, inclusion } = unit;
    const editor = migration.editor(unit);
    const isInPage = "file" in unit.script.input && !inclusion.includedAt;
    const margin = isInPage ? indentOfCode(editor.text, unit) : "";
    const outdent = (code: string): string => reindent(`\n${code}`, margin, "").slice(1);
    let head = outdent(editor.render({ start: range.start, end: headerAt }));
    let body = outdent(settleEnds(editor.render({ start: headerAt, end: range.end })));
    const opening = unit.opening.map((make) => outdent(margin + make()));
    const imports = this.#importsOf(unit);
    const blocks = [
      imports.length > 0 ? imports.join("\n") + OPEN_END : "",
      opening.join(opening.some((one) => one.includes("\n")) ? "\n\n" : "\n"),
    ].filter(Boolean);
    if (blocks.length > 0) {
      if (/\S/.test(head)) head = head.endsWith("\n") ? head : `${head.trimEnd()}\n`;
      body = /\S/.test(body) ? `${blocks.join("\n\n")}\n\n${body.replace(/^\s*\n/, "")}` : `${blocks.join("\n\n")}\n`;
    }
    let text = settleEnds(head + body);
    const isPart =
      isInPage ||
      range.start > inclusion.tree.start ||
      range.end < inclusion.tree.end ||
      inclusion.tree.includes.length > 0;
    if (isPart) text = `${text.replace(/^\s*\n|^ +/, "").trimEnd()}\n`;
    const exports =
      unit.exportList.size > 0 ? [namesStatement("export", unit.exportList, undefined, migration.style(unit))] : [];
    const closing = [...unit.closing, ...exports].join("\n\n");
    if (closing) text = /\S/.test(text) ? `${text.trimEnd()}\n\n${closing}\n` : `${closing}\n`;
    this.#checkSyntax(unit, text);
    return withLineEndsOf(inclusion.file, text);
  }

  /** Whatever the rewrites have missed must not go unsaid. */
  #checkSyntax({ inclusion, range, path }: Unit, text: string): void {
    try {
      parseModule(text);
    } catch (error) {
      const message = `${path} is not a valid module: ${(error as Error).message}`;
      this.#migration.warn(
        { file: inclusion.file, offset: range.start },
        message,
        "correct it at that line and column",
      );
    }
  }

  #entryFiles(): OutputFile[] {
    const { units, commonStyle: style } = this.#migration;
    const lines = this.#entries.map((): string[] => []);
    for (const [index, unit] of units.list.entries()) {
      const from = specifierOf(unit.path, this.#entries[unit.run]);
      const names = [...unit.forEntry].filter((name) => name !== "*");
      const own = lines[unit.run];
      own.push(...(units.looseComments.get(index) ?? []));
      if (unit.forEntry.has("*")) own.push(`export * from ${style.string(from)}${style.semicolon}`);
      if (names.length > 0) own.push(namesStatement("export", names, from, style));
      if (unit.forEntry.size === 0) own.push(`import ${style.string(from)}${style.semicolon}`);
    }
    lines.at(-1)?.push(...(units.looseComments.get(units.list.length) ?? []));
    const model = units.list[0]?.inclusion.file;
    return this.#entries.map((path, run) => {
      const text = `${lines[run].join("\n")}\n`;
      return { path, content: model ? withLineEndsOf(model, text) : text };
    });
  }
}
