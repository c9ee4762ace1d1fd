import type { ast, Diagnostics, Inclusion, Problem, Program, Script } from "@gtkds/core-parser";
import type { Analysis, Binding, Context, FunctionInfo } from "./analysis/model.ts";
import { Suggestions } from "./analysis/suggestions.ts";
import { GeneratedNames } from "./generated-names.ts";
import type { Body, ModulePlan, Place, Rewrite, Setup } from "./plan.ts";
import type { Settings } from "./settings.ts";

const emptyBody = (): Body => ({ variables: new Set(), brackets: [], setups: [] });

/** One part of the lowering. It adds its rewrites to the plan, and returns what other features may want to know. */
export type Feature<Result = void> = (lowering: Lowering) => Result;

const STILL_RUNNING = Symbol("still running");

/** What every feature works with: the analysis to ask, and the plan to add to. */
export class Lowering {
  readonly analysis: Analysis;
  readonly settings: Settings;
  readonly names: GeneratedNames;
  readonly suggestions: Suggestions;
  readonly plan: ModulePlan;
  readonly #diagnostics: Diagnostics;
  readonly #bodies = new Map<FunctionInfo, Body>();
  readonly #results = new Map<Feature<unknown>, unknown>();

  constructor(
    program: Program,
    analysis: Analysis,
    settings: Settings,
    diagnostics: Diagnostics,
    inPage?: ReadonlySet<Script>,
  ) {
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
      checks: [],
      warnings: settings.warnings,
      exports: [],
    };
    if (inPage || program.scripts.length > 1) {
      this.plan.row = {
        emitted: inPage ?? new Set(program.scripts),
        isInPage: inPage !== undefined,
        isLenient: settings.dialect,
        table: this.names.fixed("shared"),
        shared: new Map(),
        starts: program.scripts.map(() => []),
        refused: new Map([...analysis.refused].map(([script, { node }]) => [script, node.name])),
        lifted: [],
      };
    }
    this.#bodies.set(analysis.top, this.plan.top);
    // No text spells that function, so its body is emitted with the module's frame.
    if (analysis.commonJs) this.#bodies.set(analysis.commonJs, emptyBody());
  }

  /** Runs a feature unless it has run, and returns its result. This is how one feature says that it comes after another. */
  need<Result>(feature: Feature<Result>): Result {
    const known = this.#results.get(feature);
    if (known === STILL_RUNNING) throw new Error(`${feature.name} needs a feature that needs it in turn`);
    if (known !== undefined || this.#results.has(feature)) return known as Result;
    this.#results.set(feature, STILL_RUNNING);
    const result = feature(this);
    this.#results.set(feature, result);
    return result;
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
    traits?: Place["traits"],
    hint?: string,
  ): number {
    // The rewrites of a script that stays classic are never applied.
    if (this.plan.row?.emitted.has(inclusion.script) === false) return 0;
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

  /** What runs first where a function that is declared in `inclusion` is hoisted to. In a row, each script has its own. */
  setupsOf(owner: FunctionInfo, { script }: Inclusion): Setup[] {
    const { row } = this.plan;
    return row && owner === this.analysis.top ? row.starts[script.index] : this.bodyOf(owner).setups;
  }

  /** The nearest body whose variables this code can see. */
  bodyAround({ owner, inBody }: Context): Body {
    return inBody ? this.bodyOf(owner) : this.bodyAround(owner.outside as Context);
  }

  /** Whether a feature has put a bracket around this function so far. */
  hasBrackets(info: FunctionInfo): boolean {
    return (this.#bodies.get(info)?.brackets.length ?? 0) > 0;
  }

  /** Declares a `var` at the top of its function, for when a rewrite has taken away the statement that declared it. */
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
}
