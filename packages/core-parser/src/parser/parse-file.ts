import { type Options, type Parser, tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import type { Problem } from "../diagnostic.ts";
import { ExtendScriptParser } from "../directives/extendscript-parser.ts";
import type { SourceFile } from "../source-file.ts";
import { SCOPE } from "./acorn-internals.ts";
import { DialectParser } from "./dialect-parser.ts";
import { parseEs5 } from "./es5/index.ts";
import { LongChainParser } from "./long-chains.ts";
import type { ScriptParser } from "./script-parser.ts";
import { isStackOverflow, SyntaxFault } from "./syntax-fault.ts";

export type ParseResult = { tree: ast.ParsedFile } | { range: ast.Range; problem: Problem };

export const TOP_LEVEL: ast.Place = { holds: "top-level", strict: false, scopes: [], labels: [], inNativeClass: false };
export const FUNCTION_BODY: ast.Place = { ...TOP_LEVEL, holds: "statements", scopes: [SCOPE.function] };

function createParser(
  { text }: SourceFile,
  place: ast.Place,
  dialect: boolean,
  range: ast.Range,
  onToken?: ast.Token[],
): ScriptParser {
  const options: Options = {
    onToken,
    ecmaVersion: "latest",
    sourceType: "script",
    allowImportExportEverywhere: dialect,
    // An included file cannot see which private names its class declares.
    checkPrivateFields: !place.inNativeClass,
  };
  const parser = new (place.directives ? ExtendScriptParser : DialectParser)(
    options,
    text.slice(0, range.end),
    range.start,
  );
  if (parser instanceof ExtendScriptParser) parser.follows = place.directives === "followed";
  parser.isDialect = dialect;
  parser.strict = place.strict || (parser.strict && !place.isContinuation);
  parser.labels = [...place.labels];
  for (const flags of place.scopes) parser.enterScope(flags);
  if (place.inNativeClass) parser.enterClassBody();
  return parser;
}

const whole = ({ text }: SourceFile): ast.Range => ({ start: 0, end: text.length });

function parseBody(parser: ScriptParser, place: ast.Place, { start, end }: ast.Range): ast.ParsedFile {
  const body: ast.ParsedFile["body"] = [];
  const { strict } = parser;
  parser.nextToken();
  while (parser.type !== tt.eof) {
    const item = parser.parseItem(place);
    if (item) body.push(item);
  }
  parser.adaptDirectivePrologue(body);
  return { start, end, body, strict, tokenStarts: parser.tokenStarts.list, ...parser.notes };
}

/** The tokens of a file that is known to parse. Only a parse can tell a regular expression from a division. */
export function tokensOf(file: SourceFile, place: ast.Place, dialect: boolean, range = whole(file)): ast.Token[] {
  const tokens: ast.Token[] = [];
  parseBody(createParser(file, place, dialect, range, tokens), place, range);
  return tokens;
}

/** Parses a compiler's output. */
export function parseModule(code: string): ast.Program {
  return (LongChainParser as unknown as typeof Parser).parse(code, { ecmaVersion: "latest", sourceType: "module" });
}

/** Parses a file, or the part of it in `range`, as if its text stood at `place`. */
export function parseFile(file: SourceFile, place: ast.Place, dialect: boolean, range = whole(file)): ParseResult {
  const isPlain = range.end - range.start === file.text.length && !place.directives;
  const tree = isPlain ? parseEs5(file.text, place) : undefined;
  // That parser heeds every "use strict".
  const isRight = tree && !(place.isContinuation && tree.strict !== place.strict);
  return isRight ? { tree } : parseWithAcorn(file, place, dialect, range);
}

export function parseWithAcorn(file: SourceFile, place: ast.Place, dialect: boolean, range = whole(file)): ParseResult {
  const parser = createParser(file, place, dialect, range);
  try {
    return { tree: parseBody(parser, place, range) };
  } catch (error) {
    if (isStackOverflow(error))
      return { range: { start: parser.start, end: parser.end }, problem: { code: "nesting-too-deep" } };
    if (!(error instanceof SyntaxFault)) throw error;
    // A script may hold a NUL in a string, so a file with one is called binary only once it fails to parse.
    const isBinary = file.text.lastIndexOf("\0", error.range.start + 16) >= range.start;
    if (isBinary) return { range: { start: 0, end: 1 }, problem: { code: "file-binary", details: [file.name] } };
    return { range: { start: error.range.start, end: error.range.end }, problem: error.problem };
  }
}
