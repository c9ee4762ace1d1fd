import type { SourceMap } from "@gtkds/codegen";
import { type ast, SourceFile } from "@gtkds/core-parser";
import { decode } from "@jridgewell/sourcemap-codec";

const MAPPED = 1;
/** Mapped, and the same character is at that place in the source. */
const KEPT = 2;

/** Tells the script's own statements, functions and branches from those that the compiler has added. */
export class OwnCode {
  readonly #code: string;
  /** By offset in the module. */
  readonly #marks: Uint8Array;

  constructor(code: string, { mappings, sources, sourcesContent }: SourceMap) {
    this.#code = code;
    this.#marks = new Uint8Array(code.length);
    const { lineStarts } = new SourceFile("", "", code);
    const files = sources.map((name, index) => new SourceFile(name, name, sourcesContent[index]));
    for (const [line, segments] of decode(mappings).entries()) {
      for (const [column, source = 0, sourceLine = 0, sourceColumn = 0] of segments) {
        const offset = lineStarts[line] + column;
        const file = files[source];
        const original = file.text[file.lineStarts[sourceLine] + sourceColumn];
        if (original?.trim()) this.#marks[offset] = original === code[offset] ? KEPT : MAPPED;
      }
    }
  }

  has(node: ast.AnyNode, kind: "function" | "statement" | "branch"): boolean {
    if (node.type === "ConditionalExpression") return this.#keeps(node.test.end, node.consequent.start, /\?/);
    if (node.type === "LogicalExpression") return this.#keeps(node.left.end, node.right.start, /[&|?]/);
    if (node.type === "TryStatement" || node.type === "ThrowStatement") return this.#marks[node.start] === KEPT;
    if (node.type === "ArrowFunctionExpression" || (kind === "function" && "params" in node)) {
      return this.#keeps(node.start, node.body.start, /./);
    }
    return this.#marks.subarray(node.start, node.end).some(Boolean);
  }

  #keeps(start: number, end: number, character: RegExp): boolean {
    return this.#marks.subarray(start, end).some((mark, i) => mark === KEPT && character.test(this.#code[start + i]));
  }
}
