export type { SourceMap } from "./assemble.ts";
export { generate } from "./generate.ts";
export { RUNTIME_SPECIFIER } from "./module-frame.ts";
