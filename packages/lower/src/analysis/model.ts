import type { ast, Inclusion, Script } from "@gtkds/core-parser";

/** Past the number of every reference. `Infinity` would make V8 box each field that may hold it. */
export const NEVER = 2 ** 30 - 1;

export type BindingKind =
  /** A `var`, a gtkDS class, or a function at the top of its scope. */
  | "var"
  | "parameter"
  | "let"
  | "const"
  | "class"
  | "import"
  | "block-function"
  /** The plain name in `catch (name)`, which a `var` may repeat. */
  | "catch"
  /** The name of a function or class expression, seen from inside. */
  | "own-name"
  | "arguments"
  | "host";

export class Binding {
  readonly name: string;
  readonly kind: BindingKind;
  readonly scope: Scope;
  /** Where it is first declared. */
  readonly inclusion: Inclusion | null;
  readonly node: ast.Identifier | null;
  /** Its function declarations, in order. */
  functions: FunctionInfo[] | null = null;
  /** A `var` statement names it. */
  inVarStatement = false;
  isUsed = false;
  /** The end of a list that runs through `Reference.previous`. `referencesTo` gives it in order. */
  lastReference: Reference | null = null;
  /** Counts assignments, but not what a `let`, a parameter or a function starts as. */
  writes = 0;
  /** Code outside the function that declares it may assign to it. */
  writtenElsewhere = false;
  /** The number of the last reference that may make it undefined. It is `NEVER` if that can happen at any time. */
  lastUnknownWrite = -1;
  /** The latest proof that it is defined, as `defined-values.ts` numbers them. */
  lastProof = -1;
  /** It is a property of the global object, and no variable of the module. */
  isGlobal = false;
  /** Its name in the output. */
  output: string;

  constructor(name: string, kind: BindingKind, scope: Scope, inclusion: Inclusion | null, node: ast.Identifier | null) {
    this.name = name;
    this.kind = kind;
    this.scope = scope;
    this.inclusion = inclusion;
    this.node = node;
    this.output = name;
  }

  get isLexical(): boolean {
    const { kind } = this;
    return kind === "let" || kind === "const" || kind === "class" || kind === "import" || kind === "block-function";
  }
}

/** A function has a `parameters` scope apart from its `body` only if they have defaults or patterns. */
export type ScopeKind = "body" | "parameters" | "block" | "catch" | "with" | "own-name";

export class Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | null;
  readonly owner: FunctionInfo;
  bindings: Map<string, Binding> | null = null;
  /** Names of the `var`s that hoist through this block. */
  hoisted: Set<string> | null = null;
  /** The block or the `switch` that it is. */
  block: Site<ast.BlockStatement | ast.SwitchStatement> | null = null;
  /** Names can appear here at run time: by `with`, or by a direct `eval`. */
  isDynamic = false;
  /** Its variables that the code of a direct `eval` may name. */
  exposed: Map<string, Binding> | null = null;

  constructor(kind: ScopeKind, parent: Scope | null, owner: FunctionInfo) {
    this.kind = kind;
    this.parent = parent;
    this.owner = owner;
  }

  add(binding: Binding): Binding {
    this.bindings ??= new Map();
    this.bindings.set(binding.name, binding);
    return binding;
  }

  lookUp(name: string): Binding | null {
    for (let scope: Scope | null = this; scope; scope = scope.parent) {
      const binding = scope.bindings?.get(name);
      if (binding) return binding;
    }
    return null;
  }
}

/** An `initializer` is a field's value or a static block in an ES2015 class. */
export type FunctionKind = "top-level" | "function" | "arrow" | "initializer";

export class FunctionInfo {
  readonly kind: FunctionKind;
  readonly node: ast.FunctionNode | null;
  /** The node that holds it. */
  readonly holder: ast.SyntaxNode | null;
  /** Where it is written. */
  readonly outside: Context | null;
  /** The function whose `this` and `arguments` it has. */
  readonly thisOwner: FunctionInfo;
  strict = false;
  /** It is a module of asm.js, and stays as it is. The analysis lists nothing from its body. */
  isAsm = false;
  parameters!: Scope;
  body!: Scope;
  /** What its own name refers to. */
  binding: Binding | null = null;
  /** The gtkDS class member that it is. */
  member: Member | null = null;
  /** The object literal of which it is a method or an accessor. */
  literal: ast.ObjectExpression | null = null;
  /** It may run before the code that comes before this reference, as a function declaration is hoisted. */
  hoistedFrom = 0;
  /** The numbers of the references in it lie between these. */
  firstReference = 0;
  endReference = NEVER;

  constructor(
    kind: FunctionKind,
    node: ast.FunctionNode | null,
    holder: ast.SyntaxNode | null,
    outside: Context | null,
  ) {
    this.kind = kind;
    this.node = node;
    this.holder = holder;
    this.outside = outside;
    this.thisOwner = kind === "arrow" && outside ? outside.owner.thisOwner : this;
  }
}

/** A function with text of its own, unlike the top level or a field's initializer. */
export type WrittenFunction = FunctionInfo & { node: ast.FunctionNode; outside: Context };

/**
 * A stretch of code, such as a branch, that can be entered only at its start. So when one of its statements runs, those
 * before it have run.
 */
export interface Region {
  /** The number of the first reference after it. */
  end: number;
  /** It is the whole of a function or a script, and no branch of one. */
  isBody: boolean;
}

export interface Loop {
  node: ast.Node;
  /** The loop around it in the same function. */
  outer: Loop | null;
}

/** From the reference with the number `from` to the end of its context's region, a test is known to have given `holds`. */
export interface Assumption {
  test: ast.Expression;
  holds: boolean;
  /** The number of the first reference after the test. */
  testEnd: number;
  from: number;
  context: Context;
  /** In `if (!name) name = value;` that assignment has run instead, so it holds for its name alone. */
  only: ast.AssignmentExpression | null;
}

/** The numbers of the references in a piece of the program, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

/** All that the surroundings say about a node. Neighbouring nodes share one. */
export interface Context {
  scope: Scope;
  owner: FunctionInfo;
  inclusion: Inclusion;
  strict: boolean;
  /** False in parameters and initializers, where no statement can go before the code. */
  inBody: boolean;
  inNativeClass: boolean;
  /** The outermost `typeof` of this function whose operand this is in. */
  guard: TypeofSite | null;
  /** How many computed keys, `a[…]`, this is in. */
  keyDepth: number;
  region: Region;
  /** The innermost loop of this function that can run this code again. */
  loop: Loop | null;
}

/** What is done with a name or a property. */
export type Use =
  | "value"
  /** The program is testing whether it is undefined. */
  | "test"
  /** A property of it is reached. */
  | "object"
  | "callee"
  | "optional-callee"
  | "new"
  | "tag"
  | "typeof"
  | "delete"
  /** `x = …` and `var x = …` */
  | "assign"
  /** `x += …` and `x++` */
  | "update"
  /** `x ||= …` */
  | "logical"
  /** A target in a pattern or in a loop's head, or the plain name of a gtkDS class. */
  | "pattern"
  /** `let x = …` */
  | "initialize"
  /** A declaration with no value. */
  | "declare"
  /** The first name of a gtkDS class's namespace or base. */
  | "path";

export function isWrite(use: Use): boolean {
  return use === "assign" || use === "update" || use === "logical" || use === "pattern";
}

/** Whether the name or the property is being assigned to or declared, and is not read for its value. */
export function isTarget(use: Use): boolean {
  return isWrite(use) || use === "initialize" || use === "declare";
}

export function isCall(use: Use): boolean {
  return use === "callee" || use === "optional-callee" || use === "tag";
}

export interface Site<T> {
  node: T;
  context: Context;
}

export interface UseSite<T> extends Site<T> {
  parent: ast.SyntaxNode;
  use: Use;
}

export interface Reference extends UseSite<ast.Identifier> {
  /** `null` if it is undeclared. */
  binding: Binding | null;
  /** The dynamic scopes that are asked first, innermost first. */
  detours: Scope[] | null;
  /** If it is the object or the key of a lookup, the use of that lookup. */
  outerUse: Use | null;
  /** It stands for both key and value: `{ name }`. */
  shorthand: boolean;
  /** The reference to the same variable that comes before it. */
  previous: Reference | null;
}

export interface ThisSite extends UseSite<ast.ThisExpression> {
  outerUse: Use | null;
}

export interface MemberSite extends UseSite<ast.MemberExpression> {
  /** The object, if it is a name. */
  object: Reference | null;
  /** The name that its chain starts with, if it starts with one. */
  head: Reference | null;
  /** The nearest `?.` that can cut this link short, which may be its own. */
  optionalLink: ast.MemberExpression | ast.CallExpression | null;
  /** The statement that the walk met last, which is most often the one that it is in. */
  statement: ast.AnyStatement | null;
  /** How many links of its chain come after it. */
  linksAfter: number;
}

export interface CallSite extends UseSite<ast.CallExpression | ast.NewExpression | ast.TaggedTemplateExpression> {
  /** It is a link of an optional chain, or the chain has more links than can be nested. */
  isCutOff: boolean;
}

export interface TypeofSite extends Site<ast.UnaryExpression> {
  suspends: boolean;
}

export interface VarSite extends Site<ast.VariableDeclaration> {
  parent: ast.SyntaxNode | null;
  targets: Reference[];
}

export interface WithSite extends Site<ast.WithStatement> {
  scope: Scope;
}

export interface EvalSite extends Site<ast.CallExpression> {
  /** The names in its code, if the text shows them all. */
  names: Set<string> | null;
}

export interface StatementSite extends Site<ast.AnyStatement> {
  /** `null` in a list of statements. */
  parent: ast.SyntaxNode | null;
}

export interface IncludeSite extends Site<ast.IncludeStatement> {
  child: Inclusion;
  /** It is a branch or a loop's body with no braces, so the included statements need some. */
  isAlone: boolean;
}

export interface Member extends Site<ast.DialectFields | ast.DialectMethod> {
  owner: ClassSite;
  method: FunctionInfo | null;
  span: Span;
}

export interface ClassSite extends Site<ast.DialectClass> {
  /** `shop.Cart` */
  name: string;
  /** Its own, and those of the files that it includes. */
  members: Member[];
  /** The first name of its own path, and of its base's. */
  root: Reference;
  baseRoot: Reference | null;
  constructorMember: Member | null;
  span: Span;
}

/** A use of a built-in that can make a write fail, such as `Object.freeze`. */
export interface Reflection {
  method: string;
  context: Context;
  /** `null` if the function is kept for later, and not called there. */
  call: ast.CallExpression | null;
  /** The node that holds the call. */
  holder: ast.SyntaxNode;
}

/** A name where the top level declares it. */
export interface Declaration extends Site<ast.Identifier> {
  binding: Binding;
  kind: BindingKind;
}

/** What one walk over the whole program found. Every list is in order of evaluation. */
export class Analysis {
  readonly top = new FunctionInfo("top-level", null, null, null);
  readonly functions: WrittenFunction[] = [];
  /** For a CommonJS file, the function that Node puts around it. No text of the file spells it. */
  commonJs: WrittenFunction | null = null;
  readonly references: Reference[] = [];
  /** Each one at top level, also where it repeats a name. */
  readonly declarations: Declaration[] = [];
  /** The scripts of a row that never run, each with its clash. Their names are in a function's scope, not the top one. */
  refused = new Map<Script, Declaration & { earlier: Declaration }>();
  /** This list and the next two are subsets of `references`, kept so that a feature need not search them all. */
  readonly undeclared: Reference[] = [];
  readonly atTopLevel: Reference[] = [];
  /** Names that are the key of a lookup, as in `a[name]`. */
  readonly keyNames: Reference[] = [];
  /** Names whose value may be turned into text. */
  readonly joinedNames: Reference[] = [];
  /** Uses of `arguments`, and writes to parameters. */
  readonly argumentUses: Reference[] = [];
  readonly members: MemberSite[] = [];
  /** The part of `members` that is `.caller` or `.arguments`, however the key is spelled. */
  readonly activations: MemberSite[] = [];
  /** Lookups that are evidence for some feature, whatever the settings: `isNotable` says which. */
  readonly notableMembers: MemberSite[] = [];
  /** Those of `NOTABLE_WORDS` that the program has as a string, or as a key of an object literal. */
  readonly mentioned = new Set<string>();
  /** Filled only where lookups are listed. */
  readonly assumptions: Assumption[] = [];
  readonly reflections: Reflection[] = [];
  /** Calls of `call`, `apply` and `bind` whose first argument is anything but `this`. */
  readonly givenReceivers: ast.CallExpression[] = [];
  /** Variables whose names a module cannot spell. */
  readonly reserved: Binding[] = [];
  readonly thisSites: ThisSite[] = [];
  readonly superCalls: Site<ast.CallExpression>[] = [];
  readonly varStatements: VarSite[] = [];
  readonly withs: WithSite[] = [];
  readonly evals: EvalSite[] = [];
  readonly typeofs: TypeofSite[] = [];
  readonly suspensions: Site<ast.AwaitExpression | ast.YieldExpression>[] = [];
  readonly tries: Site<ast.TryStatement>[] = [];
  readonly throws: Site<ast.ThrowStatement>[] = [];
  readonly invalidTargets: Site<ast.CallExpression>[] = [];
  readonly labels: Site<ast.Identifier>[] = [];
  readonly labelledFunctions: Site<ast.LabeledStatement>[] = [];
  readonly nativeClasses: (Site<ast.Class> & { binding: Binding })[] = [];
  readonly classes: ClassSite[] = [];
  readonly includes: IncludeSite[] = [];
  readonly unitTests: Site<ast.UnitTest>[] = [];
  readonly repeatedImports: Site<ast.ImportDeclaration["specifiers"][number]>[] = [];
  readonly exports: Site<Exclude<ast.ModuleDeclaration, ast.ImportDeclaration>>[] = [];
  /** Functions in blocks, and the `var` that each also assigns to. */
  readonly hoistedFunctions = new Map<FunctionInfo, Binding>();
  /** The next three are filled only for a trace or for `stackTrace()`. */
  readonly statements: StatementSite[] = [];
  readonly calls: CallSite[] = [];
  readonly assignments: Site<ast.AssignmentExpression | ast.UpdateExpression | ast.VariableDeclarator>[] = [];
  /** Each `var` and `unittest` that stands where one statement must, so that something has to take its place. */
  readonly loneStatements = new Set<ast.Node>();
  /** Each `delete`, by its operand. */
  readonly deletes = new Map<ast.Node, ast.UnaryExpression>();
  /** Of `n++` and of assignments of a new object, those whose value is not used. */
  readonly discarded = new Set<ast.Node>();
  /** Other expressions whose value is not used, less the calls that no built-in can be the callee of. */
  readonly unusedValues: Site<ast.Expression>[] = [];
  /** Assignments to a pattern that are not a statement of their own. */
  readonly usedPatterns: Site<ast.AssignmentExpression>[] = [];
  /** Names that have `_$` in them, which generated names must avoid. */
  readonly clashingNames = new Set<string>();
  /** Some string is joined to the start of a call, as in `"(" + work + ")()"`. */
  joinsCall = false;
  /** Some object literal has a property named `arguments`. */
  hasArgumentsKey = false;
}
