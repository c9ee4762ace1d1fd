import type { ast, Diagnostics, Inclusion, Problem, Program } from "@gtkds/core-parser";
import type { Analysis, Binding, Context, FunctionInfo, Reference, Scope } from "./analysis/model.ts";
import { Suggestions } from "./analysis/suggestions.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Body, ModulePlan, Place, Rewrite, Self } from "./plan.ts";
import type { Settings } from "./settings.ts";

const emptyBody = (): Body => ({ variables: new Set(), brackets: [], setups: [] });

/** What every feature works with: the analysis to ask, and the plan to add to. */
export class Lowering {
  readonly analysis: Analysis;
  readonly settings: Settings;
  readonly names: GeneratedNames;
  readonly suggestions: Suggestions;
  readonly plan: ModulePlan;
  /** Functions whose `this` is kept in a variable. */
  readonly aliasedReceivers = new Set<FunctionInfo>();
  readonly selves = new Map<FunctionInfo, Self>();
  /** Property lookups that a feature has replaced whole. */
  readonly replacedMembers = new Set<ast.Node>();
  /** For a function in a block whose name is assigned to: the variable that keeps the function. */
  readonly blockAliases = new Map<FunctionInfo, string>();
  /** Global functions that need a second name, as something inside them hides their own. */
  readonly renamedGlobals = new Set<Binding>();
  /** Parameters that have their new names already. */
  readonly renamedParameters = new Set<ast.Node>();
  /** Undeclared names that non-strict code assigns to. */
  readonly implicitGlobals = new Set<string>();
  readonly #diagnostics: Diagnostics;
  readonly #bodies = new Map<FunctionInfo, Body>();
  readonly #scopeObjects = new Map<Scope, string>();

  constructor(program: Program, analysis: Analysis, settings: Settings, diagnostics: Diagnostics) {
    this.analysis = analysis;
    this.settings = settings;
    this.names = new GeneratedNames(analysis.clashingNames);
    this.suggestions = new Suggestions(analysis, settings.dialect);
    this.#diagnostics = diagnostics;
    const rewrites = program.inclusions.map(() => []);
    this.plan = {
      program,
      names: this.names,
      rewrites,
      top: emptyBody(),
      places: [],
      warnings: settings.warnings,
      exports: [],
    };
    this.#bodies.set(analysis.top, this.plan.top);
  }

  add({ inclusion }: { inclusion: Inclusion }, rewrite: Rewrite): void {
    this.plan.rewrites[inclusion.id].push(rewrite);
  }

  report({ inclusion }: Context, range: ast.Range, problem: Problem): void {
    this.#diagnostics.report(inclusion, range, problem);
  }

  /** Adds a row to the table of places, and returns its index. */
  place(
    { inclusion }: { inclusion: Inclusion },
    offset: number,
    text: Place["text"],
    traits?: string,
    hint?: string,
  ): number {
    return this.plan.places.push({ file: inclusion.file, offset, text, traits, hint }) - 1;
  }

  /** What goes around a function's own statements. An initializer has no room for that, and uses the function around it. */
  bodyOf(info: FunctionInfo): Body {
    const known = this.#bodies.get(info);
    if (known) return known;
    const outside = info.outside as Context;
    if (!info.node) return this.bodyAround(outside);
    const body = emptyBody();
    this.#bodies.set(info, body);
    this.add(outside, { kind: "body", node: info.node, body });
    return body;
  }

  /** The nearest body whose variables this code can see. */
  bodyAround({ owner, inBody }: Context): Body {
    return inBody ? this.bodyOf(owner) : this.bodyAround(owner.outside as Context);
  }

  /** Its statements end up in a block, as a module's do in effect. There, a function cannot share its name. */
  hasBlockLikeBody(info: FunctionInfo): boolean {
    return info === this.analysis.top || (this.#bodies.get(info)?.brackets.length ?? 0) > 0;
  }

  /** Declares a `var` that no statement of the output does. */
  declare(binding: Binding): void {
    if (binding.kind === "var" && !binding.isGlobal && !binding.functions)
      this.bodyOf(binding.scope.owner).variables.add(binding.output);
  }

  /** Declares temporaries for a rewrite of the expression `node`. */
  useTemporaries(context: Context, node: ast.Node, names: string[]): void {
    if (!context.inBody) this.add(context, { kind: "temporaries", node, names });
    else {
      const { variables } = this.bodyOf(context.owner);
      for (const name of names) variables.add(name);
    }
  }

  /** The variable for a dynamic scope's object. */
  objectOf(scope: Scope): string {
    const name = this.#scopeObjects.get(scope) ?? this.names.fresh(scope.kind === "with" ? "with" : "declared");
    this.#scopeObjects.set(scope, name);
    return name;
  }

  /** Call before rewriting a name, in case it is a key too. */
  spellOutKey(reference: Reference): void {
    if (!reference.shorthand) return;
    reference.shorthand = false;
    this.add(reference.context, {
      kind: "shorthand",
      node: reference.node,
      isImport: reference.parent.type === "ImportSpecifier",
    });
  }
}
