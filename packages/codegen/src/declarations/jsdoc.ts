import { type Inclusion, nextTokenStart, type SourceFile } from "@gtkds/core-parser";
import { type Block, parse, type Spec } from "comment-parser";

const KEYWORD_BEFORE_NAME = /(?:export|default|var|let|const)\b/y;

/** One JSDoc comment. */
export class Doc {
  readonly #block: Block | undefined;

  constructor(comment = "") {
    this.#block = parse(comment, { spacing: "preserve" })[0];
  }

  get description(): string {
    return this.#block?.description.trim() ?? "";
  }

  tags(...names: string[]): Spec[] {
    return this.#block?.tags.filter(({ tag }) => names.includes(tag)) ?? [];
  }

  /** The text between the braces of the first such tag. */
  typeText(...names: string[]): string | undefined {
    return this.tags(...names)[0]?.type || undefined;
  }
}

export const NO_DOC = new Doc();

/** A program's JSDoc comments, by what they stand before. */
export class Docs {
  readonly all: Doc[] = [];
  readonly #byFile = new Map<SourceFile, Map<number, Doc>>();

  constructor(inclusions: Inclusion[]) {
    for (const { file, tree } of inclusions) {
      if (this.#byFile.has(file)) continue;
      const { text } = file;
      const byOffset = new Map<number, Doc>();
      this.#byFile.set(file, byOffset);
      for (const { start, end } of tree.docComments) {
        const doc = new Doc(text.slice(start, end));
        this.all.push(doc);
        if (doc.tags("typedef", "callback", "file", "fileoverview", "license").length > 0) continue;
        for (
          let offset = end;
          offset > 0;
          offset = KEYWORD_BEFORE_NAME.test(text) ? KEYWORD_BEFORE_NAME.lastIndex : 0
        ) {
          KEYWORD_BEFORE_NAME.lastIndex = nextTokenStart(text, offset);
          byOffset.set(KEYWORD_BEFORE_NAME.lastIndex, doc);
        }
      }
    }
  }

  at({ inclusion }: { inclusion: Inclusion }, ...offsets: number[]): Doc {
    const byOffset = this.#byFile.get(inclusion.file);
    return offsets.map((offset) => byOffset?.get(offset)).find(Boolean) ?? NO_DOC;
  }
}
