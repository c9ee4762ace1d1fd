import type { ast } from "@gtkds/core-parser";
import { isWrite, type Reference, type WrittenFunction } from "@gtkds/lower";
import { contains } from "../facts/syntax.ts";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy } from "../lists.ts";
import type { Migration } from "../migration.ts";
import type { Variables } from "./access.ts";

/** The `2` of `arguments[2]`. */
function indexOf({ parent, use }: Reference): number | undefined {
  const key = use === "object" ? keyOf(parent) : undefined;
  return key !== undefined && /^\d+$/.test(key) ? Number(key) : undefined;
}

/** The `slice` of `[].slice.call(arguments, 1)`, with the argument after `arguments`. */
function borrowedBy({ parent, node }: Reference): { method?: string; next?: ast.SyntaxNode } {
  if (parent.type !== "CallExpression" || parent.arguments[0] !== node || parent.callee.type !== "MemberExpression")
    return {};
  const { object } = parent.callee;
  return { method: object.type === "Identifier" ? object.name : keyOf(object), next: parent.arguments[1] };
}

function mayRead(use: Reference, position: number): boolean {
  const { method = "", next } = borrowedBy(use);
  const skipped = /slice$/i.test(method) && next?.type === "Literal" ? Number(next.value) : 0;
  return (indexOf(use) ?? position) === position && skipped <= position;
}

function mayChange(use: Reference, count: number): boolean {
  if (use.outerUse) return isWrite(use.outerUse) && (indexOf(use) ?? 0) < count;
  return /^(?:shift|unshift|splice|reverse|sort)$/.test(borrowedBy(use).method ?? "");
}

/** Whether a use of `arguments` may see what a write has done, within one call. */
function mayFollow({ syntax }: Migration, use: Reference, write: Reference, info: WrittenFunction): boolean {
  const isKept = use.use === "value" && !/^(?:CallExpression|SpreadElement)$/.test(use.parent.type);
  if (isKept || use.context.owner !== info || write.context.owner !== info || use.node.start >= write.parent.end)
    return true;
  const around = [...syntax.around(write.context.inclusion, write.node)];
  return around.some((outer) => /^(?:For|While|DoWhile)/.test(outer.type) && contains(outer, use.node));
}

/** In a script, `arguments[0]` and the first parameter are one variable. In a module they are two. */
export function reportAliasing(migration: Migration): void {
  const uses = migration.own(migration.analysis.argumentUses);
  for (const [info, references] of groupBy(uses, ({ binding }) => binding?.scope.owner as WrittenFunction)) {
    if (info.strict || info.body !== info.parameters) continue;
    const parameters = info.node.params.map((one) => (one as ast.Identifier).name);
    const entries = references.filter(
      ({ binding, parent, use }) =>
        binding?.kind === "arguments" && use !== "typeof" && !/^(?:length|callee)$/.test(keyOf(parent) ?? ""),
    );
    for (const write of references.filter(({ binding }) => binding?.kind === "parameter")) {
      const position = parameters.lastIndexOf(write.node.name);
      if (!entries.some((use) => mayRead(use, position) && mayFollow(migration, use, write, info))) continue;
      const message = `in a script this also changed 'arguments[${position}]', and in a module it does not`;
      migration.warn(write, message, "pass the parameter on by its name, if the new value is meant");
    }
    const isRead = parameters.some((name) => info.body.bindings?.get(name)?.isUsed);
    for (const use of entries.filter((one) => isRead && mayChange(one, parameters.length)))
      migration.warn(
        use,
        "in a script this also changed a parameter, and in a module it does not",
        "assign to that too",
      );
  }
}

/** `arguments = [];`  →  `var args = arguments; args = [];`, as a module can neither declare it nor assign to it. */
export function renameAssignedArguments(migration: Migration, variables: Variables): void {
  const writes = migration.analysis.argumentUses.filter(({ use }) => isWrite(use));
  const assigned = new Set(writes.map(({ binding }) => binding));
  for (const { kind, body, parameters, outside, node } of migration.ownFunctions) {
    const binding = kind === "function" ? body.bindings?.get("arguments") : undefined;
    if (
      !binding ||
      !(binding.kind === "var" ? !binding.functions : binding.kind === "arguments" && assigned.has(binding))
    )
      continue;
    const name = variables.spell("arguments");
    migration.renamed.set(binding, name);
    if (parameters.bindings?.get("arguments")?.kind !== "parameter")
      migration.openBlock(outside, node.body as ast.BlockStatement, () => `var ${name} = arguments`);
  }
}
