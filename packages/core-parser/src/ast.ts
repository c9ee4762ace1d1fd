import type * as acorn from "acorn";

export type * from "acorn";

/** `include "file.js";` */
export interface IncludeStatement extends acorn.Node {
  type: "IncludeStatement";
  source: acorn.Literal & { value: string };
  place: Place;
  /** It is ExtendScript's `#include` or `//@include`. */
  isDirective?: true;
}

/** `#target photoshop`, or `//@includepath "lib"`. */
export interface ExtendScriptDirective extends Range {
  name: string;
  argument: IncludeStatement["source"];
}

/** `class shop.Cart extend shop.List { … }` */
export interface DialectClass extends acorn.Node {
  type: "DialectClass";
  path: acorn.Identifier[];
  base: acorn.Identifier[] | null;
  /** Offset of the opening brace. */
  bodyStart: number;
  members: ClassMember[];
}

interface MemberBase extends acorn.Node {
  static: boolean;
  override: boolean;
  access: "public" | "protected" | "private" | null;
}

/** `var a = 1, b;` among a class's members. */
export interface DialectFields extends MemberBase {
  type: "DialectFields";
  kind: "var" | "const";
  fields: DialectField[];
}

export interface DialectField extends acorn.Node {
  type: "DialectField";
  key: acorn.Identifier;
  value: acorn.Expression | null;
}

/** `function total() { … }` among a class's members. `value` starts at the parameter list. */
export interface DialectMethod extends MemberBase {
  type: "DialectMethod";
  kind: "method" | "get" | "set";
  key: acorn.Identifier;
  value: acorn.FunctionExpression;
}

/** `unittest "name" { … }`. `test` is the block, seen as an async arrow function. */
export interface UnitTest extends acorn.Node {
  type: "UnitTest";
  name: string | null;
  test: acorn.ArrowFunctionExpression;
}

export type ClassMember = DialectFields | DialectMethod | IncludeStatement;
export type AnyStatement = acorn.Statement | acorn.ModuleDeclaration | IncludeStatement | DialectClass | UnitTest;
export type SyntaxNode = acorn.AnyNode | AnyStatement | ClassMember | DialectField;

export type FunctionNode = (
  | acorn.FunctionDeclaration
  | acorn.AnonymousFunctionDeclaration
  | acorn.FunctionExpression
  | acorn.ArrowFunctionExpression
) & {
  /** For an arrow function: the offset of its body, with any parentheses around that. */
  bodyStart?: number;
  /** For a function with the `function` keyword: the offset of the opening parenthesis. */
  paramsStart?: number;
};

/** What is valid where a file is included. A file is parsed once for each distinct place. */
export interface Place {
  holds: "top-level" | "statements" | "members";
  strict: boolean;
  /** acorn's flags of the enclosing function scopes that matter, outermost first. */
  scopes: number[];
  labels: { name?: string; kind?: string | null }[];
  inNativeClass: boolean;
  /** Other code of the same script comes first, so a "use strict" here means nothing. */
  isContinuation?: true;
  /** The file may have ExtendScript's directives. If they are only noted, an include is passed over. */
  directives?: "followed" | "noted";
}

export interface Range {
  start: number;
  end: number;
}

/**
 * One file's tree, and what the tree leaves out. It is never changed, so inclusions and builds can share it.
 * Its range is the whole file, unless it is a stretch of one.
 */
export interface ParsedFile extends Range {
  body: (AnyStatement | ClassMember)[];
  /** The file starts with "use strict". */
  strict: boolean;
  includes: IncludeStatement[];
  /** Module specifiers of `import`, `export … from` and `import()`. */
  specifiers: (acorn.Literal & { value: string })[];
  /** Offsets of the tokens that get a source-map entry. */
  tokenStarts: Uint32Array;
  /** Pairs of offsets: where a semicolon was left out, and where the next token starts. */
  omittedSemicolons: number[];
  /** Offsets of `<!--` and `-->`, and of the `#` directives that are passed over. */
  htmlComments: number[];
  /** Comments that address a tool, and hold only for the input: `#!` and `sourceMappingURL`. */
  toolComments: Range[];
  /** Block comments that start with two stars or the word `global`. */
  docComments: Range[];
  /** Numbers with a leading zero, and strings that may hold an octal escape. */
  legacyLiterals: acorn.Literal[];
  directives?: ExtendScriptDirective[];
}
