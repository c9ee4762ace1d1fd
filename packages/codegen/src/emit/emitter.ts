import { type ast, nextTokenStart, operatorStart } from "@gtkds/core-parser";
import type { Owner, Rewrite } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";
import { Splicer } from "../splicer.ts";

/** For each of some kinds of rewrite, the function that makes its edits. */
export type Emitters = {
  [Kind in Rewrite["kind"]]?: (out: Emitter, rewrite: Extract<Rewrite, { kind: Kind }>) => void;
};

/** A string literal. The two separators are escaped since they would count as line ends in the map. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** A key in an object literal. A plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : name;
}

/** The rest of a blank line, and the indentation of the next one that has text. */
const LINE_END = /(?:[ \t]*\n)+([ \t]*)/y;

/** One inclusion's text, with the edits that many rewrites share. */
export class Emitter extends Splicer {
  readonly scope: ModuleScope;

  constructor(text: string, scope: ModuleScope) {
    super(text);
    this.scope = scope;
  }

  /**
   * Wraps an expression that becomes an argument. A node's range leaves out its parentheses, so `(a, b)` needs new
   * ones, or it would be two arguments.
   */
  wrapArgument(node: ast.Node, before: string, behind: string, layer: number = Layer.operand, anchored = false): void {
    if (node.type === "SequenceExpression") this.wrap(node, `${before}(`, `)${behind}`, layer, anchored);
    else this.wrap(node, before, behind, layer, anchored);
  }

  /** In a `switch`, the first thing to run is the first case's test, so a case is added that nothing matches. */
  startBlockWith(block: ast.BlockStatement | ast.SwitchStatement, expression: string): void {
    const isBlock = block.type === "BlockStatement";
    const inside = { start: isBlock ? block.start + 1 : block.cases[0].start, end: block.end - 1 };
    this.wrap(inside, isBlock ? ` ${expression};` : `case (${expression}, {}): `, "", Layer.body);
  }

  /** What goes before a statement that is added at `offset`: a line of its own if the line ends there, or else a space. */
  gapAfter(offset: number): string {
    LINE_END.lastIndex = offset;
    const indentation = LINE_END.exec(this.text)?.[1];
    return indentation === undefined ? " " : `\n${indentation}`;
  }

  /** The indentation of the line at `offset`, if nothing else stands before it there. */
  indentationBefore(offset: number): string | undefined {
    let start = offset;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    return start === 0 || this.text[start - 1] === "\n" ? this.text.slice(start, offset) : undefined;
  }

  /** The offset of the `.`, `?.` or `[` after a lookup's object. */
  accessorOf({ object }: ast.MemberExpression): number {
    return operatorStart(this.text, object.end);
  }

  /** Returns the text for the object of a lookup. `a.b.c` → `(_$o = a.b).c` */
  holdOwner(node: ast.MemberExpression, owner: Owner): string {
    if ("variable" in owner) return owner.variable;
    if ("receiver" in owner) return this.scope.receiver(owner.receiver);
    this.wrap({ start: node.start, end: this.accessorOf(node) }, `(${owner.temporary} = `, ")", Layer.operand);
    return owner.temporary;
  }

  /** `a.b` → `a, "b"`, and `a[b]` → `a, b` */
  splitIntoArguments(node: ast.MemberExpression): void {
    const { property } = node;
    const accessor = this.accessorOf(node);
    if (node.computed) {
      const bracket = node.optional ? nextTokenStart(this.text, accessor + "?.".length) : accessor;
      this.replace(accessor, bracket + 1, ", ");
      this.wrapArgument(property, "", "");
      this.replace(node.end - 1, node.end, "");
    } else {
      this.replace(accessor, property.start, ", ");
      this.replace(property.start, node.end, quote((property as ast.Identifier).name));
    }
  }
}
