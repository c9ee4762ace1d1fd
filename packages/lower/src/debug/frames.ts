import type { ast, Inclusion } from "@gtkds/core-parser";
import type { CallSite, Context, FunctionInfo, StatementSite } from "../analysis/model.ts";
import { displayName, isAnonymousDefinition } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { renameReservedNames } from "../script/reserved-names.ts";

declare module "../plan.ts" {
  interface Rewrites {
    step: { node: ast.Node; position: "list" | "alone" | "test"; place: number; traced: boolean };
    "call-place": { node: ast.Node; place: number };
    "trace-value": {
      node: ast.Expression;
      event: "assigned" | "returns" | "throws";
      change: -1 | 0 | 1;
      isOwn: boolean;
      place: number;
    };
    "trace-bare-return": { node: ast.ReturnStatement; place: number };
  }
  interface Brackets {
    frame: { home: number; traced: boolean; call: { values: "arguments" | string[]; end: number } | null };
  }
}

const LONGEST_TEXT = 72;
const NOT_RUN: ReadonlySet<string> = new Set(
  "BlockStatement EmptyStatement FunctionDeclaration ImportDeclaration ExportAllDeclaration IncludeStatement UnitTest".split(
    " ",
  ),
);

function firstLine({ inclusion }: Context, { start, end }: ast.Range): string {
  const [line] = inclusion.file.text.slice(start, Math.min(end, start + LONGEST_TEXT + 1)).split("\n", 1);
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT - 1)}…` : line.trimEnd();
}

function isRun({ node, parent }: StatementSite): boolean {
  // A step goes before a label or an `export`, as nothing can go after one.
  if (parent?.type === "LabeledStatement" || parent?.type.startsWith("Export")) return false;
  if (node.type === "ExportNamedDeclaration")
    return Boolean(node.declaration) && node.declaration?.type !== "FunctionDeclaration";
  return !NOT_RUN.has(node.type) && !(node.type === "ExpressionStatement" && node.directive !== undefined);
}

/** Where engines say that a call is: at the method's name, if there is one. */
function callOffset({ node }: CallSite): number {
  const callee = node.type === "TaggedTemplateExpression" ? node.tag : node.callee;
  return node.type !== "NewExpression" && callee.type === "MemberExpression" ? callee.property.start : node.start;
}

/** Makes each function keep a frame that knows its place, for `stackTrace()`, and that tells what it does, for the trace. */
class FrameLowering {
  readonly #lowering: Lowering;
  readonly #keepsStack: boolean;
  readonly #tracedFiles: Set<Inclusion>;
  readonly #framed = new Set<FunctionInfo>();

  constructor(lowering: Lowering, keepsStack: boolean) {
    this.#lowering = lowering;
    this.#keepsStack = keepsStack;
    this.#tracedFiles = new Set(
      lowering.plan.program.inclusions.filter(({ file }) => lowering.settings.traces?.(file)),
    );
  }

  run(): void {
    const lowering = this.#lowering;
    const { functions, statements, calls, assignments, suspensions } = lowering.analysis;
    for (const info of functions) if (this.#keepsStack || this.#traces(info.outside)) this.#frame(info);
    for (const site of statements) this.#step(site);
    for (const { node, context } of assignments)
      if (context.inBody && this.#traces(context)) this.#assignment(node, context);
    for (const site of this.#keepsStack ? calls : []) {
      const { node, context, isCutOff } = site;
      if (!context.inBody || isCutOff) continue;
      this.#frame(context.owner);
      lowering.add(context, { kind: "call-place", node, place: lowering.place(context, callOffset(site), "") });
    }
    for (const { node, context } of suspensions) {
      if (this.#framed.has(context.owner)) lowering.add(context, { kind: "suspension", node, holder: "frame" });
    }
  }

  #traces({ inclusion }: Context): boolean {
    return this.#tracedFiles.has(inclusion);
  }

  #frame(info: FunctionInfo): void {
    if (this.#framed.has(info) || info.isAsm) return;
    this.#framed.add(info);
    const lowering = this.#lowering;
    const { node, outside, holder } = info;
    const at = outside ?? { inclusion: lowering.plan.program.roots.at(-1) as Inclusion };
    const home = lowering.place(
      at,
      holder?.type === "DialectMethod" ? holder.start : (node?.start ?? 0),
      displayName(info),
    );
    const call =
      node && outside && this.#traces(outside) && info !== lowering.analysis.commonJs
        ? { values: valuesOf(info), end: lowering.place(at, node.end - 1, "") }
        : null;
    lowering.bodyOf(info).brackets.push({ kind: "frame", home, traced: this.#tracedFiles.size > 0, call });
    if (call && outside && node && node.body.type !== "BlockStatement")
      this.#value(node.body, "returns", outside, node.body.start);
  }

  #step(site: StatementSite): void {
    const { node, parent, context } = site;
    const traced = this.#traces(context);
    if (!context.inBody || !(traced || this.#keepsStack)) return;
    const lowering = this.#lowering;
    if (isRun(site)) {
      this.#frame(context.owner);
      const place = lowering.place(context, node.start, traced ? firstLine(context, node) : "");
      // The step of an `else if` goes into its test. Braces around each would nest a long chain deeper than engines
      // allow.
      if (parent && node.type === "IfStatement")
        lowering.add(context, { kind: "step", node: node.test, position: "test", place, traced });
      else lowering.add(context, { kind: "step", node, position: parent ? "alone" : "list", place, traced });
    }
    if (!traced || (node.type !== "ReturnStatement" && node.type !== "ThrowStatement")) return;
    this.#frame(context.owner);
    if (node.argument)
      this.#value(node.argument, node.type === "ReturnStatement" ? "returns" : "throws", context, node.start);
    else if (node.type === "ReturnStatement")
      lowering.add(context, { kind: "trace-bare-return", node, place: lowering.place(context, node.start, "") });
  }

  #assignment(node: ast.AssignmentExpression | ast.UpdateExpression | ast.VariableDeclarator, context: Context): void {
    const target =
      node.type === "VariableDeclarator" ? node.id : node.type === "UpdateExpression" ? node.argument : node.left;
    const value = node.type === "VariableDeclarator" ? (node.init as ast.Expression) : node;
    if (target.type === "Identifier" && isAnonymousDefinition(value))
      this.#lowering.add(context, { kind: "keep-name", node: value, name: target.name });
    this.#frame(context.owner);
    this.#value(value, "assigned", context, node.start, firstLine(context, target), value === node);
  }

  #value(
    node: ast.Expression,
    event: "assigned" | "returns" | "throws",
    context: Context,
    offset: number,
    text = "",
    isOwn = false,
  ): void {
    const change = isOwn && node.type === "UpdateExpression" && !node.prefix ? (node.operator === "++" ? 1 : -1) : 0;
    this.#lowering.add(context, {
      kind: "trace-value",
      node,
      event,
      change,
      isOwn,
      place: this.#lowering.place(context, offset, text),
    });
    // The trace shows the value, so the rewrite of a write must now give the right one, even for `n++;`.
    this.#lowering.analysis.discarded.delete(node);
  }
}

/** An arrow function has no `arguments` of its own. */
function valuesOf({ kind, parameters }: FunctionInfo): "arguments" | string[] {
  if (kind !== "arrow") return "arguments";
  return [...(parameters.bindings?.values() ?? [])]
    .filter((binding) => binding.kind === "parameter")
    .map(({ output }) => output);
}

export function lowerFrames(lowering: Lowering): void {
  lowering.need(renameReservedNames);
  const { top, references } = lowering.analysis;
  const stackTrace = top.body.bindings?.get("stackTrace");
  const keepsStack = stackTrace?.kind === "host" && references.some(({ binding }) => binding === stackTrace);
  if (keepsStack || lowering.settings.traces) new FrameLowering(lowering, keepsStack).run();
}
