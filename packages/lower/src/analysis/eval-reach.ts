import { type ast, FUNCTION_BODY, SourceFile, tokensOf } from "@gtkds/core-parser";
import { type Binding, type EvalSite, NEVER, type Scope } from "./model.ts";
import { staticKey } from "./queries.ts";

/** Finds a name in one scope, and makes the binding if the name is one that nobody has to declare. */
type Finder = (scope: Scope, name: string) => Binding | undefined;

/** Every name in the code of an `eval`. There is none if the code is not known, or has an `eval` of its own. */
export function namesInCode(call: ast.CallExpression): Set<string> | null {
  const [code] = call.arguments;
  if (!code) return new Set();
  const text = code.type === "SpreadElement" ? undefined : staticKey(code, true);
  if (text === undefined) return null;
  try {
    const tokens = tokensOf(new SourceFile("", "", text), FUNCTION_BODY, false);
    const names = new Set(
      tokens.flatMap((token) => (token.type.label === "name" && "value" in token ? String(token.value) : [])),
    );
    return names.has("eval") ? null : names;
  } catch {
    // It may still be valid where the call stands, as `super.name` is in a method.
    return null;
  }
}

/**
 * Marks the variables that the code of each direct `eval` may name. A scope's variables are marked once, and not once for
 * each call, so that the time does not grow with their product.
 */
export function exposeToEvals(sites: EvalSite[], impliedNames: Iterable<string>, find: Finder): void {
  // For a scope that unknown code has seen: the variables that an inner one has hidden from all such code so far.
  const stillHidden = new Map<Scope, Binding[]>();
  for (const site of sites) {
    const inner: Scope[] = [];
    for (let scope: Scope | null = site.context.scope; scope; scope = scope.parent) {
      let candidates = site.names ? undefined : stillHidden.get(scope);
      if (!candidates) {
        const found = [...(site.names ?? impliedNames)].flatMap((name) =>
          inner.some(({ bindings }) => bindings?.has(name)) ? [] : (find(scope, name) ?? []),
        );
        candidates = site.names ? found : [...(scope.bindings?.values() ?? [])];
      }
      const hidden: Binding[] = [];
      for (const binding of candidates) {
        if (inner.some(({ bindings }) => bindings?.has(binding.name))) hidden.push(binding);
        else expose(binding);
      }
      if (!site.names) stillHidden.set(scope, hidden);
      // A block may hide a variable from the code, but does not stop the code's `var` from reaching it.
      if (scope.kind === "body" || scope.kind === "parameters") inner.push(scope);
    }
  }
}

function expose(binding: Binding): void {
  const { scope } = binding;
  scope.exposed ??= new Map();
  scope.exposed.set(binding.name, binding);
  binding.isUsed = binding.writtenElsewhere = true;
  binding.writes++;
  binding.lastUnknownWrite = NEVER;
}
