import type { ast, Inclusion } from "@gtkds/core-parser";
import { type Analysis, type Binding, type ClassSite, isTarget, type Reference } from "@gtkds/lower";
import { commentBefore, isParameterTag, tagsIn, type Word } from "./doc-comments.ts";
import type { Mention } from "./mention.ts";

/** Picks the mentions that a caller wants, before any is made. */
export type Wanted = (word: Word, inclusion: Inclusion) => boolean;

/** The methods that have the name of the class's constructor. */
export function constructorsOf({ members, constructorMember }: ClassSite): ClassSite["members"] {
  const name = (constructorMember?.node as ast.DialectMethod | undefined)?.key.name;
  return members.filter(
    ({ node }) => node.type === "DialectMethod" && node.kind === "method" && !node.static && node.key.name === name,
  );
}

/** A `var` in a body starts with the value of the parameter of its name, so the two must keep one name. */
function withTwin(binding: Binding): Binding[] {
  const { body, parameters } = binding.scope.owner;
  const twin = binding.scope === body && parameters !== body && parameters.bindings?.get(binding.name);
  return twin ? [binding, twin] : [binding];
}

function mentionOf(reference: Reference, inVarStatement: boolean): Mention {
  const { node, binding, context, use, parent, shorthand } = reference;
  const bindings = binding ? withTwin(binding) : [];
  // In `catch (e) { var e = 1; }`, one word declares a variable and assigns to another.
  const declared = inVarStatement && context.owner.body.bindings?.get(node.name);
  if (declared && declared !== binding) bindings.push(declared);
  const namesClass = parent.type === "DialectClass" && use === "pattern";
  const declares = inVarStatement || namesClass || use === "declare" || use === "initialize";
  const isWhole = parent.type === "DialectClass" ? namesClass : parent.type.startsWith("Class") && use === "declare";
  const assigned = parent.type === "AssignmentExpression" && use === "assign" ? parent.right : undefined;
  return {
    inclusion: context.inclusion,
    start: node.start,
    end: node.end,
    name: node.name,
    role: declares ? "declaration" : isTarget(use) ? "write" : "read",
    sharing: shorthand ? (parent.type === "ImportSpecifier" ? "import" : "shorthand") : undefined,
    value: isWhole ? parent : parent.type === "VariableDeclarator" && declares ? parent.init : assigned,
    bindings,
    reference,
  };
}

/** Every place where a variable is named, in an order that a rename does not change. */
export function variableMentions(analysis: Analysis, wanted: Wanted): Mention[] {
  const mentions: Mention[] = [];
  const add = (
    word: Word | null | undefined,
    inclusion: Inclusion,
    bindings: (Binding | null | undefined)[],
    more: Partial<Mention>,
  ): void => {
    // The parameters of a handler and of a CommonJS file have no text.
    if (!word || word.start === word.end || !wanted(word, inclusion)) return;
    const { name, start, end } = word;
    const all = bindings.flatMap((binding) => (binding ? withTwin(binding) : []));
    mentions.push({ inclusion, start, end, name, role: "declaration", bindings: all, ...more });
  };

  const varTargets = new Set(analysis.varStatements.flatMap(({ targets }) => targets));
  const caught = new Set<Binding>();
  for (const reference of analysis.references) {
    const { node, context, binding } = reference;
    if (wanted(node, context.inclusion)) mentions.push(mentionOf(reference, varTargets.has(reference)));
    if (binding?.kind === "catch") caught.add(binding);
  }
  for (const binding of caught) add(binding.node, binding.inclusion as Inclusion, [binding], {});

  for (const info of analysis.functions) {
    const { node, parameters, outside } = info;
    add(node.id, outside.inclusion, [info.binding, analysis.hoistedFunctions.get(info)], { value: node });
    for (const parameter of node.params)
      if (parameter.type === "Identifier")
        add(parameter, outside.inclusion, [parameters.bindings?.get(parameter.name)], {});
    for (const tag of tagsIn(outside.inclusion, commentBefore(outside.inclusion, node.start))) {
      const binding = isParameterTag(tag) && tag.subject && parameters.bindings?.get(tag.subject.name);
      if (binding && binding.kind === "parameter") add(tag.subject, outside.inclusion, [binding], { role: "comment" });
    }
  }

  for (const site of analysis.classes) {
    const { path } = site.node;
    for (const { node, context } of constructorsOf(site)) {
      const { key } = node as ast.DialectMethod;
      if (key.name === path[0].name && (path.length === 1 || key.name !== path[path.length - 1].name))
        add(key, context.inclusion, [site.root.binding], { role: "constructor" });
    }
  }

  for (const { node, context } of analysis.repeatedImports) {
    const sharing = node.type === "ImportSpecifier" && node.imported.start === node.local.start ? "import" : undefined;
    add(node.local, context.inclusion, [context.scope.lookUp(node.local.name)], { sharing });
  }
  for (const { node, context } of analysis.exports) {
    if (node.type !== "ExportNamedDeclaration" || node.source) continue;
    for (const { local, exported } of node.specifiers) {
      const sharing = local.start === exported.start ? "export" : undefined;
      if (local.type === "Identifier")
        add(local, context.inclusion, [context.scope.lookUp(local.name)], { role: "read", sharing });
    }
  }
  return mentions;
}
