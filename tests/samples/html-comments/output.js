import { assignGlobal as _$assignGlobal, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function x_$assign(_$v) { try { x = _$v; } catch (_$error) { _$assignGlobal(_$error, "x", _$v); } return _$v; }
var _$v, _$p;
_$declareGlobals(["x"]);
// HTML comments.
x_$assign(1); // <!-- 2
// --> a comment
log(x, (x_$assign((_$v = x, _$p = _$v--, _$v)), _$p)>0)
const x_$export = _$global.x;
export { x_$export as x, x_$export as default };
