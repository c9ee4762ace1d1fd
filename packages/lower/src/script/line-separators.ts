import { type ast, type Inclusion, tokensOf } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "line-separators": { range: ast.Range; isLiteral: boolean };
  }
}

const SEPARATOR = /[\u2028\u2029]/g;

/** The strings and the parts of templates, in order and with the marks that enclose them. A tag can see how its template is spelled. */
function literalsOf({ file, place, tree }: Inclusion, dialect: boolean): (ast.Range & { isTagged: boolean })[] {
  const literals = [];
  const tags: boolean[] = [];
  let previous: ast.Token["type"] | undefined;
  for (const { type, start, end } of tokensOf(file, place, dialect, tree)) {
    const isText = /^(?:template|invalidTemplate)$/.test(type.label);
    if (isText) literals.push({ start: start - 1, end: end + 1, isTagged: tags.at(-1) === true });
    else if (type.label === "string") literals.push({ start, end, isTagged: false });
    else if (type.label === "`" && /emplate$/.test(previous?.label ?? "")) tags.pop();
    else if (type.label === "`")
      tags.push(previous !== undefined && !(previous as { beforeExpr?: boolean }).beforeExpr);
    previous = type;
  }
  return literals;
}

/**
 * Engines end a line at U+2028 and U+2029, and bundlers do not, so each one would move the rest of a bundle's map by a
 * line. For a bundler, one in a literal becomes an escape, and any other a line feed.
 */
export function lowerLineSeparators(lowering: Lowering): void {
  const { settings, plan } = lowering;
  for (const inclusion of settings.bundleFormat ? plan.program.inclusions : []) {
    const { file, tree } = inclusion;
    const offsets = [...file.text.slice(tree.start, tree.end).matchAll(SEPARATOR)].map(
      ({ index }) => tree.start + index,
    );
    const literals = offsets.length > 0 ? literalsOf(inclusion, settings.dialect) : [];
    const ranges = new Map<ast.Range, boolean>();
    let next = 0;
    for (const offset of offsets) {
      while (next < literals.length && literals[next].end <= offset) next++;
      const literal = literals[next]?.start <= offset ? literals[next] : undefined;
      if (!literal?.isTagged) ranges.set(literal ?? { start: offset, end: offset + 1 }, literal !== undefined);
    }
    for (const [range, isLiteral] of ranges) lowering.add({ inclusion }, { kind: "line-separators", range, isLiteral });
  }
}
