import { type Options, tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { Problem } from "../diagnostic.ts";
import type { SourceFile } from "../source-file.ts";
import { DialectParser } from "./dialect-parser.ts";
import { ScriptParser } from "./script-parser.ts";
import { SyntaxFault } from "./syntax-fault.ts";

export type ParseResult = { tree: ast.ParsedFile } | { range: ast.Range; problem: Problem };

export const TOP_LEVEL: ast.Place = { holds: "top-level", strict: false, scopes: [], labels: [], inNativeClass: false };

function createParser(text: string, place: ast.Place, dialect: boolean): ScriptParser {
  const options: Options = {
    ecmaVersion: "latest",
    sourceType: "script",
    allowImportExportEverywhere: dialect,
    // An included file cannot see which private names its class declares.
    checkPrivateFields: !place.inNativeClass,
  };
  const parser = new (dialect ? DialectParser : ScriptParser)(options, text);
  parser.strict ||= place.strict;
  parser.labels = [...place.labels];
  for (const flags of place.scopes) parser.enterScope(flags);
  if (place.inNativeClass) parser.enterClassBody();
  return parser;
}

function parseBody(parser: ScriptParser, place: ast.Place): ast.ParsedFile {
  const body: ast.ParsedFile["body"] = [];
  const { strict } = parser;
  parser.nextToken();
  while (parser.type !== tt.eof) {
    const item = parser.parseItem(place);
    if (item) body.push(item);
  }
  parser.adaptDirectivePrologue(body);
  return { body, strict, tokenStarts: parser.tokenStarts, ...parser.notes };
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /stack.*(?:exceeded|overflow)|too much recursion/i.test(error.message);
}

/** Parses a file as if its text stood at `place`. */
export function parseFile(file: SourceFile, place: ast.Place, dialect: boolean): ParseResult {
  const parser = createParser(file.text, place, dialect);
  try {
    return { tree: parseBody(parser, place) };
  } catch (error) {
    if (isStackOverflow(error))
      return { range: { start: parser.start, end: parser.end }, problem: { code: "nesting-too-deep" } };
    if (!(error instanceof SyntaxFault)) throw error;
    // A script may hold a NUL in a string, so a file with one is called binary only once it fails to parse.
    const isBinary = file.text.lastIndexOf("\0", error.range.start + 16) >= 0;
    if (isBinary) return { range: { start: 0, end: 1 }, problem: { code: "file-binary", details: [file.name] } };
    return { range: { start: error.range.start, end: error.range.end }, problem: error.problem };
  }
}
