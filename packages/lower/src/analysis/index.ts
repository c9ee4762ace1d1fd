// What other packages may ask the analysis, beyond what the compiler's own phases need.

export { namesInComments } from "../check/known-globals.ts";
export { placeConstant } from "../dialect/host-names.ts";
export {
  type CallSite,
  type Declaration,
  type FunctionInfo,
  isCall,
  isTarget,
  isWrite,
  type Member,
  type MemberSite,
  type Scope,
  type Site,
  type ThisSite,
  type VarSite,
  type WithSite,
  type WrittenFunction,
} from "./model.ts";
export { PLACE_CONSTANTS, RESERVED } from "./names.ts";
export { referencesTo } from "./origins.ts";
export { assignmentIn, displayName } from "./queries.ts";
export { READ_ONLY_GLOBALS } from "./refusable-writes.ts";
