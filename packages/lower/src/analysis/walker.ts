import type { ast, Diagnostics, Program } from "@gtkds/core-parser";
import {
  Analysis,
  Binding,
  type BindingKind,
  type Context,
  NEVER,
  type Reference,
  Scope,
  type ScopeKind,
  type Use,
} from "./model.ts";
import { NAME_MARK, RESERVED } from "./names.ts";

/** What the rewrites will ask about. The walk keeps nothing else, since allocation is most of its time. */
export interface Interest {
  lookups: boolean;
  /** Statements, calls and assignments. */
  flow: boolean;
  unitTests: boolean;
}

/** The state of the walk: where it is, and the scopes so far. The `walk-*` files move it over the tree. */
export class Walker {
  readonly analysis = new Analysis();
  readonly interest: Interest;
  readonly isRow: boolean;
  context: Context;
  /** The statement that it met last. */
  statement: ast.AnyStatement | null = null;
  /** The stack for walking a long chain of calls or operators in a loop, where recursion could overflow. */
  readonly pending: ast.Expression[] = [];
  readonly importedFrom = new Map<string, string>();
  readonly #diagnostics: Diagnostics;

  constructor({ roots, scripts }: Program, interest: Interest, diagnostics: Diagnostics) {
    this.interest = interest;
    this.isRow = scripts.length > 1;
    this.#diagnostics = diagnostics;
    const { top } = this.analysis;
    top.body = top.parameters = new Scope("body", null, top);
    this.context = {
      scope: top.body,
      owner: top,
      inclusion: roots[0],
      strict: false,
      inBody: true,
      inNativeClass: false,
      guard: null,
      keyDepth: 0,
      region: { end: NEVER, isBody: true },
      loop: null,
    };
  }

  /** Starts a new context for the caller to adjust, and returns the one to go back to. */
  enter(): Context {
    const outer = this.context;
    const { scope, owner, inclusion, strict, inBody, inNativeClass, guard, keyDepth, region, loop } = outer;
    this.context = { scope, owner, inclusion, strict, inBody, inNativeClass, guard, keyDepth, region, loop };
    return outer;
  }

  enterScope(kind: ScopeKind): Context {
    const outer = this.enter();
    this.context.scope = new Scope(kind, outer.scope, outer.owner);
    return outer;
  }

  /** For code that may be skipped. */
  enterRegion(): Context {
    const outer = this.enter();
    this.context.region = { end: NEVER, isBody: false };
    return outer;
  }

  /** For code that may be skipped, or may run many times. */
  enterLoop(node: ast.Node): void {
    const outer = this.enterRegion();
    this.context.loop = { node, outer: outer.loop };
  }

  /** Notes what a test has given, for the rest of the current region. `testEnd` is how many references there were after it. */
  assume(test: ast.Expression, holds: boolean, testEnd: number, only: ast.AssignmentExpression | null = null): void {
    const { analysis, context } = this;
    if (this.interest.lookups)
      analysis.assumptions.push({ test, holds, testEnd, from: analysis.references.length, context, only });
  }

  leave(outer: Context): void {
    const { region } = this.context;
    if (region !== outer.region) region.end = this.analysis.references.length;
    this.context = outer;
  }

  refer(node: ast.Identifier, use: Use, parent: ast.SyntaxNode): Reference {
    const { context } = this;
    const reference = {
      node,
      context,
      parent,
      use,
      binding: null,
      detours: null,
      outerUse: null,
      shorthand: false,
      previous: null,
    };
    this.analysis.references.push(reference);
    return reference;
  }

  /** Declares a name in the current scope. */
  declare(node: ast.Identifier, kind: BindingKind): Binding {
    const { scope } = this.context;
    const earlier = scope.bindings?.get(node.name);
    if (earlier && kind === "parameter") return earlier;
    // A function's body may not declare a name that a parameter has, nor may a `catch` block declare that of its
    // parameter.
    const joined = scope.parent?.kind === "catch" || (scope.kind === "body" && scope.owner.parameters !== scope);
    if (
      earlier ||
      scope.hoisted?.has(node.name) ||
      (joined && kind !== "own-name" && scope.parent?.bindings?.has(node.name))
    ) {
      this.#redeclared(node, kind, scope, earlier);
    }
    return this.#noted(node, kind, earlier ?? this.#add(scope, node, kind));
  }

  /** Declares a name in the current function. */
  declareVar(node: ast.Identifier): Binding {
    for (let { scope } = this.context; ; scope = scope.parent as Scope) {
      const earlier = scope.bindings?.get(node.name);
      if (earlier?.isLexical) this.#redeclared(node, "var", scope, earlier);
      if (scope.kind === "body") return this.#noted(node, "var", earlier ?? this.#add(scope, node, "var"));
      scope.hoisted ??= new Set();
      scope.hoisted.add(node.name);
    }
  }

  #add(scope: Scope, node: ast.Identifier, kind: BindingKind): Binding {
    if (node.name.includes(NAME_MARK)) this.analysis.clashingNames.add(node.name);
    const binding = scope.add(new Binding(node.name, kind, scope, this.context.inclusion, node));
    if (RESERVED.has(node.name)) this.analysis.reserved.push(binding);
    return binding;
  }

  #noted(node: ast.Identifier, kind: BindingKind, binding: Binding): Binding {
    if (!binding.scope.parent) this.analysis.declarations.push({ node, context: this.context, binding, kind });
    return binding;
  }

  #redeclared(node: ast.Identifier, kind: BindingKind, scope: Scope, earlier: Binding | undefined): void {
    // A clash between two scripts is no mistake in the text of either. `findRefusedScripts` deals with it.
    const isImport = kind === "import" || earlier?.kind === "import";
    if (!scope.parent && !isImport && earlier?.inclusion?.script !== this.context.inclusion.script) return;
    this.#diagnostics.report(this.context.inclusion, node, { code: "redeclared", details: [node.name] });
  }
}
