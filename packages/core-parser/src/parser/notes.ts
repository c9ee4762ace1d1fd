import type * as ast from "../ast.ts";
import { growTypedArray } from "../typed-arrays.ts";

/** What a parser notes beside the tree. */
export type Notes = Omit<ast.ParsedFile, "body" | "strict" | "tokenStarts" | keyof ast.Range>;

const TOOL_COMMENT = /#!|\/(?:\/[ \t]*|\*\s*)[#@][ \t]*source(?:Mapping)?URL=/y;
const DOC_COMMENT = /\/\*(?:\*|\s*globals?\s)/y;

export function emptyNotes(): Notes {
  return {
    includes: [],
    specifiers: [],
    omittedSemicolons: [],
    htmlComments: [],
    toolComments: [],
    docComments: [],
    legacyLiterals: [],
  };
}

export function noteComment(notes: Notes, text: string, start: number, end: number): void {
  TOOL_COMMENT.lastIndex = DOC_COMMENT.lastIndex = start;
  if (TOOL_COMMENT.test(text)) notes.toolComments.push({ start, end });
  else if (DOC_COMMENT.test(text)) notes.docComments.push({ start, end });
}

/** A number with a leading zero, or a string that may hold an octal escape. */
export function isLegacyLiteral({ value, raw = "" }: ast.Literal): boolean {
  if (typeof value === "string") return raw.length > value.length + 2 && /\\\d/.test(raw);
  return raw.length > 1 && raw[0] === "0" && /^0\d/.test(raw);
}

/** The offsets of the tokens that get an entry in the source map. */
export class TokenStarts {
  #offsets: Uint32Array;
  #count = 0;

  constructor(textLength: number) {
    this.#offsets = new Uint32Array(16 + (textLength >> 3));
  }

  add(offset: number): void {
    if (this.#count === this.#offsets.length) this.#offsets = growTypedArray(this.#offsets);
    this.#offsets[this.#count++] = offset;
  }

  get list(): Uint32Array {
    return this.#offsets.subarray(0, this.#count);
  }
}
