import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Context, Site, WrittenFunction } from "../analysis/model.ts";
import { assignmentIn, displayName, dottedPath, engineName, hasDirective, staticKey } from "../analysis/queries.ts";
import { takenTexts } from "../analysis/taken-texts.ts";
import { valueFlow } from "../analysis/value-flow.ts";
import { isConstructor } from "../dialect/classes.ts";
import type { Lowering } from "../lowering.ts";
import { lowerFunctions } from "./functions.ts";
import { keepName } from "./self.ts";
import { settleNames } from "./settle-names.ts";

/** A function's text: all of a constant of the module, or a range of it. */
export interface SourceText {
  constant: string;
  range: ast.Range | null;
}

declare module "../plan.ts" {
  interface Rewrites {
    "show-source": { node: ast.Node; text: SourceText };
    "show-method-source": { node: ast.ObjectExpression; key: string; part: "value" | "get" | "set"; text: SourceText };
    "show-class-source": { node: ast.Class; text: SourceText };
    /** `block` is `null` for a function that is the branch of an `if`. */
    "show-block-source": {
      node: ast.Node;
      block: ast.BlockStatement | ast.SwitchStatement | null;
      spelled: string;
      text: SourceText;
    };
    "showing-source": { node: ast.MemberExpression };
  }
  interface Setups {
    "source-text": { constant: string; text: string };
    "show-source": { spelled: string; isGlobal: boolean; text: SourceText };
  }
}

/** Keeps each text once. A function inside another that is kept gets a range of that one's text. */
class SourceTexts {
  readonly #lowering: Lowering;
  readonly #outermost = new Map<Inclusion, ast.Range & { constant: string }>();

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
  }

  /** Ask for the ranges of one inclusion in the order in which they start. */
  of({ inclusion }: Context, { start, end }: ast.Range): SourceText {
    const outer = this.#outermost.get(inclusion);
    if (outer && start >= outer.start && end <= outer.end)
      return { constant: outer.constant, range: { start: start - outer.start, end: end - outer.start } };
    const constant = this.#lowering.names.fresh("source");
    this.#outermost.set(inclusion, { start, end, constant });
    this.#lowering.plan.top.setups.unshift({
      kind: "source-text",
      constant,
      text: inclusion.file.text.slice(start, end),
    });
    return { constant, range: null };
  }
}

function showDeclared(lowering: Lowering, info: WrittenFunction, texts: SourceTexts): void {
  const { node, binding, outside } = info;
  // Of two functions with one name, the program can reach only the last.
  if (!binding || binding.functions?.at(-1) !== info || binding.scope.owner.kind === "initializer") return;
  const { scope, isGlobal, name, output } = binding;
  const text = texts.of(outside, node);
  if (binding.kind === "block-function") {
    // The block may be in the file that includes the function's.
    const { block } = scope;
    lowering.add(block?.context ?? outside, {
      kind: "show-block-source",
      node,
      block: block?.node ?? null,
      spelled: output,
      text,
    });
  } else {
    const setup = { kind: "show-source", spelled: isGlobal ? name : output, isGlobal, text } as const;
    lowering.setupsOf(scope.owner, outside.inclusion).push(setup);
  }
}

/** The text of a method of a gtkDS class leaves out words such as `public`, so that it is a plain function's. */
function showMethod(lowering: Lowering, info: WrittenFunction, method: ast.DialectMethod, texts: SourceTexts): void {
  const { node, member, outside } = info;
  if (method.kind !== "method" || !member || isConstructor(member)) return;
  const start = outside.inclusion.file.text.indexOf(node.async ? "async" : "function", method.start);
  lowering.add(outside, { kind: "show-source", node, text: texts.of(outside, { start, end: node.end }) });
}

function showFunction(lowering: Lowering, info: WrittenFunction, texts: SourceTexts): void {
  const { node, holder, literal, outside } = info;
  if (node.type === "FunctionDeclaration") showDeclared(lowering, info, texts);
  else if (literal && holder?.type === "Property") {
    const key = staticKey(holder.key, holder.computed);
    const part = holder.kind === "init" ? "value" : holder.kind;
    if (key !== undefined)
      lowering.add(outside, { kind: "show-method-source", node: literal, key, part, text: texts.of(outside, holder) });
  } else if (holder?.type === "DialectMethod") showMethod(lowering, info, holder, texts);
  else if (holder?.type !== "MethodDefinition" && holder?.type !== "UnitTest") {
    // Inside a call, an anonymous function no longer takes the name of its variable.
    if (!node.id) keepName(lowering, info, null);
    lowering.add(outside, { kind: "show-source", node, text: texts.of(outside, node) });
  }
}

function isAskedFor(info: WrittenFunction, { settings: { showSource } }: Lowering): boolean {
  if (showSource === true || hasDirective(info.node, "show source")) return true;
  if (!showSource) return false;
  const target = assignmentIn(info.holder)?.target;
  return [engineName(info), displayName(info), target && dottedPath(target)].some(
    (name) => name && showSource.includes(name),
  );
}

/**
 * A program may take a function's text, to run it in a worker or through `eval`. The compiled text will not do there: it
 * calls helpers that are not there, and a bundler renames what it refers to. Leaving the function as it is will not do
 * either, since it must also run here, in strict code. So it is compiled like any other, and its `toString()` gives the
 * source, which the module keeps in a string that no minifier touches.
 */
export function lowerFunctionTexts(lowering: Lowering): void {
  lowering.need(settleNames);
  // A global function must have been declared by the time that it is marked.
  lowering.need(lowerFunctions);
  const { analysis } = lowering;
  const taken = takenTexts(analysis, lowering.need(valueFlow));
  const shown: (Site<ast.Node> & { info?: WrittenFunction })[] = [];
  for (const info of analysis.functions) {
    // The function around a CommonJS file has no text.
    if (info !== analysis.commonJs && (taken.has(info.node) || isAskedFor(info, lowering)))
      shown.push({ node: info.node, context: info.outside, info });
  }
  for (const site of taken.values()) if (site.node.type.startsWith("Class")) shown.push(site);
  if (shown.length === 0) return;

  const texts = new SourceTexts(lowering);
  for (const { node, context, info } of shown.sort((a, b) => a.node.start - b.node.start)) {
    if (info) showFunction(lowering, info, texts);
    else lowering.add(context, { kind: "show-class-source", node: node as ast.Class, text: texts.of(context, node) });
  }
  for (const { node, context, use } of analysis.notableMembers) {
    if (dottedPath(node) === "Function.prototype.toString" && (use === "object" || use === "value"))
      lowering.add(context, { kind: "showing-source", node });
  }
}
