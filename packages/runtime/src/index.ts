export { BUILT_INS } from "./built-ins.ts";
export { showValue } from "./debug/show-value.ts";
export type * as helpers from "./helpers.ts";
export { whenReady, writeTo } from "./host/streams.ts";
export type { UnitTest } from "./host/testing.ts";
export { KIND_MARKS, LOOKUP_KINDS, type LookupKind } from "./lookups.ts";
export { nearest } from "./nearest.ts";
export { PLACE, type Place } from "./places.ts";
export { state as sharedState } from "./shared-state.ts";
