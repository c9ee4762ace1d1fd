export type { SourceMap } from "./assemble.ts";
export { requireTable } from "./commonjs-frame.ts";
export { declarations } from "./declarations/index.ts";
export { generate } from "./generate.ts";
export { RUNTIME_SPECIFIER } from "./module-frame.ts";
