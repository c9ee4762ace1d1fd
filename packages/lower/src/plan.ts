import type { ast, Inclusion, Program, Script, SourceFile } from "@gtkds/core-parser";
import type { LookupKind } from "@gtkds/runtime";
import type { GeneratedNames } from "./generated-names.ts";
import type { LiftedStatement } from "./row/module-statements.ts";
import type { WarningLevel } from "./settings.ts";

/** All that `lower` decides, and all that `codegen` needs. It holds names and nodes, never text. */
export interface ModulePlan {
  program: Program;
  names: GeneratedNames;
  /** By inclusion id. */
  rewrites: Rewrite[][];
  top: Body;
  places: Place[];
  checks: Check[];
  warnings: WarningLevel;
  exports: Export[];
  /** Set if the program is several scripts, or a page. */
  row?: RowPlan;
}

/** Each script of a row becomes a block of its own. `row/separate-scripts.ts` tells how they share their names. */
export interface RowPlan {
  /** The others are a page's handlers, and its scripts that stay classic. */
  emitted: ReadonlySet<Script>;
  isInPage: boolean;
  /** A name that is missing reads as `undefined`. */
  isLenient: boolean;
  /** The variable for the table through which one block reaches another's variables. */
  table: string;
  /** The variables in that table: the source's name for each, by the output's. */
  shared: Map<string, string>;
  /** What goes before each script's statements, by its index. */
  starts: Setup[][];
  /** The scripts that do not run, each with the name that it declares again. */
  refused: Map<Script, string>;
  lifted: LiftedStatement[];
}

/** A row of the table that the runtime's messages come from. Rewrites hold its index. */
export interface Place {
  file: SourceFile;
  offset: number;
  /** A range stands for its source, shortened if it is long. */
  text: string | ast.Range;
  traits?: "namespace" | "base";
  hint?: string;
}

/** A lookup that warns if it gives `undefined`. */
export interface Check extends Pick<Place, "offset" | "text" | "hint"> {
  inclusion: Inclusion;
  kind: LookupKind;
}

export type Export = { name: string; local: string } | { name: string; global: string };

/**
 * The kinds of rewrite, each with the data that its emitter gets. A feature adds its own to this interface, in its own
 * file, with `declare module "../plan.ts"`. The type checker then asks for an emitter in `codegen/src/emit/`, where each
 * kind has its before and after. A field named `place` or `check` is an index into the plan's list of those.
 */
export interface Rewrites {
  remove: { range: ast.Range };
  /** With `isAlone`, an empty statement takes its place. */
  "remove-statement": { range: ast.Range; isAlone?: boolean };
  rename: { node: ast.Identifier; spelled: string };
  constant: { node: ast.Node; value: string | number };
  /** Keeps the `name` that an anonymous function takes from its variable, when either of them is rewritten. */
  "keep-name": { node: ast.Expression; name: string };
  body: { node: ast.FunctionNode; body: Body };
  temporaries: { node: ast.Node; names: string[] };
}

/** The kinds of statement that go before a function's own, or the module's. Features add them as they add `Rewrites`. */
// biome-ignore lint/suspicious/noEmptyInterface: the features fill it
export interface Setups {}

/** The kinds of code that run on entering a function and on leaving it, however it is left. Features add these too. */
// biome-ignore lint/suspicious/noEmptyInterface: the features fill it
export interface Brackets {}

type OneOf<Kinds> = { [Kind in keyof Kinds]: { kind: Kind } & Kinds[Kind] }[keyof Kinds];

export type Rewrite = OneOf<Rewrites>;
export type Setup = OneOf<Setups>;
export type Bracket = OneOf<Brackets>;

/** What goes around a function's own statements. */
export interface Body {
  variables: Set<string>;
  brackets: Bracket[];
  setups: Setup[];
}

export type WriteNode = ast.AssignmentExpression | ast.UpdateExpression | ast.VariableDeclarator;
