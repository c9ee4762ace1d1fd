import { tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { ForInit, PatternErrors } from "./acorn-internals.ts";
import { FastTokenParser } from "./fast-tokens.ts";

const COMMA = 44;
const CLOSING_PARENTHESIS = 41;
const SEMICOLON = 59;

/**
 * Makes the commonest nodes as object literals, and lists with no spare room. Most of a large compile is the garbage
 * collector copying the tree, and V8 puts a literal whose objects live long straight into its old space.
 */
export class FastNodeParser extends FastTokenParser {
  override parseIdent(allowKeywords?: boolean): ast.Identifier {
    if (!this.atPlainName) return super.parseIdent(allowKeywords);
    const node: ast.Identifier = { type: "Identifier", start: this.start, end: this.end, name: this.value as string };
    this.next();
    return node;
  }

  /** An operand that is the whole expression need not go down through every level of precedence. */
  override parseMaybeAssign(forInit?: ForInit, errors?: PatternErrors, afterLeft?: unknown): ast.Expression {
    const next = this.input.charCodeAt(this.end);
    if (next === COMMA || next === CLOSING_PARENTHESIS || next === SEMICOLON) {
      if (this.atPlainName) return this.parseIdent();
      if (this.type === tt.string || this.type === tt.num) return this.parseLiteral(this.value);
    }
    return super.parseMaybeAssign(forInit, errors, afterLeft);
  }

  override parseSubscripts(
    head: ast.Expression,
    start: number,
    loc: unknown,
    noCalls: boolean,
    forInit: ForInit,
  ): ast.Expression {
    let base = head;
    const mayBeArrow = head.type === "Identifier" && head.name === "async";
    while (!mayBeArrow) {
      const { type } = this;
      if (type === tt.dot) {
        this.next();
        const property =
          this.type === tt.privateId && (base as ast.Node).type !== "Super"
            ? this.parsePrivateIdent()
            : this.parseIdent(true);
        const end = property.end;
        base = { type: "MemberExpression", start, end, object: base, property, computed: false, optional: false };
      } else if (type === tt.parenL && !noCalls) {
        this.next();
        const list = this.parseExprList(tt.parenR, true, false).slice();
        base = { type: "CallExpression", start, end: this.lastTokEnd, callee: base, arguments: list, optional: false };
      } else if (type === tt.bracketL || type === tt.questionDot || type === tt.backQuote) break;
      else return base;
    }
    return super.parseSubscripts(base, start, loc, noCalls, forInit);
  }

  override buildBinary(
    start: number,
    loc: unknown,
    left: ast.Node,
    right: ast.Node,
    operator: unknown,
    logical: boolean,
  ): ast.Expression {
    if (right.type === "PrivateIdentifier") return super.buildBinary(start, loc, left, right, operator, logical);
    const type = logical ? "LogicalExpression" : "BinaryExpression";
    return { type, start, end: this.lastTokEnd, left, operator, right } as ast.Expression;
  }

  override parseExpressionStatement({ start }: ast.Node, expression: ast.Expression): ast.ExpressionStatement {
    this.semicolon();
    return { type: "ExpressionStatement", start, end: this.lastTokEnd, expression };
  }

  override parseBlock(isScope?: boolean, node?: ast.Node, leavesStrict?: boolean): ast.BlockStatement {
    const { start, end, body } = super.parseBlock(isScope, node, leavesStrict);
    return { type: "BlockStatement", start, end, body: body.slice() };
  }

  override parseVar(
    node: ast.VariableDeclaration,
    inFor: boolean,
    kind: string,
    mayLackValue?: boolean,
  ): ast.VariableDeclaration {
    super.parseVar(node, inFor, kind, mayLackValue);
    node.declarations = node.declarations.map(({ start, end, id, init }) => ({
      type: "VariableDeclarator",
      start,
      end,
      id,
      init,
    }));
    return node;
  }
}
