import { type Options, type TokenType, tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { ForInit, PatternErrors, Token } from "./acorn-internals.ts";
import { LongChainParser } from "./long-chains.ts";
import { SyntaxFault } from "./syntax-fault.ts";

const TOOL_COMMENT = /^(?:#!|\/[/*]\s*[#@]\s*source(?:Mapping)?URL=)/;
const DOC_COMMENT = /^\/\*(?:\*|\s*globals?\s)/;
const COMMENT_HEAD_LENGTH = 32;

/** Words and operands, and the operators that branch, by which coverage tells the script's branches from generated ones. */
function isMapped(type: Token): boolean {
  if (type.startsExpr || type.keyword !== undefined) return true;
  return type === tt.question || type === tt.logicalAND || type === tt.logicalOR || type === tt.coalesce;
}

function doubled(list: Uint32Array): Uint32Array {
  const longer = new Uint32Array(2 * list.length);
  longer.set(list);
  return longer;
}

/** Parses a classic script as engines do, and notes what the tree leaves out. */
export class ScriptParser extends LongChainParser {
  readonly notes: Omit<ast.ParsedFile, "body" | "strict" | "tokenStarts" | keyof ast.Range> = {
    includes: [],
    specifiers: [],
    omittedSemicolons: [],
    htmlComments: [],
    toolComments: [],
    docComments: [],
    legacyLiterals: [],
  };
  #tokenStarts: Uint32Array;
  #tokenCount = 0;

  constructor(options: Options, input: string, start = 0) {
    super({ ...options, allowHashBang: false }, input, start);
    this.#tokenStarts = new Uint32Array(16 + ((input.length - start) >> 3));
    if (input.startsWith("#!", start)) this.skipLineComment(2);
  }

  get tokenStarts(): Uint32Array {
    return this.#tokenStarts.subarray(0, this.#tokenCount);
  }

  /** One statement, or one member in a file that is included among a class's members. */
  parseItem(place: ast.Place): ast.AnyStatement | ast.ClassMember | undefined {
    return this.parseStatement(null, place.holds === "top-level");
  }

  override finishToken(type: TokenType, value?: unknown): void {
    if (isMapped(type as Token)) {
      if (this.#tokenCount === this.#tokenStarts.length) this.#tokenStarts = doubled(this.#tokenStarts);
      this.#tokenStarts[this.#tokenCount++] = this.start;
    }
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
    else this.#noteComment(start);
  }

  override skipBlockComment(): void {
    const start = this.pos;
    super.skipBlockComment();
    this.#noteComment(start);
  }

  #noteComment(start: number): void {
    const head = this.input.slice(start, Math.min(start + COMMENT_HEAD_LENGTH, this.pos));
    if (TOOL_COMMENT.test(head)) this.notes.toolComments.push({ start, end: this.pos });
    else if (DOC_COMMENT.test(head)) this.notes.docComments.push({ start, end: this.pos });
  }

  override parseLiteral(value: unknown): ast.Literal {
    const { type } = this;
    if (type !== tt.string && typeof value !== "number") return super.parseLiteral(value);
    const { start, end } = this;
    const raw = this.input.slice(start, end);
    const node: ast.Literal = { type: "Literal", start, end, value: value as string | number, raw };
    this.next();
    if (type === tt.string ? raw.includes("\\") && /\\\d/.test(raw) : raw[0] === "0" && /^0\d/.test(raw)) {
      this.notes.legacyLiterals.push(node);
    }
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
  if (message.endsWith("to rvalue")) return "this cannot be assigned to";
  return message[0].toLowerCase() + message.slice(1);
}
