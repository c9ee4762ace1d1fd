import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Analysis, Binding, FunctionInfo, MemberSite, Site, WrittenFunction } from "./model.ts";
import { isConvertedByCall, isJoinedToCode } from "./notable-members.ts";
import { assignmentIn, staticKey } from "./queries.ts";
import { entriesOf, type ValueFlow } from "./value-flow.ts";

type Value = Site<ast.SyntaxNode>;

/** Whether a function here would be turned into its text. For most values, this is only arithmetic or a message. */
function isJoined(node: ast.Node, parent: ast.SyntaxNode | null): boolean {
  if (parent?.type === "AssignmentExpression") return parent.operator === "+=" && parent.right === node;
  return parent?.type === "TemplateLiteral" || (parent?.type === "BinaryExpression" && parent.operator === "+");
}

function isMadeCode(node: ast.Node, parent: ast.SyntaxNode | null): boolean {
  return parent !== null && (isJoinedToCode(node, parent) || isConvertedByCall(node, parent));
}

/** What `f.toString()`, `[f, g].join()` and `"(" + lib.f` turn into text. */
function convertedBy({ node, parent, use }: MemberSite): ast.SyntaxNode[] {
  const key = staticKey(node.property, node.computed);
  const { object } = node;
  if (use !== "callee" || parent.type !== "CallExpression") return isMadeCode(node, parent) ? [node] : [];
  if (key === "toString") return parent.arguments.length === 0 ? [object] : [];
  // Of a list that holds functions, `map` nearly always makes a list of their texts.
  return key === "join" || key === "map" ? entriesOf(object) : [];
}

/** The expressions that the program turns into text, as far as they may be functions. */
function convertedValues({ functions, joinedNames, notableMembers, hoistedFunctions }: Analysis): Value[] {
  const values: Value[] = [];
  const holdsFunction = new Set<Binding | string>(hoistedFunctions.values());
  for (const { node, holder, outside } of functions) {
    if (isJoined(node, holder) || isMadeCode(node, holder)) values.push({ node, context: outside });
    const target = assignmentIn(holder)?.target;
    if (target?.type === "Identifier") holdsFunction.add(outside.scope.lookUp(target.name) ?? target.name);
  }
  for (const reference of joinedNames) {
    const { node, parent, binding } = reference;
    const isFunction = isJoined(node, parent) && (binding?.functions || holdsFunction.has(binding ?? node.name));
    if (isFunction || isMadeCode(node, parent)) values.push(reference);
  }
  for (const site of notableMembers) for (const node of convertedBy(site)) values.push({ node, context: site.context });
  return values;
}

/**
 * A bundle from webpack or Browserify keeps its modules as functions in a table. To start a worker, some such bundles
 * join the texts of the modules that it needs with the text of their loader, and which those are shows only at run time.
 * The signs are a worker, a blob, and a conversion to text of `table[key]`, which the caller has seen.
 */
function sendsItsModules({ file: { text } }: Inclusion): boolean {
  return /\bWorker\b/.test(text) && /\bBlob\b/.test(text);
}

/** The modules of such a bundle, and the functions around and beside them, but none of those inside a module. */
function bundleParts(functions: WrittenFunction[]): WrittenFunction[] {
  const inModule = new Set<FunctionInfo>();
  return functions.filter((info) => {
    const isInside = inModule.has(info.outside.owner);
    if (isInside || info.holder?.type === "ArrayExpression" || info.holder?.type === "Property") inModule.add(info);
    return !isInside;
  });
}

/** `value.toSource()` writes out the functions inside the value too. */
function writtenBySource({ notableMembers }: Analysis, flow: ValueFlow): Value[] {
  const written: Value[] = notableMembers
    .filter(({ node }) => staticKey(node.property, node.computed) === "toSource")
    .map(({ node, context }) => ({ node: node.object, context }));
  const seen = new Set<Binding | string | ast.Node>();
  // The list grows while it is read.
  for (const value of written) {
    for (const { node, context } of flow.sourcesOf(value, seen))
      for (const entry of entriesOf(node)) written.push({ node: entry, context });
  }
  return written;
}

/** The nodes of the functions and ES2015 classes whose text the program is seen to take. */
export function takenTexts(analysis: Analysis, flow: ValueFlow): Map<ast.Node, Value> {
  const taken = new Map<ast.Node, Value>();
  const seen = new Set<Binding | string | ast.Node>();
  const searched = new Set<Inclusion>();
  for (const value of [...convertedValues(analysis), ...writtenBySource(analysis, flow)]) {
    for (const source of flow.sourcesOf(value, seen))
      if (/^(?:(?:Arrow)?Function|Class)(?:Expression|Declaration)$/.test(source.node.type))
        taken.set(source.node, source);
    const { inclusion } = value.context;
    if (value.node.type !== "MemberExpression" || !value.node.computed || searched.has(inclusion)) continue;
    searched.add(inclusion);
    if (!sendsItsModules(inclusion)) continue;
    for (const { node, outside } of bundleParts(
      analysis.functions.filter((info) => info.outside.inclusion === inclusion),
    ))
      taken.set(node, { node, context: outside });
  }
  return taken;
}
