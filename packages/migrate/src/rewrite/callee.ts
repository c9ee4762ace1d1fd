import type { ast } from "@gtkds/core-parser";
import {
  type Binding,
  displayName,
  isCall,
  isTarget,
  type MemberSite,
  RESERVED,
  type Reference,
  type WrittenFunction,
} from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import { groupBy, wordSet } from "../lists.ts";
import type { Migration } from "../migration.ts";
import { siteOf, type TopName } from "../names/top-names.ts";
import { capitalized, wordsIn } from "../names/words.ts";

const KEYWORDS =
  wordSet(`break case catch class const continue debugger default delete do else enum export extends false
  finally for function if import in instanceof new null return super switch this throw true try typeof var void while with`);

/** `function () {…}`  →  `function tick() {…}`, after what it is assigned to if that hides nothing. */
function nameAnonymous(migration: Migration, info: WrittenFunction): string {
  const { node, outside, member } = info;
  const editor = migration.editor(outside);
  const written = displayName(info).split(".").at(-1) ?? "";
  const isValid = /^[a-z_$][\w$]*$/i.test(written) && !RESERVED.has(written) && !KEYWORDS.has(written);
  const isFree = isValid && !wordsIn(editor.text.slice(node.start, node.end)).includes(written);
  const name = isFree ? written : migration.unusedName("self", "thisFunction");
  const open = node.paramsStart as number;
  if (member) migration.ownNames.set(info, name);
  else editor.change({ start: open, end: open + 1 }, `${/\s/.test(editor.text[open - 1]) ? "" : " "}${name}(`);
  return name;
}

/** A second name for a declared function whose own is hidden or comes to mean something else. */
function addAlias(migration: Migration, info: WrittenFunction, binding: Binding, top: TopName | undefined): string {
  const site = siteOf(info);
  const alias = migration.newName(`this${capitalized(binding.name)}`);
  if (top && !top.staysDeclaredIn(migration.unitOf(site))) migration.ownNames.set(info, alias);
  else migration.declareAround(site, `${alias} = ${migration.renamed.get(binding) ?? binding.name}`);
  return alias;
}

/** The name by which a function can call itself, if it has one or can be given one. */
function ownName(
  migration: Migration,
  info: WrittenFunction,
  uses: Reference[],
  names: Map<string, TopName>,
): string | undefined {
  const { node, binding, literal, member } = info;
  if (!binding) {
    const isPlainMethod = member?.node.kind === "method" && member !== member.owner.constructorMember;
    return isPlainMethod || (node.type === "FunctionExpression" && !literal && !member)
      ? nameAnonymous(migration, info)
      : undefined;
  }
  const top = binding.scope.parent ? undefined : names.get(binding.name);
  const isHidden = uses.some(({ context }) => context.scope.lookUp(binding.name) !== binding);
  const isReplaced = binding.kind !== "own-name" && (binding.writes > 0 || (top?.functions.length ?? 1) > 1);
  if (!isHidden && !isReplaced) return migration.renamed.get(binding) ?? binding.name;
  return binding.kind === "var" ? addAlias(migration, info, binding, top) : undefined;
}

/** A syntax tree has a `callee` too, so this takes only `arguments`, a copy of it, and a parameter named like one. */
function mayBeArguments({ flow }: Migration, { node, object }: MemberSite): boolean {
  if (!object) return keyOf(node.object) === "arguments";
  const isCopy = flow
    .expressionsOf(object.node, object.context)
    .some((one) => one.type === "Identifier" && one.name === "arguments");
  return isCopy || /^arg(?:s|uments)$/.test(object.node.name);
}

function mayBeFunction({ flow }: Migration, { node, context }: MemberSite): boolean {
  if (keyOf(node.object) === "callee" || flow.functionsOf(node.object, context).length > 0) return true;
  // Other objects have an `arguments` often, and a `caller` only if the program gives them one.
  return keyOf(node) === "caller" && !flow.holds.has(".caller");
}

/** `function () { arguments.callee(); }`  →  `function tick() { tick(); }`. What else asks about a call is reported. */
export function rewriteCallees(migration: Migration, names: Map<string, TopName>): void {
  const { argumentUses, members } = migration.analysis;
  const callees = migration
    .own(argumentUses)
    .filter(
      ({ parent, outerUse, binding }) =>
        binding?.kind === "arguments" &&
        keyOf(parent) === "callee" &&
        outerUse &&
        outerUse !== "delete" &&
        !isTarget(outerUse),
    );
  const rewritten = new Set<ast.Node>();
  for (const [binding, uses] of groupBy(callees, (use) => use.binding as Binding)) {
    const info = binding.scope.owner as WrittenFunction;
    // With defaults or patterns among its parameters, a script's function had no `callee` either.
    if (info.strict || info.body !== info.parameters || migration.renamed.has(binding)) continue;
    const name = ownName(migration, info, uses, names);
    for (const { parent, context, outerUse } of name === undefined ? [] : uses) {
      rewritten.add(parent);
      migration.editor(context).change(parent, name as string);
      if (outerUse && isCall(outerUse)) migration.receivers.calledPlainly.add(info);
    }
  }
  for (const site of migration.own(members)) {
    const key = keyOf(site.node);
    if (key === "callee" && !rewritten.has(site.node) && !site.context.strict && mayBeArguments(migration, site))
      migration.warn(site, "a module's 'arguments' has no 'callee', so this throws", "use the function's name");
    else if ((key === "caller" || key === "arguments") && mayBeFunction(migration, site))
      migration.warn(
        site,
        `a module's functions have no '${key}', so this throws`,
        "pass what it needs as a parameter",
      );
  }
}
