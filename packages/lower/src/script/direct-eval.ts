import type { ast } from "@gtkds/core-parser";
import type { Binding, EvalSite, Scope } from "../analysis/model.ts";
import { PLACE_CONSTANTS } from "../analysis/names.ts";
import { lowerHostNames, placeConstant } from "../dialect/host-names.ts";
import type { Lowering } from "../lowering.ts";
import type { Setup } from "../plan.ts";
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
    "block-setup": { block: ast.BlockStatement; setup: Setup };
  }
  interface Setups {
    "eval-holder": { name: string };
    /** `memory` is a variable that keeps the description, so that a long one is not made again for each call. */
    "eval-scope": { name: string; variables: EvalVariable[]; memory: string | null };
  }
}

const SHORT_DESCRIPTION = 32;

/** The code finds a global on the global object. */
const isVariable = ({ isGlobal }: Binding): boolean => !isGlobal;

function describe({ name, output, kind, scope, isLexical }: Binding): EvalVariable {
  const isConstant = kind === "const" || kind === "import" || kind === "own-name" || output === "arguments";
  return { name, spelled: output, isConstant, isLexical: isLexical || scope.kind === "parameters" };
}

/** Describes scopes for `eval`. A function's own, or a block with many variables, is described once at its start, for all the calls that see it. */
class ScopeDescriber {
  readonly #lowering: Lowering;
  readonly #shared = new Map<Scope, string | []>();
  readonly #holders = new Set<Scope>();

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
  }

  scopesAt({ context, names }: EvalSite): EvalScope[] {
    const scopes: EvalScope[] = [];
    for (let scope: Scope | null = context.scope; scope; scope = scope.parent) {
      const overrides = scope.parent ? undefined : this.#lowering.need(lowerHostNames);
      if (overrides) scopes.push({ object: overrides });
      if (scope.kind === "with") {
        scopes.push({ object: this.#lowering.need(scopeObjects)(scope) });
        continue;
      }
      const { exposed, kind, owner } = scope;
      const named = names && [...names].flatMap((name) => exposed?.get(name) ?? []).filter(isVariable);
      const describeHere = (binding: Binding): EvalVariable | [] => {
        if (context.scope.lookUp(binding.name) === binding) return describe(binding);
        // A hidden one is there only to clash with a `var`. A setter would assign to the variable that hides it.
        return binding.isLexical ? { ...describe(binding), isConstant: true } : [];
      };
      const isLongBlock = scope.block?.node.type === "BlockStatement" && (exposed?.size ?? 0) > SHORT_DESCRIPTION;
      const isShared = (isLongBlock || (kind === "body" && owner.kind !== "initializer")) && named?.length !== 0;
      const variables = isShared ? this.#share(scope) : (named ?? [...(exposed?.values() ?? [])]).flatMap(describeHere);
      if (variables.length > 0 || scope.isDynamic || !scope.parent)
        scopes.push({ variables, declared: this.#holder(scope) });
    }
    return scopes;
  }

  /** The name of the function that describes a scope's variables, or an empty list if there are none. */
  #share(scope: Scope): string | [] {
    let shared = this.#shared.get(scope);
    if (!shared) {
      const variables = [...(scope.exposed?.values() ?? [])].filter(isVariable).map(describe);
      const { names, plan } = this.#lowering;
      const name = variables.length > 0 ? names.fresh("scope") : undefined;
      // The top level of a row gains variables as its scripts start.
      const isLong = variables.length > SHORT_DESCRIPTION && (scope.parent !== null || !plan.row);
      const memory = isLong ? names.fresh("scope") : null;
      if (name) this.#setUp(scope, { kind: "eval-scope", name, variables, memory });
      shared = name ?? [];
      this.#shared.set(scope, shared);
    }
    return shared;
  }

  #setUp({ block, owner }: Scope, setup: Setup): void {
    if (block?.node.type === "BlockStatement")
      this.#lowering.add(block.context, { kind: "block-setup", block: block.node, setup });
    else this.#lowering.bodyOf(owner).setups.push(setup);
  }

  /** What holds the variables that `eval` declares in this scope. */
  #holder(scope: Scope): string | true | undefined {
    if (!scope.isDynamic) return scope.parent ? undefined : true;
    const lowering = this.#lowering;
    const name = lowering.need(scopeObjects)(scope);
    if (!this.#holders.has(scope)) {
      this.#holders.add(scope);
      const { owner } = scope;
      // Default values run before the body does, so the holder for an `eval` in one of them is made outside the
      // function.
      const body =
        scope.kind === "parameters" && owner.outside ? lowering.bodyAround(owner.outside) : lowering.bodyOf(owner);
      body.setups.unshift({ kind: "eval-holder", name });
    }
    return name;
  }
}

function placeConstantsFor({ settings }: Lowering, { node, context, names: named }: EvalSite): EvalScope[] {
  const names = [...PLACE_CONSTANTS].filter((name) => settings.dialect && (named?.has(name) ?? true));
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
