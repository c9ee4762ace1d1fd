import * as t from "@babel/types";
import { type Analysis, type Binding, type ModulePlan, ObjectGraph } from "@gtkds/lower";
import { Docs } from "./jsdoc.ts";
import { keyNamed } from "./nodes.ts";
import { print, string } from "./print.ts";
import { type Exported, SlotDeclarations } from "./slots.ts";

function exportedValues({ top, exports }: Analysis, plan: ModulePlan, graph: ObjectGraph): Exported[] {
  const bindings = top.body.bindings ?? new Map<string, Binding>();
  const byOutput = new Map([...bindings.values()].map((binding) => [binding.output, binding]));
  const values: Exported[] = plan.exports.map((entry) => {
    const key = "local" in entry ? byOutput.get(entry.local) : (bindings.get(entry.global) ?? entry.global);
    // In a row, `export default value` has a variable that the source does not.
    if (key === undefined) return { name: entry.name };
    return { name: entry.name, slot: graph.variable(key), isConstant: typeof key === "object" && key.kind === "const" };
  });
  const written = exports.flatMap(({ node }) => {
    if (node.type === "ExportDefaultDeclaration") return ["default"];
    const names =
      node.type === "ExportAllDeclaration" ? [node.exported] : node.specifiers.map(({ exported }) => exported);
    return names.flatMap((name) => (!name ? [] : name.type === "Identifier" ? name.name : String(name.value)));
  });
  const { library, commonJs } = plan;
  if (library) {
    const only = library.members.length === 1 && values.find(({ name }) => name === library.members[0].name);
    values.push({ ...only, name: "default" });
  }
  if (commonJs) written.push("default", ...commonJs.named);
  return [
    ...values,
    ...written.filter((name) => !values.some((value) => value.name === name)).map((name) => ({ name })),
  ];
}

/** The `.d.ts` of a module. */
export function declarations(analysis: Analysis, plan: ModulePlan): string {
  const graph = new ObjectGraph(analysis);
  const exported = exportedValues(analysis, plan, graph);
  const slots = new SlotDeclarations(analysis, graph, new Docs(plan.program.inclusions));
  const { statements, locals } = slots.declareAll(exported);
  const specifiers = locals.map(({ name, local }) => t.exportSpecifier(t.identifier(local), keyNamed(name)));
  const everything = analysis.exports.flatMap(({ node, context }) => {
    if (node.type !== "ExportAllDeclaration" || node.exported) return [];
    return t.exportAllDeclaration(
      string(context.inclusion.movedSpecifiers.get(node.source) ?? String(node.source.value)),
    );
  });
  return `${print(t.program([...statements, ...everything, t.exportNamedDeclaration(null, specifiers)]))}\n`;
}
