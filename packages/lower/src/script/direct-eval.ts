import type { ast } from "@gtkds/core-parser";
import type { Binding, EvalSite, Scope } from "../analysis/model.ts";
import { PLACE_CONSTANTS } from "../analysis/names.ts";
import { placeConstant } from "../dialect/host-names.ts";
import type { Lowering } from "../lowering.ts";
import { type Receiver, receiverAt } from "./receivers.ts";
import { scopeObjects } from "./scope-objects.ts";
import { settleNames } from "./settle-names.ts";

export interface EvalVariable {
  name: string;
  spelled: string;
  isConstant: boolean;
  /** A `var` of the same name is an error. */
  isLexical: boolean;
}

export type EvalScope =
  | { object: string }
  | { constants: [name: string, value: string | number][] }
  /** `variables` may be the name of a function that describes them. `declared` is `true` for the global object. */
  | { variables: EvalVariable[] | string; declared?: string | true };

declare module "../plan.ts" {
  interface Rewrites {
    "direct-eval": {
      callee: ast.Node;
      scopes: EvalScope[];
      strict: boolean;
      receiver: Receiver | null;
      inMethod: boolean;
      inNativeClass: boolean;
    };
  }
  interface Setups {
    "eval-holder": { name: string };
    "eval-scope": { name: string; variables: EvalVariable[] };
  }
}

function describe({ name, output, kind, scope, isLexical }: Binding): EvalVariable {
  const isConstant = kind === "const" || kind === "import" || kind === "own-name" || output === "arguments";
  return { name, spelled: output, isConstant, isLexical: isLexical || scope.kind === "parameters" };
}

/** Describes scopes for `eval`. A function's own is described once, in its body, for all the calls that see it. */
class ScopeDescriber {
  readonly #lowering: Lowering;
  readonly #shared = new Map<Scope, { name: string; variables: EvalVariable[]; known: Set<Binding> }>();
  readonly #holders = new Set<Scope>();

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
  }

  scopesAt({ context, visible }: EvalSite): EvalScope[] {
    const byScope = new Map<Scope, Binding[]>();
    for (const binding of visible) {
      if (!byScope.has(binding.scope)) byScope.set(binding.scope, []);
      if (!binding.isGlobal) byScope.get(binding.scope)?.push(binding);
    }
    const scopes: EvalScope[] = [];
    for (let scope: Scope | null = context.scope; scope; scope = scope.parent) {
      const bindings = byScope.get(scope) ?? [];
      if (scope.kind === "with") scopes.push({ object: this.#lowering.need(scopeObjects)(scope) });
      else if (bindings.length > 0 || scope.isDynamic || !scope.parent) {
        const isShared = scope.kind === "body" && scope.owner.kind !== "initializer" && bindings.length > 0;
        const unhidden = (binding: Binding): boolean =>
          context.scope.lookUp(binding.name) === binding || binding.isLexical;
        const variables = isShared ? this.#share(scope, bindings) : bindings.filter(unhidden).map(describe);
        scopes.push({ variables, declared: this.#holder(scope) });
      }
    }
    return scopes;
  }

  #share(scope: Scope, bindings: Binding[]): string {
    let shared = this.#shared.get(scope);
    if (!shared) {
      shared = { name: this.#lowering.names.fresh("scope"), variables: [], known: new Set() };
      this.#shared.set(scope, shared);
      this.#lowering
        .bodyOf(scope.owner)
        .setups.push({ kind: "eval-scope", name: shared.name, variables: shared.variables });
    }
    for (const binding of bindings) {
      if (!shared.known.has(binding)) shared.variables.push(describe(binding));
      shared.known.add(binding);
    }
    return shared.name;
  }

  /** What holds the variables that `eval` declares in this scope. */
  #holder(scope: Scope): string | true | undefined {
    if (!scope.isDynamic) return scope.parent ? undefined : true;
    const lowering = this.#lowering;
    const name = lowering.need(scopeObjects)(scope);
    if (!this.#holders.has(scope)) {
      this.#holders.add(scope);
      const { owner } = scope;
      // Parameters run before the body, so theirs is made outside the function.
      const body =
        scope.kind === "parameters" && owner.outside ? lowering.bodyAround(owner.outside) : lowering.bodyOf(owner);
      body.setups.unshift({ kind: "eval-holder", name });
    }
    return name;
  }
}

function placeConstantsFor({ settings }: Lowering, { node, context }: EvalSite): EvalScope[] {
  const [code] = node.arguments;
  const names = [...PLACE_CONSTANTS].filter(
    (name) => settings.dialect && (code?.type !== "Literal" || code.raw?.includes(name)),
  );
  return names.length > 0 ? [{ constants: names.map((name) => [name, placeConstant(name, context, node.start)]) }] : [];
}

/** A direct `eval` reaches the variables around it through accessors, which no bundler can rename or drop. */
export function lowerDirectEval(lowering: Lowering): void {
  lowering.need(settleNames);
  const describer = new ScopeDescriber(lowering);
  for (const site of lowering.analysis.evals) {
    const { node, context } = site;
    const { thisOwner } = context.owner;
    lowering.add(context, {
      kind: "direct-eval",
      callee: node.callee,
      scopes: [...describer.scopesAt(site), ...placeConstantsFor(lowering, site)],
      strict: context.strict,
      receiver: thisOwner.kind === "top-level" ? null : receiverAt(lowering, context),
      inMethod: thisOwner.literal !== null,
      inNativeClass: context.inNativeClass,
    });
  }
}
