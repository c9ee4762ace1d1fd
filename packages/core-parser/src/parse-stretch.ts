import type * as ast from "./ast.ts";
import { SCOPE } from "./parser/acorn-internals.ts";
import { type ParseResult, parseFile } from "./parser/parse-file.ts";
import type { StretchInput } from "./program.ts";
import { SourceFile } from "./source-file.ts";

const OFFSET_KEYS: ReadonlySet<string> = new Set(["start", "end", "bodyStart", "paramsStart"]);

/** A tree lasts as long as the object for its file does. */
const parsed = new WeakMap<SourceFile, Map<string, ParseResult>>();

/** A function that no text spells, around statements that are to have a scope of their own. */
export function functionAround(
  body: ast.ParsedFile["body"],
  { start, end }: ast.Range,
  parameters: string[] = [],
): ast.ExpressionStatement {
  const expression: ast.FunctionExpression & ast.FunctionNode = {
    type: "FunctionExpression",
    start,
    end,
    id: null,
    paramsStart: start,
    params: [...new Set(parameters)].map((name) => ({ type: "Identifier", start, end: start, name })),
    body: { type: "BlockStatement", start, end, body: body as ast.Statement[] },
    async: false,
    generator: false,
    expression: false,
  };
  return { type: "ExpressionStatement", start, end, expression };
}

/** Changes each offset in the decoded text to the one in the file. */
function moveOffsets(result: ParseResult, offsets: ArrayLike<number>): void {
  const move = (offset: number): number => offsets[Math.min(offset, offsets.length - 1)];
  // A set that grows while it is read visits each object once, however deep the tree is.
  const objects = new Set<object>([result]);
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      if (typeof value === "number" && OFFSET_KEYS.has(key)) (object as Record<string, number>)[key] = move(value);
      else if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) objects.add(value);
    }
  }
  if ("problem" in result) return;
  const { tree } = result;
  tree.tokenStarts = tree.tokenStarts.map(move);
  tree.omittedSemicolons = tree.omittedSemicolons.map(move);
  tree.htmlComments = tree.htmlComments.map(move);
}

function parse(stretch: StretchInput, outer: ast.Place, dialect: boolean): ParseResult {
  const { file, decoded, parameters } = stretch;
  const place: ast.Place = parameters ? { ...outer, holds: "statements", scopes: [SCOPE.function] } : outer;
  const result = decoded
    ? parseFile(new SourceFile(file.path, file.name, decoded.text), place, dialect)
    : parseFile(file, place, dialect, stretch);
  if (decoded) moveOffsets(result, decoded.offsets);
  // There are two functions, so that the code may declare a name that it is also given.
  if (parameters && "tree" in result)
    result.tree.body = [functionAround([functionAround(result.tree.body, stretch)], stretch, parameters)];
  return result;
}

/** Parses code that stands inside another file. */
export function parseStretch(stretch: StretchInput, place: ast.Place, dialect: boolean): ParseResult {
  const { file, start, end, parameters } = stretch;
  const results = parsed.get(file) ?? new Map<string, ParseResult>();
  const key = JSON.stringify([start, end, parameters, place, dialect]);
  const result = results.get(key) ?? parse(stretch, place, dialect);
  parsed.set(file, results.set(key, result));
  return result;
}
