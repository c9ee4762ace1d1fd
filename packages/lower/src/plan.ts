import type { ast, Inclusion, Program, SourceFile } from "@gtkds/core-parser";
import type { HostName } from "./analysis/names.ts";
import type { GeneratedNames } from "./generated-names.ts";
import type { WarningLevel } from "./settings.ts";

/** All that `lower` decides, and all that `codegen` needs. It holds names and nodes, never text. */
export interface ModulePlan {
  program: Program;
  names: GeneratedNames;
  /** By inclusion id. */
  rewrites: Rewrite[][];
  top: Body;
  places: Place[];
  warnings: WarningLevel;
  exports: Export[];
}

/** A row of the table that the runtime's messages come from. Rewrites hold its index. */
export interface Place {
  file: SourceFile;
  offset: number;
  /** A range stands for its source, shortened if it is long. */
  text: string | ast.Range;
  traits?: string;
  hint?: string;
}

export type Export = { name: string; local: string } | { name: string; global: string };

/** How code at one place reaches a variable. */
export interface Access {
  name: string;
  /** The identifier for it in the output. */
  spelled: string;
  isGlobal: boolean;
  /** `property` is `global.name`. `required` is that, but throws if there is none. `optional` gives undefined then. */
  read: "plain" | "property" | "required" | "optional";
  /** `silent` makes the global if there is none, and ignores a refusal. */
  write: "plain" | "property" | "required" | "silent" | "ignored";
  /** Objects that are asked first, innermost first. */
  detours: { object: string; isWith: boolean }[];
  strict: boolean;
}

export type Receiver = "plain" | "global" | "alias" | "boxed";

/** The object of a property lookup, for code that needs it again. */
export type Owner = { temporary: string } | { variable: string } | { receiver: Receiver };

/** A function, seen from its own body. */
export type Self = { variable: string } | { literal: string; key: string; part: "value" | "get" | "set" } | null;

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

/** `spelled` is the function, or with `isMaker` a function that returns it. */
export interface GlobalFunction {
  name: string;
  spelled: string;
  isMaker: boolean;
}

/** What a function in a block needs before that block runs: its own name back, or a variable that keeps it. */
export interface FunctionStart {
  spelled: string;
  name: string | null;
  alias: string | null;
}

/** A statement that goes before a function's own, or the module's. */
export type Setup =
  | { kind: "host"; name: HostName; spelled: string }
  | { kind: "global-functions"; functions: GlobalFunction[] }
  | { kind: "global-variables"; names: string[] }
  | { kind: "receiver"; boxing: "none" | "nullish" | "full" | "unless-new" }
  | { kind: "arguments"; spelled: string; script: { self: Self; parameters: string[] } | null }
  | { kind: "alias"; name: string; of: string }
  | { kind: "name-function"; spelled: string; name: string }
  | { kind: "hoister"; name: string; target: Access }
  | { kind: "eval-holder"; name: string }
  | { kind: "eval-scope"; name: string; variables: EvalVariable[] };

/** What runs on entering a function and on leaving it, however it is left. */
export type Bracket =
  | { kind: "call-record"; self: Self }
  | { kind: "guard" }
  | { kind: "frame"; home: number; traced: boolean; call: { values: "arguments" | string[]; end: number } | null };

export interface Body {
  variables: Set<string>;
  brackets: Bracket[];
  setups: Setup[];
}

export interface ClassNames {
  created: string;
  body: string;
  base: string;
  callSuper: string;
}

export type WriteNode = ast.AssignmentExpression | ast.UpdateExpression | ast.VariableDeclarator;

/** `check` is the place of a warning. `codegen` has a before and after for each kind. */
export type Rewrite =
  // Files and modules
  | { kind: "remove"; range: ast.Range }
  | { kind: "empty-statement"; range: ast.Range }
  | { kind: "remove-comment"; range: ast.Range }
  | { kind: "include"; node: ast.IncludeStatement; child: Inclusion; braces: boolean }
  | { kind: "constant"; node: ast.Node; value: string | number }
  | { kind: "legacy-literal"; node: ast.Literal }
  | { kind: "html-comment"; offset: number }
  // Names
  | { kind: "rename"; node: ast.Identifier; spelled: string }
  | { kind: "shorthand"; node: ast.Identifier; isImport: boolean }
  /** `explains`: if the name is missing, calling it throws an error that quotes it. */
  | { kind: "read"; node: ast.Identifier; access: Access; call: "none" | "plain" | "optional"; explains: boolean }
  | { kind: "target"; node: ast.Identifier; access: Access; check: number | null }
  | { kind: "name-operator"; node: ast.UnaryExpression; access: Access }
  | { kind: "keep-name"; node: ast.Expression; name: string }
  | { kind: "receiver"; node: ast.ThisExpression; receiver: Receiver; isDeleted: boolean }
  | { kind: "var-to-assignments"; node: ast.VariableDeclaration; loop: ast.SyntaxNode | null }
  | { kind: "for-in-initializer"; loop: ast.ForInStatement; target: Access }
  | { kind: "with"; node: ast.WithStatement; object: string }
  // Writes
  | { kind: "write-variable"; node: WriteNode; access: Access; check: number | null; isDiscarded: boolean }
  | {
      kind: "write-property";
      node: WriteNode;
      target: ast.MemberExpression;
      owner: Owner | null;
      silent: boolean;
      check: number | null;
      isDiscarded: boolean;
    }
  | { kind: "write-statement"; statement: ast.ExpressionStatement; target: ast.MemberExpression; check: number | null }
  | { kind: "loose-target"; node: ast.MemberExpression }
  | {
      kind: "loose-delete";
      node: ast.UnaryExpression;
      target: ast.MemberExpression;
      optional: { link: ast.MemberExpression; temporary: string } | null;
    }
  | { kind: "invalid-target"; node: ast.CallExpression }
  // Functions
  | { kind: "body"; node: ast.FunctionNode; body: Body }
  | { kind: "temporaries"; node: ast.Node; names: string[] }
  | {
      kind: "block-function";
      node: ast.FunctionNode;
      spelled: string;
      braces: boolean;
      start: FunctionStart | null;
      hoister: string | null;
    }
  | { kind: "block-start"; block: ast.BlockStatement | ast.SwitchStatement; start: FunctionStart }
  | { kind: "global-function"; node: ast.FunctionNode; maker: string }
  | { kind: "named-expression"; node: ast.FunctionNode; added: string | null; name: string }
  | { kind: "named-class"; node: ast.Class; name: string }
  | { kind: "hold-literal"; node: ast.ObjectExpression; name: string }
  | { kind: "callee"; node: ast.MemberExpression; self: Self }
  | { kind: "sync-arguments"; node: ast.Identifier; parameters: (string | null)[] }
  | { kind: "sync-parameters"; node: ast.Node; parameters: string[] }
  | { kind: "activation"; node: ast.Expression }
  | {
      kind: "direct-eval";
      callee: ast.Node;
      scopes: EvalScope[];
      strict: boolean;
      receiver: Receiver | null;
      inMethod: boolean;
      inNativeClass: boolean;
    }
  // Classes
  | {
      kind: "class";
      node: ast.DialectClass;
      names: ClassNames;
      hasConstructor: boolean;
      callsSuper: boolean;
      usesBase: boolean;
      chain: boolean;
      namespacePlace: number;
      basePlace: number;
    }
  | { kind: "class-constructor"; node: ast.DialectMethod; spelled: string }
  | { kind: "member"; node: ast.DialectMethod | ast.DialectFields; names: ClassNames; overrides: number[] }
  | { kind: "super-call"; node: ast.CallExpression; names: ClassNames }
  | {
      kind: "super-property";
      node: ast.MemberExpression;
      base: string | null;
      created: string;
      isStatic: boolean;
      receiver: Receiver;
      call: "none" | "plain" | "optional";
    }
  // Warnings
  | { kind: "check-variable"; node: ast.Identifier; spelled: string; check: number }
  | { kind: "check-before"; node: ast.Node; spelled: string; check: number }
  | { kind: "check-value"; node: ast.Node; check: number; isCallee: boolean }
  | {
      kind: "check-property";
      node: ast.MemberExpression;
      owner: Owner | null;
      optionalLink: ast.MemberExpression | null;
      isConstructed: boolean;
      check: number;
    }
  | { kind: "check-method"; node: ast.CallExpression; callee: ast.MemberExpression; owner: Owner; check: number }
  | { kind: "guard"; node: ast.UnaryExpression; suspends: boolean }
  | { kind: "release-guard"; block: ast.BlockStatement }
  | { kind: "suspension"; node: ast.AwaitExpression | ast.YieldExpression; holder: "guard" | "frame" }
  // Debugging
  | { kind: "step"; node: ast.Node; position: "list" | "alone" | "test"; place: number; traced: boolean }
  | { kind: "call-place"; node: ast.Node; place: number }
  | {
      kind: "trace-value";
      node: ast.Expression;
      event: "assigned" | "returns" | "throws";
      change: -1 | 0 | 1;
      isOwn: boolean;
      place: number;
    }
  | { kind: "trace-bare-return"; node: ast.ReturnStatement; place: number }
  | { kind: "locate-throw"; node: ast.Expression; place: number }
  | { kind: "assert"; node: ast.Identifier; place: number }
  | { kind: "unittest"; node: ast.UnitTest; place: number };
