import { type Options, type TokenType, tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { ForInit, PatternErrors, Token } from "./acorn-internals.ts";
import { LongChainParser } from "./long-chains.ts";
import { emptyNotes, isLegacyLiteral, noteComment, TokenStarts } from "./notes.ts";
import { SyntaxFault } from "./syntax-fault.ts";

/** Words and operands, and the operators that branch, by which coverage tells the script's branches from generated ones. */
function isMapped(type: Token): boolean {
  if (type.startsExpr || type.keyword !== undefined) return true;
  return type === tt.question || type === tt.logicalAND || type === tt.logicalOR || type === tt.coalesce;
}

/** Parses a classic script as engines do, and notes what the tree leaves out. */
export class ScriptParser extends LongChainParser {
  readonly notes = emptyNotes();
  readonly tokenStarts: TokenStarts;

  constructor(options: Options, input: string, start = 0) {
    super({ ...options, allowHashBang: false }, input, start);
    this.tokenStarts = new TokenStarts(input.length - start);
    if (!input.startsWith("#!", start)) return;
    this.skipLineComment(2);
    this.strict = this.strictDirective(this.pos);
  }

  /** One statement, or one member in a file that is included among a class's members. */
  parseItem(place: ast.Place): ast.AnyStatement | ast.ClassMember | undefined {
    return this.parseStatement(null, place.holds === "top-level");
  }

  override finishToken(type: TokenType, value?: unknown): void {
    if (isMapped(type as Token)) this.tokenStarts.add(this.start);
    super.finishToken(type, value);
  }

  override insertSemicolon(): boolean | undefined {
    const inserted = super.insertSemicolon();
    if (inserted) this.notes.omittedSemicolons.push(this.lastTokEnd, this.start);
    return inserted;
  }

  override skipLineComment(openerLength: number): void {
    const start = this.pos;
    super.skipLineComment(openerLength);
    if (openerLength > 2) this.notes.htmlComments.push(start);
    else noteComment(this.notes, this.input, start, this.pos);
  }

  override skipBlockComment(): void {
    const start = this.pos;
    super.skipBlockComment();
    noteComment(this.notes, this.input, start, this.pos);
  }

  override parseLiteral(value: unknown): ast.Literal {
    const { type } = this;
    if (type !== tt.string && typeof value !== "number") return super.parseLiteral(value);
    const { start, end } = this;
    const raw = this.input.slice(start, end);
    const node: ast.Literal = { type: "Literal", start, end, value: value as string | number, raw };
    this.next();
    if (isLegacyLiteral(node)) this.notes.legacyLiterals.push(node);
    return node;
  }

  override parseFunctionParams(node: ast.FunctionNode): void {
    node.paramsStart = this.start;
    super.parseFunctionParams(node);
    node.params = node.params.slice();
  }

  override parseFunctionBody(node: ast.FunctionNode, isArrow: boolean, isMethod: boolean, forInit: ForInit): void {
    if (isArrow) node.bodyStart = this.start;
    super.parseFunctionBody(node, isArrow, isMethod, forInit);
  }

  override parseDynamicImport(start: ast.Node): ast.ImportExpression {
    const node = super.parseDynamicImport(start);
    this.noteSpecifier(node.source);
    return node;
  }

  noteSpecifier(node: ast.Expression | null | undefined): void {
    if (node?.type === "Literal" && typeof node.value === "string") {
      this.notes.specifiers.push(node as ast.Literal & { value: string });
    }
  }

  // `parseFile` catches it, where there is stack to spare.
  override catchStackOverflow<T>(parse: () => T): T {
    return parse();
  }

  // Scopes span files, so the scope analysis finds names that are declared twice or exported and not declared.
  override declareName(): void {}
  override checkLocalExport(): void {}

  // Engines accept `f() = 1` and `f()++`, and throw when they run. They refuse a call inside a pattern, or before `||=`.
  override toAssignable(node: ast.AnyNode | null, isBinding: boolean, errors?: PatternErrors): ast.AnyNode | null {
    return node?.type === "CallExpression" && !isBinding ? node : super.toAssignable(node, isBinding, errors);
  }

  override checkLValSimple(target: ast.AnyNode, bindingType?: number, clashes?: unknown): void {
    const isLogical = this.type === tt.assign && /^(?:\|\||&&|\?\?)=$/.test(this.value as string);
    if (target.type !== "CallExpression" || bindingType || isLogical)
      super.checkLValSimple(target, bindingType, clashes);
  }

  override checkLValInnerPattern(target: ast.AnyNode, bindingType?: number, clashes?: unknown): void {
    const inner =
      target.type === "AssignmentPattern" ? target.left : target.type === "RestElement" ? target.argument : target;
    if ((inner as ast.AnyNode).type === "CallExpression") this.raise(inner.start, "Assigning to rvalue");
    super.checkLValInnerPattern(target, bindingType, clashes);
  }

  override unexpected(offset = this.start): never {
    if (offset !== this.start) this.raise(offset, "unexpected token");
    if (this.type === tt.eof) this.raise(offset, "unexpected end of file");
    const token = this.input.slice(this.start, this.end);
    this.raise(offset, token.length > 30 || token.includes("\n") ? "unexpected token" : `unexpected '${token}'`);
  }

  override expect(type: TokenType): void {
    if (this.type === tt.eof) this.raise(this.start, `unexpected end of file; '${type.label}' is missing`);
    super.expect(type);
  }

  override raise(offset: number, message: string): never {
    const range = { start: offset, end: offset === this.start ? this.end : offset + 1 };
    throw new SyntaxFault(range, { code: "syntax", details: [inOurWords(message)] });
  }

  override raiseRecoverable(offset: number, message: string): never {
    this.raise(offset, message);
  }
}

function inOurWords(message: string): string {
  if (message.includes("sourceType: module")) return "a classic script cannot have 'import' or 'export'";
  if (message.endsWith("only appear at the top level")) return "only an ES module can have 'import' or 'export'";
  if (message.endsWith("to rvalue")) return "this cannot be assigned to";
  return message[0].toLowerCase() + message.slice(1);
}
