import type { ast } from "@gtkds/core-parser";
import { isCall, isWrite, PLACE_CONSTANTS, RESERVED, type Reference } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import { type Access, asOperand, type Variables } from "./access.ts";
import { PatternTargets } from "./pattern-targets.ts";
import { askFirst, type Holder } from "./with.ts";

/** `x` in `with (o)`  →  `("x" in scope ? scope.x : x)`, and `delete x`  →  `delete window.x`, or `false` */
function rewriteRead(
  migration: Migration,
  variables: Variables,
  reference: Reference,
  { read }: Access,
  holders: Holder[],
): void {
  const { node, parent, use, context, binding } = reference;
  if (use === "delete" || (use === "typeof" && holders.length > 0)) {
    const stays = binding !== null || migration.platform.isReadOnly(node.name);
    const deletion = stays ? "false" : `delete ${migration.globalObject(context)}.${node.name}`;
    const own = use === "typeof" ? `typeof ${read}` : deletion;
    migration.editor(context).change(
      parent,
      askFirst(holders, (object) => `${use} ${object}.${node.name}`, own),
    );
  } else if (node.name !== "eval" || binding) {
    // A function that is found on a `with` object is called with that object as `this`.
    const binds = isCall(use) && holders.some(({ test }) => test);
    const onObject = (object: string): string => `${object}.${node.name}${binds ? `?.bind?.(${object})` : ""}`;
    variables.replaceName(reference, askFirst(holders, onObject, read));
  }
}

/** `score += 2`  →  `setScore(score + 2)`, `score++`  →  `incrementScore()`, and `x = 1`  →  `window.x = 1` */
function rewriteWrite(
  migration: Migration,
  variables: Variables,
  reference: Reference,
  access: Access,
  holders: Holder[],
): void {
  const { node, context } = reference;
  const operation = reference.parent as ast.AssignmentExpression | ast.UpdateExpression;
  const editor = migration.editor(context);
  const isUsed = !migration.syntax.isDiscarded(context.inclusion, operation);
  if (access.refusedBy && (isUsed || operation.operator !== "=")) variables.warnOfRefusal(reference);
  if (holders.length === 0 && access.target === node.name && !access.refusedBy) return;
  const onTarget = (target: string): string =>
    editor.text.slice(operation.start, node.start) + target + editor.render({ start: node.end, end: operation.end });
  // The setter is asked for now, as the exports are settled before any text is made.
  const action = operation.operator === "++" ? "increment" : operation.operator === "--" ? "decrement" : "set";
  const isPrefix = operation.type === "UpdateExpression" && operation.prefix;
  const mayBeVariable = holders.every(({ test }) => test);
  const setter = mayBeVariable ? access.setter?.(action, isUsed && !isPrefix) : undefined;
  const own = (): string => {
    if (!setter && operation.operator !== "=") return onTarget(access.target as string);
    if (operation.type === "UpdateExpression")
      return isUsed && isPrefix ? `(${setter}(), ${access.read})` : `${setter}()`;
    const value = variables.valueText(access, reference, operation.right);
    const operator = operation.operator.slice(0, -1);
    if (reference.use === "update") return `${setter}(${access.read} ${operator} ${asOperand(operation, value)})`;
    return (operator && `${access.read} ${operator} `) + variables.assignment(access, reference, value, isUsed);
  };
  const isStatement = migration.parentOf({ node: operation, context })?.type === "ExpressionStatement";
  const onObject = (object: string): string => onTarget(`${object}.${node.name}`);
  editor.change(operation, () => askFirst(holders, onObject, mayBeVariable ? own() : "", !isStatement));
}

/** Most references are to a function's own variables, and a class's name and `__LINE__` have their own rewrites. */
function mayChange({ renamed, subject }: Migration, { node, parent, use, binding, detours }: Reference): boolean {
  if (parent.type === "DialectClass" && use === "pattern") return false;
  if (!binding) return !subject.settings.dialect || !PLACE_CONSTANTS.has(node.name) || isWrite(use);
  return !binding.scope.parent || detours !== null || use === "delete" || renamed.has(binding);
}

/** Rewrites each use of a variable that a module must spell otherwise. `skipped` are writes that are taken out. */
export function rewriteReferences(migration: Migration, variables: Variables, skipped: Set<Reference>): void {
  const patternTargets = new PatternTargets(migration, variables);
  for (const reference of migration.own(migration.analysis.references)) {
    if (!mayChange(migration, reference) || skipped.has(reference)) continue;
    const { node, parent, use, binding } = reference;
    const access = variables.accessAt(reference);
    if (
      !binding &&
      RESERVED.has(node.name) &&
      access.read.includes(".") &&
      !/^(?:typeof|delete|assign|pattern)$/.test(use)
    ) {
      const message = `a module cannot spell '${node.name}', so this now reads a property, which does not throw if it is missing`;
      migration.warn(reference, message, "give it another name");
    }
    const holders = variables.holdersOf(reference);
    if (use === "initialize") patternTargets.rewrite(reference, access, []);
    else if (use === "declare" || (parent.type === "VariableDeclarator" && parent.id === node))
      variables.replaceName(reference, variables.spell(node.name));
    else if (use === "pattern") patternTargets.rewrite(reference, access, holders);
    else (isWrite(use) ? rewriteWrite : rewriteRead)(migration, variables, reference, access, holders);
  }
}
