import { TokenType } from "acorn";
import type * as ast from "../ast.ts";
import { DialectParser } from "../parser/dialect-parser.ts";

/** In a comment, only the two that name files matter. A user script's `// @include http://…` has a space and no quotes. */
const COMMENT_DIRECTIVE = /\/\/(?:@|[ \t]+@(?=\w+[ \t]*["']))(include(?:path)?)(?=[ \t"'])(?![^\n]*(?::\/\/|\*))/y;
const HASH_DIRECTIVE = /#(include(?:path)?|target(?:engine)?|script|strict|engine)(?=[ \t"'])/y;
const ARGUMENT = /[ \t]*("[^"\n]*"|'[^'\n]*'|[^\n]*?)[ \t;]*(?:\/\/[^\n]*)?$/my;
const SPACE = /\s*/y;

const INCLUDE = new (TokenType as unknown as new (label: string, traits: object) => TokenType)("directive", {
  beforeExpr: true,
});

const anywhere = ({ source }: RegExp): RegExp => new RegExp(`^[ \\t]*${source}`, "m");
const ANY_COMMENT_DIRECTIVE = anywhere(COMMENT_DIRECTIVE);
const ANY_HASH_DIRECTIVE = anywhere(HASH_DIRECTIVE);

export function mayHaveCommentDirective(text: string): boolean {
  return text.includes("@include") && ANY_COMMENT_DIRECTIVE.test(text);
}

export function mayHaveHashDirective(text: string): boolean {
  return ANY_HASH_DIRECTIVE.test(text);
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Reads ExtendScript's directives, each of which has a line to itself. Only a file that may have one is parsed with this. */
export class ExtendScriptParser extends DialectParser {
  /** An include is a statement. Otherwise it is passed over, as the other directives are. */
  follows = false;

  override nextToken(): void {
    const { context, input } = this;
    while (!context[context.length - 1]?.preserveSpace) {
      this.pos += matchAt(SPACE, input, this.pos)?.[0].length ?? 0;
      const directive = this.#readDirective();
      if (directive?.name === "include" && this.follows) {
        this.start = directive.start;
        this.atPlainName = false;
        this.finishToken(INCLUDE, directive);
        return;
      }
      // It becomes a comment in the output, as `<!--` does.
      if (directive && input[directive.start] === "#") this.notes.htmlComments.push(directive.start);
      if (directive) continue;
      if (input.startsWith("//", this.pos)) this.skipLineComment(2);
      else if (input.startsWith("/*", this.pos)) this.skipBlockComment();
      else break;
    }
    super.nextToken();
  }

  override parseStatement(context: string | null, topLevel?: boolean, exports?: object): ast.AnyStatement {
    if (this.type !== INCLUDE) return super.parseStatement(context, topLevel, exports);
    const { start, end, argument } = this.value as ast.ExtendScriptDirective;
    const place = this.placeHere(topLevel ? "top-level" : "statements");
    const node: ast.IncludeStatement = {
      type: "IncludeStatement",
      start,
      end,
      source: argument,
      place,
      isDirective: true,
    };
    this.notes.includes.push(node);
    this.next();
    return node;
  }

  #readDirective(): ast.ExtendScriptDirective | undefined {
    const { input, pos: start } = this;
    // In a class, `#target` is a private name.
    const head =
      matchAt(COMMENT_DIRECTIVE, input, start) ??
      (this.privateNameStack.length === 0 ? matchAt(HASH_DIRECTIVE, input, start) : null);
    if (!head || input.slice(input.lastIndexOf("\n", start) + 1, start).trim() !== "") return undefined;
    const [rest, raw] = matchAt(ARGUMENT, input, start + head[0].length) as RegExpExecArray;
    const rawStart = start + head[0].length + rest.indexOf(raw);
    // A backslash is a separator, and no escape.
    const value = raw.replace(/^(["'])(.*)\1$/, "$2");
    this.pos = start + head[0].length + rest.length;
    const argument = { type: "Literal" as const, start: rawStart, end: rawStart + raw.length, raw, value };
    const directive = { start, end: this.pos, name: head[1], argument };
    this.notes.directives ??= [];
    this.notes.directives.push(directive);
    return directive;
  }
}
