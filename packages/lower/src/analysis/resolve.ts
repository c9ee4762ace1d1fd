import type { Settings } from "../settings.ts";
import { exposeToEvals } from "./eval-reach.ts";
import { hostNamesOf } from "./host-names.ts";
import { type Analysis, Binding, type Context, isWrite, type Scope, type WrittenFunction } from "./model.ts";
import { NAME_MARK, RESERVED } from "./names.ts";
import { isPlainFunction } from "./queries.ts";

/** Whether no block around a function has a name that keeps it from being a `var` too. */
export function hoistsOutOfBlock({ binding, node, outside }: WrittenFunction): boolean {
  if (binding?.kind !== "block-function" || outside.strict || !isPlainFunction(node)) return false;
  for (let outer = binding.scope.parent as Scope; outer !== outside.owner.body; outer = outer.parent as Scope) {
    const other = outer.bindings?.get(binding.name);
    if (other?.isLexical && !other.functions?.every(({ node }) => node && isPlainFunction(node))) return false;
  }
  return true;
}

/** A function in a block of non-strict code is a `var` of its function too, unless that would clash. */
function hoistBlockFunction(analysis: Analysis, info: WrittenFunction, { name, node }: Binding): void {
  const { owner, inclusion } = info.outside;
  if (owner.body.bindings?.get(name)?.isLexical) return;
  if (owner.parameters.bindings?.get(name)?.kind === "parameter") return;
  const variable =
    owner.body.bindings?.get(name) ?? owner.body.add(new Binding(name, "var", owner.body, inclusion, node));
  variable.writes++;
  if (RESERVED.has(name)) analysis.reserved.push(variable);
  analysis.hoistedFunctions.set(info, variable);
}

/** The scope that gets the `var`s of a non-strict `eval`. */
export function declaringScope({ owner, inBody }: Context): Scope {
  return inBody ? owner.body : owner.parameters;
}

/** What `name` means in `scope` itself. The names that nobody declares are made here, once they are needed. */
function bindingIn(scope: Scope, name: string, hostNames: ReadonlySet<string>): Binding | undefined {
  const declared = scope.bindings?.get(name);
  if (declared) return declared;
  if (!scope.parent) return hostNames.has(name) ? scope.add(new Binding(name, "host", scope, null, null)) : undefined;
  if (name !== "arguments" || scope.owner.kind !== "function") return undefined;
  const { body, parameters } = scope.owner;
  const isImplied = scope === parameters || (scope === body && parameters.bindings?.get(name)?.kind !== "parameter");
  return isImplied ? scope.add(new Binding(name, "arguments", scope, null, null)) : undefined;
}

function resolveReferences(analysis: Analysis, hostNames: ReadonlySet<string>): void {
  const { references, undeclared, atTopLevel, argumentUses, clashingNames, top } = analysis;
  for (const reference of references) {
    const { name } = reference.node;
    const { context } = reference;
    let binding: Binding | undefined;
    for (let scope: Scope | null = context.scope; scope; scope = scope.parent) {
      binding = bindingIn(scope, name, hostNames);
      if (binding) break;
      if (scope.isDynamic) reference.detours = [...(reference.detours ?? []), scope];
    }
    if (context.owner === top) atTopLevel.push(reference);
    if (!binding) {
      undeclared.push(reference);
      if (name.includes(NAME_MARK)) clashingNames.add(name);
      continue;
    }
    reference.binding = binding;
    reference.previous = binding.lastReference;
    binding.lastReference = reference;
    if (reference.use !== "declare") binding.isUsed = true;
    if (binding.kind === "arguments") argumentUses.push(reference);
    if (!isWrite(reference.use)) continue;
    if (binding.kind === "parameter") argumentUses.push(reference);
    binding.writes++;
    if (binding.scope.owner !== context.owner) binding.writtenElsewhere = true;
  }
}

/** Ties each name to its declaration, once the walk has met them all. */
export function resolve(analysis: Analysis, { dialect, scope }: Settings): void {
  for (const info of analysis.functions) {
    if (info.binding && hoistsOutOfBlock(info)) hoistBlockFunction(analysis, info, info.binding);
  }
  for (const { context } of analysis.evals) {
    if (!context.strict && (context.owner !== analysis.top || scope === "module"))
      declaringScope(context).isDynamic = true;
  }
  const hostNames = dialect ? hostNamesOf(analysis) : new Set<string>();
  resolveReferences(analysis, hostNames);
  exposeToEvals(analysis.evals, ["arguments", ...hostNames], (scope, name) => bindingIn(scope, name, hostNames));
}
