import { type Options, Parser, type TokenType } from "acorn";
import type * as ast from "../ast.ts";

/** acorn's scope flags. They are not exported, which is one reason that acorn is pinned. */
export const SCOPE = {
  top: 1,
  function: 2,
  async: 4,
  generator: 8,
  arrow: 16,
  super: 64,
  directSuper: 128,
  staticBlock: 256,
  fieldInitializer: 512,
} as const;

export interface Token extends TokenType {
  binop: number | null;
  startsExpr: boolean;
  isAssign: boolean;
  postfix: boolean;
}

/** Opaque here: acorn's record of errors that hold only if an expression turns out to be, or not be, a pattern. */
export type PatternErrors = object | null | undefined;
export type ForInit = boolean | "await" | undefined;

/** The members of acorn's parser that plugins use but that its own types leave out. */
declare class Internals {
  constructor(options: Options, input: string);
  options: Options;
  input: string;
  pos: number;
  type: Token;
  value: unknown;
  start: number;
  end: number;
  lastTokStart: number;
  lastTokEnd: number;
  containsEsc: boolean;
  strict: boolean;
  labels: ast.Place["labels"];
  scopeStack: { flags: number }[];
  privateNameStack: unknown[];
  context: { preserveSpace: boolean }[];
  yieldPos: number;
  awaitPos: number;
  awaitIdentPos: number;

  strictDirective(start: number): boolean;
  nextToken(): void;
  next(ignoreEscapes?: boolean): void;
  eat(type: TokenType): boolean;
  expect(type: TokenType): void;
  isContextual(name: string): boolean;
  eatContextual(name: string): boolean;
  semicolon(): void;
  insertSemicolon(): boolean | undefined;
  finishToken(type: TokenType, value?: unknown): void;
  skipLineComment(openerLength: number): void;
  skipBlockComment(): void;
  raise(offset: number, message: string): never;
  raiseRecoverable(offset: number, message: string): void;
  unexpected(offset?: number): never;

  startNode<T extends ast.Node>(): T;
  finishNode<T extends ast.Node>(node: T, type: T["type"]): T;
  enterScope(flags: number): void;
  enterClassBody(): void;
  declareName(name: string, bindingType: number, offset: number): void;
  checkLocalExport(id: ast.Identifier): void;
  checkLValSimple(target: ast.AnyNode, bindingType?: number, clashes?: unknown): void;
  checkLValInnerPattern(target: ast.AnyNode, bindingType?: number, clashes?: unknown): void;
  toAssignable(node: ast.AnyNode | null, isBinding: boolean, errors?: PatternErrors): ast.AnyNode | null;
  adaptDirectivePrologue(statements: ast.Node[]): void;

  parseStatement(context: string | null, topLevel?: boolean, exports?: object): ast.AnyStatement;
  parseIfStatement(node: ast.IfStatement): ast.IfStatement;
  parseClassElement(allowsSuper: boolean): ast.Node | null;
  parseExportDefaultDeclaration(): ast.Node;
  parseImport(node: ast.Node): ast.ImportDeclaration;
  parseExport(node: ast.Node, exports?: object): ast.ModuleDeclaration;
  parseDynamicImport(node: ast.Node): ast.ImportExpression;
  parseIdent(allowKeywords?: boolean): ast.Identifier;
  parsePrivateIdent(): ast.PrivateIdentifier;
  parseSubscripts(
    base: ast.Expression,
    start: number,
    loc: unknown,
    noCalls: boolean,
    forInit: ForInit,
  ): ast.Expression;
  parseExprList(close: TokenType, allowsTrailingComma: boolean, allowsHoles: boolean): ast.Expression[];
  parseExpressionStatement(node: ast.Node, expression: ast.Expression): ast.ExpressionStatement;
  parseBlock(isScope?: boolean, node?: ast.Node, leavesStrict?: boolean): ast.BlockStatement;
  parseVar(
    node: ast.VariableDeclaration,
    inFor: boolean,
    kind: string,
    mayLackValue?: boolean,
  ): ast.VariableDeclaration;
  catchStackOverflow<T>(parse: () => T): T;
  parseLiteral(value: unknown): ast.Literal;
  parseParenExpression(): ast.Expression;
  parseMaybeAssign(forInit?: ForInit, errors?: PatternErrors, afterLeft?: unknown): ast.Expression;
  parseMaybeUnary(errors: PatternErrors, sawUnary: boolean, incDec: boolean, forInit: ForInit): ast.Expression;
  parseExprOp(
    left: ast.Expression,
    start: number,
    loc: unknown,
    minPrecedence: number,
    forInit: ForInit,
  ): ast.Expression;
  buildBinary(
    start: number,
    loc: unknown,
    left: ast.Node,
    right: ast.Node,
    op: unknown,
    logical: boolean,
  ): ast.Expression;
  initFunction(node: ast.FunctionNode): void;
  parseFunctionParams(node: ast.FunctionNode): void;
  parseFunctionBody(node: ast.FunctionNode, isArrow: boolean, isMethod: boolean, forInit: ForInit): void;
}

export const AcornParser = Parser as unknown as typeof Internals;
