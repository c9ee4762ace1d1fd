export type * as ast from "./ast.ts";
export { CATALOGUE } from "./catalogue.ts";
export { decodeBytes, encodingNamed, markedEncoding, tryDecode } from "./decode.ts";
export {
  type Diagnostic,
  Diagnostics,
  type Excerpt,
  excerptOf,
  locatedDiagnostic,
  type Problem,
  placeOf,
  unlocatedDiagnostic,
} from "./diagnostic.ts";
export type { FileCache } from "./file-registry.ts";
export { globMatcher } from "./globs.ts";
export type { Host } from "./host.ts";
export { parseJsonTree } from "./json-tree.ts";
export { LIMITS } from "./limits.ts";
export { loadProgram } from "./load-program.ts";
export { modernNumber, modernString } from "./modern-literals.ts";
export { nodesIn } from "./nodes-in.ts";
export { functionAround } from "./parse-stretch.ts";
export { FUNCTION_BODY, parseFile, parseModule, tokensOf } from "./parser/parse-file.ts";
export { isStackOverflow } from "./parser/syntax-fault.ts";
export { folderOf, foldersUpFrom, isInside, nameOf, relativePath, resolvePath } from "./paths.ts";
export { printable } from "./printable.ts";
export type { FileInput, Inclusion, Program, Script, ScriptInput, StretchInput } from "./program.ts";
export { readData, readSource } from "./read-source.ts";
export { findLineStarts, SourceFile } from "./source-file.ts";
export { nextTokenStart, operatorStart } from "./trivia.ts";
export { growTypedArray } from "./typed-arrays.ts";
