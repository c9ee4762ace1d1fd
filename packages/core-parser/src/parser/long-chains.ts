import { tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { ForInit, Token } from "./acorn-internals.ts";
import { FastNodeParser } from "./fast-nodes.ts";

/** Parses `a + b + …` and `else if` chains in a loop. acorn recurses along them, and runs out of stack before Node does. */
export class LongChainParser extends FastNodeParser {
  override parseExprOp(
    first: ast.Expression,
    start: number,
    loc: unknown,
    minPrecedence: number,
    forInit: ForInit,
  ): ast.Expression {
    let left = first;
    for (;;) {
      const { type, value } = this;
      if (type.binop === null || type.binop <= minPrecedence || (forInit && type === tt._in)) return left;
      const coalesce = type === tt.coalesce;
      const logical = isAndOr(type);
      // `??` takes a tight right side, so that an `||` or `&&` after it is seen, and refused, below.
      const precedence = coalesce ? ((tt.logicalAND as Token).binop as number) : type.binop;
      this.next();
      const rightStart = this.start;
      const right = this.parseExprOp(
        this.parseMaybeUnary(null, false, false, forInit),
        rightStart,
        loc,
        precedence,
        forInit,
      );
      left = this.buildBinary(start, loc, left, right, value, logical || coalesce);
      if (logical ? this.type === tt.coalesce : coalesce && isAndOr(this.type)) {
        this.raise(this.start, "'??' cannot be mixed with '||' or '&&' without parentheses");
      }
    }
  }

  override parseIfStatement(first: ast.IfStatement): ast.IfStatement {
    const chain = [first];
    for (let node = first; ; node = chain[chain.length - 1]) {
      this.next();
      node.test = this.parseParenExpression();
      node.consequent = this.parseStatement("if") as ast.Statement;
      node.alternate = null;
      if (!this.eat(tt._else)) break;
      if (this.type !== tt._if) {
        node.alternate = this.parseStatement("if") as ast.Statement;
        break;
      }
      node.alternate = this.startNode<ast.IfStatement>();
      chain.push(node.alternate);
    }
    for (const node of chain) this.finishNode(node, "IfStatement");
    return first;
  }
}

function isAndOr(type: Token): boolean {
  return type === tt.logicalOR || type === tt.logicalAND;
}
