import type { Analysed } from "@gtkds/compiler";
import { type Diagnostic, type Inclusion, type Program, relativePath } from "@gtkds/core-parser";
import type { Analysis, Binding, Settings } from "@gtkds/lower";
import { Thing } from "../values/model.ts";
import { traceValues, type Values } from "../values/trace-values.ts";
import type { Entry } from "../workspace/entry.ts";
import type { Files } from "../workspace/files.ts";
import type { Mention } from "./mention.ts";
import { variableMentions } from "./variables.ts";

/** What a name means: a variable, the global of that name, or the property of that name of some objects. */
export type Meaning = Binding | "global" | Thing;

/** Whether code in another script, or a property of the window, can stand for the same thing. */
export function isShared({ receivers, bindings = [] }: Mention): boolean {
  return receivers !== undefined || bindings.length === 0 || bindings.some(({ scope }) => !scope.parent);
}

/** One analysed program, and the questions that every feature asks of it. */
export class Model {
  readonly program: Program;
  readonly analysis: Analysis;
  readonly settings: Settings;
  readonly diagnostics: Diagnostic[];
  readonly entry: Entry;
  readonly #files: Files;
  #values: Values | undefined;

  private constructor(analysed: Analysed, analysis: Analysis, entry: Entry, files: Files) {
    this.program = analysed.program;
    this.analysis = analysis;
    this.settings = analysed.settings;
    this.diagnostics = analysed.diagnostics.list;
    this.entry = entry;
    this.#files = files;
  }

  static of(analysed: Analysed, entry: Entry, files: Files): Model | undefined {
    return analysed.analysis && new Model(analysed, analysed.analysis, entry, files);
  }

  /** Of the entry script or the page. */
  get path(): string {
    return this.entry.path;
  }

  /** The same, as messages show it. */
  get name(): string {
    return relativePath(this.#files.cwd, this.path);
  }

  /** Findings do not need these, so they are traced only when a question does. */
  get values(): Values {
    this.#values ??= traceValues(
      this.program,
      this.analysis,
      this.entry.page?.tags.some(({ kind }) => kind === "remote") ?? false,
    );
    return this.#values;
  }

  keyOf({ file }: Inclusion): string {
    return this.#files.keyOf(file.path);
  }

  /** A file has several if it is included twice, and a page has one for each script and handler in it. */
  inclusionsOf(key: string): Inclusion[] {
    return this.program.inclusions.filter((inclusion) => this.keyOf(inclusion) === key);
  }

  /** The same for a word in every program that has its file. A word that stands for two names has two. */
  placeOf({ inclusion, start, receivers, sharing }: Mention): string {
    return `${start}${receivers && sharing ? " property " : " "}${this.keyOf(inclusion)}`;
  }

  /** Those whose word touches the offset. A variable comes before a property that shares its word. */
  mentionsAt(inclusions: Inclusion[], offset: number): Mention[] {
    const isHere = ({ start, end }: { start: number; end: number }, inclusion: Inclusion): boolean =>
      start <= offset && offset <= end && inclusions.includes(inclusion);
    const variables = variableMentions(this.analysis, isHere);
    const isInCode = inclusions.some(({ tree }) => tree.start <= offset && offset <= tree.end);
    if (variables.length > 0 || !isInCode) return variables;
    const { heap, typeNames } = this.values;
    return [typeNames, ...heap.mentions.values()].flatMap((list) => list.filter((one) => isHere(one, one.inclusion)));
  }

  variablesNamed(name: string): Mention[] {
    return variableMentions(this.analysis, (word) => word.name === name);
  }

  /** Those that only the tracing of values finds: properties, and types in comments. */
  tracedNamed(name: string): Mention[] {
    const { heap, typeNames } = this.values;
    return [...(heap.mentions.get(name) ?? []), ...typeNames.filter((mention) => mention.name === name)];
  }

  /** Two mentions of a name belong together if they share a meaning. */
  meaningsOf({ name, bindings, receivers, sharing }: Mention): Meaning[] {
    if (!receivers) return bindings?.length ? bindings : ["global"];
    return receivers.values.flatMap((receiver): Meaning[] => {
      if (!(receiver instanceof Thing)) return [];
      if (receiver.kind === "global") {
        const binding = this.analysis.top.body.bindings?.get(name);
        return [binding?.kind === "var" ? binding : "global"];
      }
      const owners = receiver.lineage().filter((one): one is Thing => one instanceof Thing && one.has(name));
      return sharing === "with" && owners.length === 0 ? [] : [receiver, ...owners];
    });
  }
}
