import { declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["i"]);
// An initialiser in for-in.
for (i in (i = (log(5)), {}));
log(i);
const { i: i_$export } = _$global;
export { i_$export as i, i_$export as default };
