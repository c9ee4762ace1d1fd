import type { Binding } from "@gtkds/lower";
import type { Mention } from "../mentions/mention.ts";
import type { Model } from "../mentions/model.ts";
import { variableMentions } from "../mentions/variables.ts";
import type { Project } from "../workspace/project.ts";
import { at, Refusal, type Renaming } from "./refusal.ts";

/** For each mention, the first one that means the same. Two programs with equal lists use their variables alike. */
function wiring(mentions: Mention[]): string[] {
  const first = new Map<Binding | string, number>();
  return mentions.map(({ name, bindings = [], reference }, index) => {
    const firsts = (bindings.length > 0 ? bindings : [name]).map((meaning) => {
      if (!first.has(meaning)) first.set(meaning, index);
      return first.get(meaning);
    });
    return `${firsts} ${bindings.map(({ kind }) => kind)} ${reference?.detours?.length ?? 0}`;
  });
}

function checkConstructors(before: Model, after: Model): void {
  const indexOf = ({ members, constructorMember }: Model["analysis"]["classes"][number]): number =>
    constructorMember ? members.indexOf(constructorMember) : -1;
  for (const [index, site] of before.analysis.classes.entries()) {
    if (indexOf(site) !== indexOf(after.analysis.classes[index]))
      throw new Refusal(`another function would become the constructor of '${site.name}'`);
  }
}

/** Analyses the program as it would be, and refuses unless every name still means what it did. */
export function verify(project: Project, { model: before, to }: Renaming, texts: ReadonlyMap<string, string>): void {
  const after = project.modelWith(texts, { mends: false });
  const count = (model: Model, code: string): number => model.diagnostics.filter((one) => one.code === code).length;
  const added = after?.diagnostics.find(
    ({ severity, code }) =>
      (severity === "error" || code === "script-refused") && count(after, code) > count(before, code),
  );
  if (added) throw new Refusal(`the result would have an error at ${added.file}:${added.line}: ${added.message}`);
  if (!after) throw new Refusal(`'${to}' cannot be used there`);
  checkConstructors(before, after);
  const [old, renamed] = [before, after].map(({ analysis }) =>
    variableMentions(analysis, () => true).filter(({ role }) => role !== "comment"),
  );
  if (old.length !== renamed.length) throw new Refusal(`'${to}' would change what the code means`);
  const [oldWiring, newWiring] = [old, renamed].map(wiring);
  const changed = old.find((_, index) => oldWiring[index] !== newWiring[index]);
  if (changed)
    throw new Refusal(`'${to}' is taken: '${changed.name}' at ${at(changed)} would come to mean something else`);
}
