import { reference as _$reference, assignGlobal as _$assignGlobal, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function i_$assign(_$v) { try { i = _$v; } catch (_$error) { _$assignGlobal(_$error, "i", _$v); } return _$v; }
_$declareGlobals(["i"]);
// An initialiser in for-in.
for (_$reference(() => i, (_$v) => i_$assign(_$v)).value in (i_$assign((log(5))), {}));
log(i);
const i_$export = _$global.i;
export { i_$export as i, i_$export as default };
