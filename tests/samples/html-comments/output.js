import { declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["x"]);
// HTML comments.
x = 1 // <!-- 2
// --> a comment
log(x, x-->0)
const { x: x_$export } = _$global;
export { x_$export as x, x_$export as default };
