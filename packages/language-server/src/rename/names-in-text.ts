// A script can reach a name without spelling it as one: through a computed key, or through text that it runs.

import type { ast } from "@gtkds/core-parser";
import type { Binding } from "@gtkds/lower";
import { isShared } from "../mentions/model.ts";
import { nodesIn } from "../syntax.ts";
import { STRING } from "../values/built-ins.ts";
import { isName } from "../values/heap.ts";
import { isLibrary } from "../values/libraries.ts";
import { type Spot, Thing, type Value } from "../values/model.ts";
import { at, escapeForPattern, Refusal, type Renaming, wordPattern } from "./refusal.ts";

/** What is known of a string: its literal pieces, with `undefined` for each stretch that could be anything. */
function piecesOf(start: ast.SyntaxNode | undefined): (string | undefined)[] {
  const operands: (ast.SyntaxNode | undefined)[] = [];
  let node = start;
  for (; node?.type === "BinaryExpression" && node.operator === "+"; node = node.left) operands.push(node.right);
  return [node, ...operands.reverse()].flatMap((operand) => {
    if (operand?.type === "Literal") return String(operand.value);
    if (operand?.type !== "TemplateLiteral") return undefined;
    return operand.quasis.flatMap(({ value, tail }) => (tail ? [value.cooked ?? ""] : [value.cooked ?? "", undefined]));
  });
}

function mayEqual(node: ast.SyntaxNode | undefined, name: string): boolean {
  if (node?.type === "ConditionalExpression") return mayEqual(node.consequent, name) || mayEqual(node.alternate, name);
  const pieces = piecesOf(node).map((piece) => (piece === undefined ? "\0" : escapeForPattern(piece)));
  return new RegExp(`^${pieces.join("").replace(/\0+/g, ".*")}$`, "su").test(name);
}

/** Whether the literal pieces of some code hold the name, or the start of it, as in `"show" + part + "()"`. */
function spells(node: ast.SyntaxNode | undefined, name: string): boolean {
  const pieces = piecesOf(node);
  if (wordPattern(name).test(pieces.map((piece) => piece ?? " ").join(""))) return true;
  return pieces.some((piece, index) => {
    const last = index < pieces.length - 1 && /[\p{ID_Continue}$]+$/u.exec(piece?.slice(-name.length) ?? "")?.[0];
    return last && name.startsWith(last);
  });
}

/** The first string of the program's own code that holds the name and matches. */
function findString({ model, from }: Renaming, pattern: RegExp): Spot | undefined {
  for (const inclusion of model.program.inclusions) {
    if (isLibrary(inclusion) || !inclusion.file.text.includes(from)) continue;
    const paths = new Set<ast.Node>([
      ...inclusion.tree.includes.map(({ source }) => source),
      ...inclusion.tree.specifiers,
    ]);
    for (const node of nodesIn(inclusion.tree.body)) {
      const text =
        node.type === "TemplateElement" ? node.value.cooked : node.type === "Literal" ? node.value : undefined;
      if (typeof text === "string" && pattern.test(text) && !paths.has(node)) return { inclusion, start: node.start };
    }
  }
  return undefined;
}

/** A direct `eval` sees every variable around it, and so all that those lead to. */
function checkEvals(renaming: Renaming): void {
  const { model, mentions, from, to } = renaming;
  const scopes = new Set(mentions.flatMap(({ bindings = [] }) => bindings.map(({ scope }) => scope)));
  const reachesAll = mentions.some(isShared);
  for (const { node, context } of model.analysis.evals) {
    let scope: Binding["scope"] | null = context.scope;
    while (scope && !scopes.has(scope)) scope = scope.parent;
    const [code] = node.arguments;
    if (!code || (!scope && !reachesAll)) continue;
    const spot = { inclusion: context.inclusion, start: node.start };
    const pieces = piecesOf(code);
    const isUnknown = pieces.includes(undefined) || /eval|\\u/.test(pieces.join(""));
    const named = [from, to].find((name) => spells(code, name));
    if (named) throw new Refusal(`the code that 'eval' runs at ${at(spot)} names '${named}'`);
    const isOthers = isLibrary(context.inclusion) && reachesAll && !findString(renaming, wordPattern(from));
    if (isUnknown && !isOthers)
      throw new Refusal(`'eval' at ${at(spot)} can use '${from}' in code that is not known here`);
  }
}

/** Timers, `Function` and markup run text in the global scope. */
function checkCodeInStrings(renaming: Renaming, isProperty: boolean): void {
  const { model, from, to } = renaming;
  for (const { node, value, spot } of model.values.heap.codeArguments) {
    if (!value.values.includes(STRING)) continue;
    const named = [from, to].find((name) => spells(node, name));
    if (named) throw new Refusal(`the text that is run as code at ${at(spot)} names '${named}'`);
    const string = piecesOf(node).includes(undefined) && findString(renaming, wordPattern(from));
    if (string) throw new Refusal(`the string at ${at(string)} holds '${from}', and may be run as code at ${at(spot)}`);
  }
  if (model.settings.scope !== "global") return;
  const call = isProperty ? wordPattern(from, "\\.", "\\(") : wordPattern(from, "(?<!\\.)", "(?:\\.[\\w$]+)*\\(");
  const handler = wordPattern(from, `(?:\\bon[a-zA-Z]+\\s*=|javascript:)[^>]*${isProperty ? "\\." : ""}`);
  const string = findString(renaming, handler) ?? findString(renaming, call);
  if (string) throw new Refusal(`the string at ${at(string)} looks like code that uses '${from}'`);
}

function checkComputedKeys(renaming: Renaming, owners: ReadonlySet<Value>): void {
  const { model, from, to } = renaming;
  const isOwner = (value: Value): boolean => value instanceof Thing && value.lineage().some((one) => owners.has(one));
  for (const { receivers, key, node, spot } of model.values.heap.computedUses) {
    if (!key.values.some(isName) || !receivers.values.some(isOwner)) continue;
    const name = [from, to].find((one) => mayEqual(node, one));
    if (!name) continue;
    const isOnWindow = !receivers.values.some((value) => value !== model.values.heap.global && isOwner(value));
    if (isOnWindow && isLibrary(spot.inclusion) && !findString(renaming, wordPattern(from))) continue;
    throw new Refusal(`the computed key at ${at(spot)} may be '${name}'`);
  }
}

export function checkNamesInText(renaming: Renaming): void {
  const { model, meanings, mentions } = renaming;
  checkEvals(renaming);
  if (!mentions.some(isShared)) return;
  const owners = new Set<Value>([...meanings].filter((meaning) => meaning instanceof Thing));
  const isProperty = owners.size > 0;
  const isOnWindow = [...meanings].some(
    (meaning) => meaning === "global" || (!(meaning instanceof Thing) && meaning.isGlobal),
  );
  if (isOnWindow) owners.add(model.values.heap.global);
  checkComputedKeys(renaming, owners);
  if (isProperty || isOnWindow || model.settings.scope === "global") checkCodeInStrings(renaming, isProperty);
}
