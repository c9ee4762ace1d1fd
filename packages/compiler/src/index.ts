export { RUNTIME_SPECIFIER, type SourceMap } from "@gtkds/codegen";
export {
  type Diagnostic,
  excerptOf,
  type FileCache,
  LIMITS,
  type Problem,
  printable,
  SourceFile,
} from "@gtkds/core-parser";
export { CompileError } from "./compile-error.ts";
export { type Config, readConfig } from "./config-file.ts";
export { codeFrame, formatDiagnostic, suggestionText } from "./format-diagnostic.ts";
export { inlineMapComment, linkedMapComment, pathAsUrl } from "./map-comment.ts";
export { systemReason, toHostPath } from "./node-host.ts";
export { mergeOptions, OPTION_RULES, type Options, optionProblem, type Rule, rule } from "./options.ts";
export { type Job, type Outcome, type Output, runPipeline } from "./pipeline.ts";
