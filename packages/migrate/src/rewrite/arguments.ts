import type { ast } from "@gtkds/core-parser";
import { displayName, isCall, isWrite, RESERVED, type Reference, type WrittenFunction } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import type { Variables } from "./access.ts";

/** The name by which a function can call itself. One that has none is given one. */
function ownName(
  migration: Migration,
  info: WrittenFunction,
  uses: Reference[],
  names: Map<string, TopName>,
): string | undefined {
  const { node, binding, holder, outside } = info;
  if (binding) {
    const isHidden = uses.some(({ context }) => context.scope.lookUp(binding.name) !== binding);
    const replaced = binding.scope.parent
      ? binding.writes
      : (names.get(binding.name)?.functions.length ?? 1) - 1 + binding.writes;
    return isHidden || (replaced > 0 && binding.kind !== "own-name")
      ? undefined
      : (migration.renamed.get(binding) ?? binding.name);
  }
  const isMethod = info.literal !== null || holder?.type === "DialectMethod";
  if (node.type !== "FunctionExpression" || isMethod) return undefined;
  const editor = migration.editor(outside);
  const written = displayName(info).split(".").at(-1) ?? "";
  const words = new Set(editor.text.slice(node.start, node.end).match(/(?<![\w$.])[\w$]+/g));
  const isFree =
    /^[a-z_$][\w$]*$/i.test(written) && !words.has(written) && !RESERVED.has(written) && !KEYWORD.test(written);
  const name = isFree ? written : migration.unusedName("self", "thisFunction");
  const open = node.paramsStart as number;
  editor.change({ start: open, end: open + 1 }, `${/\s/.test(editor.text[open - 1]) ? "" : " "}${name}(`);
  return name;
}

const KEYWORD =
  /^(?:break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)$/;

/** Whether `later` may run after `earlier` within one call. */
function mayFollow(migration: Migration, later: Reference, earlier: Reference, info: WrittenFunction): boolean {
  if (later.context.owner !== info || earlier.context.owner !== info || later.node.start > earlier.parent.end)
    return true;
  for (const outer of migration.syntax.around(earlier.context.inclusion, earlier.node))
    if (/^(?:For|While|DoWhile)/.test(outer.type) && contains(outer, later.node)) return true;
  return false;
}

/** In a script, `arguments[0]` and the first parameter are one variable. In a module they are two. */
function reportAliasing(
  migration: Migration,
  info: WrittenFunction,
  uses: Reference[],
  parameterWrites: Reference[],
): void {
  const { params } = info.node;
  if (info.body !== info.parameters || params.length === 0) return;
  const entries = uses.filter(
    ({ parent, use }) => use !== "typeof" && !/^(?:length|callee)$/.test(keyOf(parent) ?? ""),
  );
  const indexOf = ({ parent, use }: Reference): number => (use === "object" ? Number(keyOf(parent)) : Number.NaN);
  const isKept = ({ parent, use }: Reference): boolean =>
    use === "value" && !/^(?:CallExpression|SpreadElement)$/.test(parent.type);
  const skipped = ({ parent }: Reference): number => {
    const [, from] =
      parent.type === "CallExpression" &&
      /slice/i.test(migration.editor(info.outside).text.slice(parent.callee.start, parent.callee.end))
        ? parent.arguments
        : [];
    return from?.type === "Literal" ? Number(from.value) : 0;
  };
  for (const write of parameterWrites) {
    const position = params.findLastIndex((one) => (one as ast.Identifier).name === write.node.name);
    const sees = (use: Reference): boolean =>
      Number.isNaN(indexOf(use)) ? skipped(use) <= position : indexOf(use) === position;
    if (!entries.some((use) => sees(use) && (isKept(use) || mayFollow(migration, use, write, info)))) continue;
    const message = `in a script this also changed 'arguments[${position}]', and in a module it does not`;
    migration.warn(write, message, "pass the parameter on by its name, if the new value is meant");
  }
  const changesEntries = (use: Reference): boolean =>
    use.outerUse
      ? isWrite(use.outerUse) && !(indexOf(use) >= params.length)
      : use.parent.type === "CallExpression" &&
        /\b(?:shift|unshift|splice|reverse|sort)\.(?:call|apply)$/.test(
          migration.editor(info.outside).text.slice(use.parent.callee.start, use.parent.callee.end),
        ) &&
        use.parent.arguments[0] === use.node;
  const isRead = params.some((one) => info.body.bindings?.get((one as ast.Identifier).name)?.isUsed);
  for (const use of isRead ? entries.filter(changesEntries) : [])
    migration.warn(
      use,
      "in a script this also changed a parameter, and in a module it does not",
      "assign to the parameter too",
    );
}

/** `function () { arguments.callee(); }`  →  `function tick() { tick(); }` */
export function rewriteArguments(migration: Migration, variables: Variables, names: Map<string, TopName>): void {
  const { analysis } = migration;
  const assigned = new Set(analysis.argumentUses.filter(({ use }) => isWrite(use)).map(({ binding }) => binding));
  const handled = new Set<ast.Node>();
  const isArguments = ({ binding, node }: Reference): boolean =>
    node.name === "arguments" && binding?.kind !== "parameter";
  const byFunction = groupBy(
    migration.own(analysis.argumentUses),
    ({ binding }) => binding?.scope.owner as WrittenFunction,
  );
  for (const [info, references] of byFunction) {
    if (info.strict) continue;
    const uses = references.filter(isArguments);
    reportAliasing(
      migration,
      info,
      uses,
      references.filter((one) => !isArguments(one)),
    );
    const callees = uses.filter(
      ({ parent, use, outerUse }) =>
        use === "object" && keyOf(parent) === "callee" && outerUse !== "delete" && !(outerUse && isWrite(outerUse)),
    );
    const name =
      callees.length > 0 && info.body === info.parameters && !assigned.has(uses[0].binding)
        ? ownName(migration, info, callees, names)
        : undefined;
    if (name === undefined) continue;
    for (const { parent, context, outerUse } of callees) {
      handled.add(parent);
      migration.editor(context).change(parent, name);
      if (outerUse && isCall(outerUse)) migration.receivers.calledPlainly.add(info);
    }
  }
  for (const site of migration.own(analysis.members)) {
    const key = keyOf(site.node);
    const { object } = site.node;
    if (
      key === "callee" &&
      !handled.has(site.node) &&
      !site.context.strict &&
      mayBeArguments(migration, site.object, object)
    ) {
      migration.warn(
        site,
        "a module's 'arguments' has no 'callee', so this throws",
        "give the function a name that stays its own, and use that",
      );
    } else if (
      (key === "caller" || key === "arguments") &&
      (keyOf(object) === "callee" ||
        (key === "caller" && !migration.flow.holds.has(".caller")) ||
        migration.flow.functionsOf(object, site.context).length > 0)
    ) {
      migration.warn(
        site,
        `a module's functions have no '${key}', so this throws if it is a function's`,
        "pass what it needs as a parameter",
      );
    }
  }
  // `var arguments` and `arguments = …`: the variable gets another name, and starts as the object.
  for (const info of migration.ownFunctions) {
    const binding = info.kind === "function" ? info.body.bindings?.get("arguments") : undefined;
    if (
      !binding ||
      !(binding.kind === "arguments" ? assigned.has(binding) : binding.kind === "var" && !binding.functions)
    )
      continue;
    const name = variables.spell("arguments");
    migration.renamed.set(binding, name);
    if (
      !info.parameters.bindings?.has("arguments") ||
      info.parameters === info.body ||
      info.parameters.bindings.get("arguments")?.kind === "arguments"
    )
      migration.openBlock(info.outside, info.node.body as ast.BlockStatement, () => `var ${name} = arguments`);
  }
}

/** A syntax tree has a `callee` too, so this takes only `arguments`, a copy of it, and a parameter named like one. */
function mayBeArguments({ flow }: Migration, reference: Reference | null, node: ast.Node): boolean {
  if (!reference) return node.type !== "ThisExpression" && keyOf(node as ast.SyntaxNode) === "arguments";
  const holdsIt = flow
    .sourcesOf(flow.cellOf(reference))
    .some((cell) => typeof cell === "object" && "name" in cell && cell.name === "arguments");
  return holdsIt || /^arg(?:s|uments)$/.test(reference.node.name);
}
