export { declarations, RUNTIME_SPECIFIER, requireTable, type SourceMap } from "@gtkds/codegen";
export {
  type ast,
  CATALOGUE,
  type Diagnostic,
  Diagnostics,
  excerptOf,
  type FileCache,
  foldersUpFrom,
  type Host,
  type Inclusion,
  isInside,
  LIMITS,
  locatedDiagnostic,
  nodesIn,
  type Problem,
  type Program,
  parseModule,
  printable,
  type Script,
  type ScriptInput,
  SourceFile,
  tokensOf,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
export { assignmentIn, isAnonymousDefinition, sourceName } from "@gtkds/lower";
export { analyseForCheck, type Checked, checkJob, PLATFORM_GLOBALS } from "./check.ts";
export { commonJsExports, resolveRequire } from "./commonjs-files.ts";
export { CompileError } from "./compile-error.ts";
export { type Config, readConfig } from "./config-file.ts";
export { codeFrame, formatDiagnostic, suggestionText } from "./format-diagnostic.ts";
export { inlineMapComment, linkedMapComment, pathAsUrl } from "./map-comment.ts";
export { isEsModule, isWrittenAsModule, packageScopeOf } from "./module-kind.ts";
export { defaultHost, stampOf, systemReason, toHostPath } from "./node-host.ts";
export { isDialect, OPTION_RULES, type Options } from "./options.ts";
export { declarationsPath } from "./output-names.ts";
export { OwnCode } from "./own-code.ts";
export { emitModules } from "./page-modules.ts";
export { type Analysed, analyseJob, type Job, load, type Output, understand } from "./pipeline.ts";
export { oneOf, optionProblem, type Rule, requireValidOptions, rule } from "./rules.ts";
export { RUNTIME_ID, runtimeText, runtimeUrl } from "./runtime-module.ts";
export { isChosenScript } from "./script-files.ts";
export {
  type Compiled,
  compileScript,
  compileWithoutConfig,
  configure,
  importDiagnostic,
  importsOf,
  isScript,
  optionsForImports,
} from "./scripts.ts";
